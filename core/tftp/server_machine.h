#pragma once

#include "core/tftp/machine.h"

namespace bitmend {

/// The file behind a request: `source` for a download, `sink` for an upload. Both outlive the machine.
struct ServedFile {
    ByteSource* source = nullptr;
    ByteSink* sink = nullptr;
    std::uint64_t size = 0; ///< of a source
};

/// Opens the file for a request. Throws to refuse it.
using FileOpener = std::function<ServedFile(const RequestPacket& request, bool upload)>;

struct ServerPolicy {
    Coding coding = Coding::Hamming32;
    Patience patience{.retries = 10, .idleLimit = std::chrono::seconds(60)};
    std::uint64_t windowBytes = std::uint64_t{256} * 1024; ///< the most that one session may hold
};

/// The server's opening, for one request. Its rules:
///
///  - In the coded dialect both opcodes are reads and the mode string plays no part.
///  - An OACK holds only what was asked and is understood, and never tsize 0 for a download, which curl
///    rejects. With nothing to hold, it is not sent. With extensions it always holds tsize.
///  - ERROR 8 in answer to our first packet withdraws the request; that is no failure. Nor is ERROR 0 in
///    answer to a tsize, which is how older boot ROMs do the same.
///  - A client that shows itself to speak the other dialect is told so.
///  - A coded client that asked for no options gets the extra empty DATA, and no repeat within a second:
///    it was written for a server that never repeats unasked.
///  - A client that has been sent the last block and says no more is taken to have it.
class ServerMachine : public Machine {
public:
    ServerMachine(Link& link, RequestPacket request, const ServerPolicy& policy, FileOpener openFile,
                  PayloadDamage damage = {});

private:
    void sendOpening() override;
    bool intercept(const Packet& packet) override;
    Outcome giveUp(const std::string& cause) override;

    void negotiate();
    void open();
    bool withdraws(const ErrorPacket& error) const;

    RequestPacket m_request;
    TransferKind m_kind;
    ServerPolicy m_policy;
    FileOpener m_openFile;
    PayloadDamage m_damage;
    std::optional<ServedFile> m_file;
    TransferOptions m_agreed;
};

} // namespace bitmend
