#pragma once

#include "core/blocks/coding_evidence.h"
#include "core/tftp/machine.h"

namespace bitmend {

/// What a client asks for.
struct ClientRequest {
    std::string name;
    TransferKind kind;
    bool classic = false;    ///< send no options at all
    TransferOptions options; ///< the machine adds tsize, and timeout where `retry` has whole seconds
    /// Of the file: from the user for a download, from the file for an upload.
    std::optional<std::uint64_t> size;
    bool keepNuls = false;
    RetryPolicy retry;
    Extensions extensions{.blockCheck = true}; ///< asked for in the coded modes, unless classic
    bool hashKnown = false; ///< the sink will refuse a wrong file, so no doubt needs voicing
};

/// The repeats that a client makes at a set time-out, unless the user says how many.
constexpr unsigned usualClientRetries = 6;

/// The client's opening. Its rules:
///
///  - The request is repeated until an OACK, DATA 1 or (for an upload) ACK 0 answers it.
///  - ERROR 8 in answer to options brings one more request, without any. In plain TFTP so does any
///    ERROR that is not about the file, and the last try at a silent server goes without options too.
///  - An option that was asked for and not granted brings a warning.
///  - A server that shows itself to speak the other dialect ends the transfer with a message that says so.
///    Above all, one that takes error mode for an upload is told to stop at once.
class ClientMachine : public Machine {
public:
    /// A download.
    ClientMachine(ClientRequest request, ByteSink& sink);
    /// An upload, which only plain TFTP has.
    ClientMachine(ClientRequest request, ByteSource& source);

private:
    ClientMachine(ClientRequest request, ByteSink* sink, ByteSource* source);

    void sendOpening() override;
    bool intercept(const Packet& packet) override;

    void annotate(Outcome& outcome) const override;

    bool interceptOpening(const Packet& packet);
    void open(const TransferOptions& agreed, bool byOptionAck);
    bool asksAgainAfter(const ErrorPacket& error);
    FileRules fileRules(const TransferOptions& agreed);
    void warnOfRefusals(const TransferOptions& agreed);
    void addDoubts(std::vector<Notice>& warnings) const;
    void weighDialect(ByteView payload);
    Coding coding() const { return m_request.kind.coding(); }

    ClientRequest m_request;
    ByteSink* m_sink;
    ByteSource* m_source;
    TransferOptions m_asked;
    CodingEvidence m_evidence;
    std::vector<Notice> m_warnings;     ///< from the opening
    std::string m_refusalOfOptions;     ///< the ERROR that brought a request without them
    unsigned m_requestsWithOptions = 0; ///< not yet refused: each may still bring its own ERROR
    unsigned m_blocksWeighed = 0;
    bool m_sizeKnown = false;

    bool m_mayRefuseOptions = false; ///< the ERROR that ended the opening may have been about them
};

} // namespace bitmend
