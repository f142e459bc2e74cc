#include "core/tftp/client_machine.h"

#include "core/base/text.h"
#include "core/codes/hamming/hamming32.h"

#include <utility>

namespace bitmend {
namespace {

/// A file's first blocks show its coding; weighing every block would only slow a file of zeros.
constexpr unsigned blocksToWeigh = 64;

TransferOptions optionsToAsk(const ClientRequest& request) {
    if (request.classic) {
        return {};
    }
    TransferOptions asked = request.options;
    asked.extensions = request.kind.isCoded() ? request.extensions : Extensions{};
    if (!request.kind.netascii) {
        asked.size = request.kind.isUpload() ? request.size : 0;
    }
    if (const auto timeout = request.patience.timeout) {
        const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(*timeout);
        if (seconds == *timeout && seconds <= std::chrono::seconds(maxTimeoutOption)) {
            asked.timeoutSeconds = seconds.count();
        }
    }
    return asked;
}

[[noreturn]] void abortMistakenUpload() {
    throw TransferError(
        ErrorCode::IllegalOperation,
        {NoticeKind::ServerIsPlain,
         "this is a plain TFTP server, and it took error mode (opcode 2) for an upload. Nothing was "
         "sent, but check that its copy of the file is intact"});
}

} // namespace

ClientMachine::ClientMachine(Link& link, ClientRequest request, ByteSink& sink)
    : ClientMachine(link, std::move(request), &sink, nullptr) {}

ClientMachine::ClientMachine(Link& link, ClientRequest request, ByteSource& source)
    : ClientMachine(link, std::move(request), nullptr, &source) {}

ClientMachine::ClientMachine(Link& link, ClientRequest request, ByteSink* sink, ByteSource* source)
    : Machine(link, Side::Server, request.patience), m_request(std::move(request)), m_sink(sink),
      m_source(source), m_asked(optionsToAsk(m_request)) {}

void ClientMachine::sendOpening() {
    m_requestsWithOptions += m_asked != TransferOptions{} ? 1 : 0;
    conversation().send(RequestPacket{m_source != nullptr || m_request.kind.injectsErrors, m_request.name,
                                      m_request.kind.netascii ? "netascii" : "octet", listOf(m_asked)});
}

bool ClientMachine::intercept(const Packet& packet) {
    const auto* ack = std::get_if<AckPacket>(&packet);
    if (ack != nullptr && ack->block == 0 && m_request.kind.injectsErrors) {
        abortMistakenUpload();
    }
    if (!opened() && interceptOpening(packet)) {
        return true;
    }
    if (const auto* data = std::get_if<DataPacket>(&packet);
        data != nullptr && receiver() && !receiver()->codec().extensions().any()) {
        weighDialect(data->payload);
    }
    return false;
}

bool ClientMachine::interceptOpening(const Packet& packet) {
    if (const auto* answer = std::get_if<OptionAckPacket>(&packet)) {
        open(acceptOptions(m_asked, answer->options, coding()), true);
        return true;
    }
    if (const auto* data = std::get_if<DataPacket>(&packet); data != nullptr && data->block == 1) {
        if (m_source != nullptr) {
            throw TransferError(
                ErrorCode::IllegalOperation,
                "the server answered an upload with DATA: it speaks the coded dialect, which has no upload");
        }
        open({}, false);
        return false;
    }
    if (const auto* ack = std::get_if<AckPacket>(&packet);
        ack != nullptr && ack->block == 0 && m_source != nullptr) {
        open({}, false);
        return true;
    }
    const auto* error = std::get_if<ErrorPacket>(&packet);
    if (error != nullptr && error->code == ErrorCode::BadOptions && m_requestsWithOptions > 0) {
        --m_requestsWithOptions;
        if (std::exchange(m_asked, {}) != TransferOptions{}) {
            conversation().timer.answered(conversation().now);
            sendOpening();
        }
        return true;
    }
    return false;
}

void ClientMachine::open(const TransferOptions& agreed, bool byOptionAck) {
    conversation().timer.answered(conversation().now);
    const Agreement agreement(coding(), agreed);
    if (m_source != nullptr) {
        startSending(agreement, *m_source, m_request.kind.netascii);
        return;
    }
    // To an upload with options, the answer is an OACK that repeats our tsize of 0.
    if (m_request.kind.injectsErrors && agreed.size == 0U && m_answeredFromNewPort) {
        abortMistakenUpload();
    }
    if (m_request.size && agreed.size > 0U && agreed.size != m_request.size) {
        throw TransferError(ErrorCode::BadOptions, "the server's file has " + counted(*agreed.size, "byte") +
                                                       ", not the " + grouped(*m_request.size) +
                                                       " that were expected");
    }
    FileRules rules{coding(), m_request.size, m_request.keepNuls, m_request.kind.netascii};
    rules.learn(agreed);
    m_sizeKnown = rules.size.has_value();
    Receiver& receiver = startReceiving(agreement, rules, *m_sink);
    if (byOptionAck) {
        receiver.acknowledge();
        conversation().timer.await(conversation().now);
    }
}

void ClientMachine::weighDialect(ByteView payload) {
    if (m_blocksWeighed == blocksToWeigh) {
        return;
    }
    ++m_blocksWeighed;
    m_evidence.add(payload);
    const std::optional<Coding> seen = m_evidence.verdict();
    // Error mode may damage any share of the words, and a plain server may well hold a coded file.
    const bool looksPlain = seen == Coding::Plain || (m_answeredFromNewPort && m_evidence.noneClean());
    if (m_request.kind.isCoded() && !m_request.kind.injectsErrors && looksPlain &&
        payload.size() % hamming32::wordBytes == 0) {
        throw TransferError(ErrorCode::IllegalOperation, "the data is not Hamming-coded");
    }
    if (!m_request.kind.isCoded() && seen == Coding::Hamming32 && m_evidence.mostlyClean() && !m_sizeKnown &&
        !m_answeredFromNewPort) {
        throw TransferError(
            ErrorCode::IllegalOperation,
            "the data is made of Hamming codewords, and the server has not said how large the file is");
    }
}

Outcome ClientMachine::giveUp(const std::string& cause) {
    if (!opened()) {
        return Outcome::failure(
            cause + ". Check the host and the port" +
            (coding() == Coding::Plain
                 ? ""
                 : "; a classic server is also silent about a file that is missing or has 8 MiB or more"));
    }
    if (sender() && sender()->sentAll()) {
        return Outcome::failure(cause +
                                ". The last block has been sent, so the server may have the whole file");
    }
    return Outcome::failure(cause);
}

void ClientMachine::addDoubts(std::vector<Notice>& warnings) const {
    const BlockCodec& codec = receiver()->codec();
    const Extensions& wanted = m_request.extensions;
    if (wanted.interleave && !codec.extensions().interleave) {
        warnings.emplace_back("the server did not agree to interleave");
    }
    if (wanted.code && !codec.extensions().code) {
        warnings.emplace_back("the server did not agree to " + wanted.codeName() + ", and sent hamming32");
    }
    if (m_request.hashKnown) {
        return;
    }
    if (const auto warning = receiver()->risk().warning(codec, m_request.kind)) {
        warnings.push_back(*warning);
    }
    if (m_request.kind.injectsErrors || m_sizeKnown) {
        return;
    }
    if (m_evidence.noneClean()) {
        warnings.emplace_back(
            "not one word arrived clean: if this is a plain TFTP server, the file is wrong");
    } else if (m_answeredFromNewPort && !m_evidence.verdict()) {
        warnings.emplace_back("the server answered from a new port, as a plain TFTP server does: "
                              "if it is one, the file is wrong");
    }
}

void ClientMachine::annotate(Outcome& outcome) const {
    const std::optional<Coding> seen = m_evidence.verdict();
    if (outcome.ok()) {
        if (m_request.kind.isCoded()) {
            addDoubts(outcome.warnings);
        } else if (seen == Coding::Hamming32 && !m_sizeKnown && !m_answeredFromNewPort) {
            outcome.warnings.emplace_back(
                "much of the data is Hamming codewords: if this is a coded server, the file is wrong");
        }
    } else if (m_request.kind.isCoded() &&
               (seen == Coding::Plain || (m_blocksWeighed > 0 && m_answeredFromNewPort && !seen))) {
        outcome.error = {NoticeKind::ServerIsPlain,
                         outcome.error.text + ". This looks like a plain TFTP server"};
    } else if (!m_request.kind.isCoded() && seen == Coding::Hamming32) {
        outcome.error = {NoticeKind::ServerIsCoded, outcome.error.text + ". This looks like a coded server"};
    } else if (m_request.kind.injectsErrors && !opened() && m_answeredFromNewPort &&
               outcome.error.kind != NoticeKind::ServerIsPlain) {
        outcome.error = {NoticeKind::ServerIsPlain,
                         outcome.error.text +
                             ". This may be a plain TFTP server, which takes error mode for an upload"};
    }
}

} // namespace bitmend
