#pragma once

#include "core/blocks/coding_evidence.h"
#include "core/tftp/machine.h"

namespace bitmend {

/// What a client asks for.
struct ClientRequest {
    std::string name;
    TransferKind kind;
    bool classic = false;    ///< send no options at all
    TransferOptions options; ///< the machine adds tsize, and timeout where the patience has whole seconds
    /// Of the file: from the user for a download, from the file for an upload.
    std::optional<std::uint64_t> size;
    bool keepNuls = false;
    Patience patience;
    Extensions extensions{.blockCheck = true}; ///< asked for in the coded modes, unless classic
    bool hashKnown = false; ///< the sink will refuse a wrong file, so no doubt needs voicing
};

/// The client's opening. Its rules:
///
///  - The request is repeated until an OACK, DATA 1 or (for an upload) ACK 0 answers it.
///  - ERROR 8 in answer to options brings one more request, without any.
///  - A server that shows itself to speak the other dialect ends the transfer with a message that says so.
///    Above all, one that takes error mode for an upload is told to stop at once.
class ClientMachine : public Machine {
public:
    /// A download.
    ClientMachine(Link& link, ClientRequest request, ByteSink& sink);
    /// An upload, which only plain TFTP has.
    ClientMachine(Link& link, ClientRequest request, ByteSource& source);

    /// Ordinary servers answer from a new port, the coded dialect's from the one that was asked.
    void setAnsweredFromNewPort(bool newPort) { m_answeredFromNewPort = newPort; }

private:
    ClientMachine(Link& link, ClientRequest request, ByteSink* sink, ByteSource* source);

    void sendOpening() override;
    bool intercept(const Packet& packet) override;
    Outcome giveUp(const std::string& cause) override;
    void annotate(Outcome& outcome) const override;

    bool interceptOpening(const Packet& packet);
    void open(const TransferOptions& agreed, bool byOptionAck);
    void addDoubts(std::vector<Notice>& warnings) const;
    void weighDialect(ByteView payload);
    Coding coding() const { return m_request.kind.coding(); }

    ClientRequest m_request;
    ByteSink* m_sink;
    ByteSource* m_source;
    TransferOptions m_asked;
    CodingEvidence m_evidence;
    unsigned m_requestsWithOptions = 0; ///< not yet refused: each may still bring its own ERROR 8
    unsigned m_blocksWeighed = 0;
    bool m_sizeKnown = false;
    bool m_answeredFromNewPort = false;
};

} // namespace bitmend
