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
    RetryPolicy retry;
    std::uint64_t windowBytes = std::uint64_t{256} * 1024; ///< the most that one session may hold
    std::uint64_t blockSizeLimit = maxBlockSize;           ///< the largest blksize that is granted
    bool losesPackets = false;                             ///< the server's own emulator does
};

/// The repeats that a server makes at a set time-out, unless the user says how many.
constexpr unsigned usualServerRetries = 10;

/// The server's opening, for one request. Its rules:
///
///  - In the coded dialect both opcodes are reads and the mode string plays no part.
///  - An OACK holds only what was asked and is understood, and never tsize 0 for a download, which curl
///    rejects. With nothing to hold, it is not sent. With extensions it always holds tsize.
///  - ERROR 8 in answer to our first packet withdraws the request; that is no failure. Nor is ERROR 0 in
///    answer to a tsize, which is how older boot ROMs do the same.
///  - A client that shows itself to speak the other dialect is told so.
///  - A coded client that asked for no options gets the extra empty DATA. It was written for a server with no
///    timer, and may append a repeated block to its file. So it gets a repeat only when it asks for one,
///    unless the user has set a time-out or has the emulator lose packets.
///  - A client that has been sent the last block and says no more is taken to have it.
class ServerMachine : public Machine {
public:
    ServerMachine(RequestPacket request, const ServerPolicy& policy, FileOpener openFile,
                  PayloadDamage damage = {});

private:
    void sendOpening() override;
    bool intercept(const Packet& packet) override;
    Outcome giveUp(const Stall& stall, const std::string& seen) override;

    void negotiate();
    void open();
    bool isClassic() const { return kind().isCoded() && m_request.options.empty(); }
    bool withdraws(const ErrorPacket& error) const;

    RequestPacket m_request;

    ServerPolicy m_policy;
    FileOpener m_openFile;
    PayloadDamage m_damage;
    std::optional<ServedFile> m_file;
    TransferOptions m_agreed;
};

} // namespace bitmend
