#include "core/tftp/client_machine.h"

#include "core/base/text.h"
#include "core/codes/hamming/hamming32.h"

#include <utility>

namespace bitmend {
namespace {

/// A file's first blocks show its coding; weighing every block would only slow a file of zeros.
constexpr unsigned blocksToWeigh = 64;
/// A server that has never answered is given up on sooner, but not before a round trip of 20 s at 300 bit/s.
constexpr Duration openingIdleLimit = std::chrono::seconds(27);
/// With no options the first answer is a full block, which takes so much longer at that rate.
constexpr Duration firstBlockTime = std::chrono::seconds(13);

bool isAboutTheFile(ErrorCode code) {
    return code == ErrorCode::NotFound || code == ErrorCode::AccessViolation || code == ErrorCode::DiskFull ||
           code == ErrorCode::AlreadyExists;
}

TransferOptions optionsToAsk(const ClientRequest& request) {
    if (request.classic) {
        return {};
    }
    TransferOptions asked = request.options;
    asked.extensions = request.kind.isCoded() ? request.extensions : Extensions{};
    if (!request.kind.netascii) {
        asked.size = request.kind.isUpload() ? request.size : 0;
    }
    if (request.kind.isUpload()) { // netascii may double the size
        asked.windowSize = windowForRollover(asked, Coding::Plain,
                                             request.size.value_or(0) * (request.kind.netascii ? 2 : 1));
    }
    if (const auto timeout = request.retry.timeout) {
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

ClientMachine::ClientMachine(ClientRequest request, ByteSink& sink)
    : ClientMachine(std::move(request), &sink, nullptr) {}

ClientMachine::ClientMachine(ClientRequest request, ByteSource& source)
    : ClientMachine(std::move(request), nullptr, &source) {}

ClientMachine::ClientMachine(ClientRequest request, ByteSink* sink, ByteSource* source)
    : Machine(request.kind, Side::Server, RetryTimer(request.retry, usualClientRetries)),
      m_request(std::move(request)), m_sink(sink), m_source(source), m_asked(optionsToAsk(m_request)) {
    const bool awaitsBlock = m_asked == TransferOptions{} && !kind().isUpload();
    conversation().timer.setIdleLimit(awaitsBlock ? openingIdleLimit + firstBlockTime : openingIdleLimit);
}

void ClientMachine::sendOpening() {
    const RetryTimer& timer = conversation().timer;
    // Some ordinary servers ignore a request that has options.
    const bool lastTry = !kind().isCoded() && timer.timeouts() > 0 && timer.isLastTry(conversation().now);
    const OptionList options = !m_refusalOfOptions.empty() || lastTry ? OptionList{} : listOf(m_asked);
    m_requestsWithOptions += options.empty() ? 0 : 1;
    sendOpeningPacket(RequestPacket{kind().isUpload() || kind().injectsErrors, m_request.name,
                                    kind().netascii ? "netascii" : "octet", options});
}

bool ClientMachine::intercept(const Packet& packet) {
    const auto* ack = std::get_if<AckPacket>(&packet);
    if (ack != nullptr && ack->block == 0 && kind().injectsErrors) {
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
    return error != nullptr && asksAgainAfter(*error);
}

bool ClientMachine::asksAgainAfter(const ErrorPacket& error) {
    const bool refusesOptions =
        kind().isCoded() ? error.code == ErrorCode::BadOptions : !isAboutTheFile(error.code);
    if (!refusesOptions || m_requestsWithOptions == 0) {
        m_mayRefuseOptions = m_requestsWithOptions > 0 && !isAboutTheFile(error.code);
        return false;
    }
    --m_requestsWithOptions;
    if (m_refusalOfOptions.empty()) {
        m_refusalOfOptions = describe(error);
        conversation().timer.answered(conversation().now);
        sendOpening();
    }
    return true;
}

void ClientMachine::open(const TransferOptions& agreed, bool byOptionAck) {
    RetryTimer& timer = conversation().timer;
    timer.answered(conversation().now);
    timer.setIdleLimit(usualIdleLimit);
    if (kind().isCoded()) {
        timer.allowQuickRepeats();
    }
    warnOfRefusals(agreed);
    const Agreement agreement(coding(), agreed);
    if (m_source != nullptr) {
        startSending(agreement, *m_source, kind().netascii);
        return;
    }
    // To an upload with options, the answer is an OACK that repeats our tsize of 0.
    if (kind().injectsErrors && agreed.size == 0U && usesNewPort()) {
        abortMistakenUpload();
    }
    Receiver& receiver = startReceiving(agreement, fileRules(agreed), *m_sink);
    if (byOptionAck) {
        receiver.askForMore();
    }
}

FileRules ClientMachine::fileRules(const TransferOptions& agreed) {
    if (m_request.size && agreed.size > 0U && agreed.size != m_request.size) {
        if (kind().isCoded()) { // only the size tells the file from its padding
            throw TransferError(ErrorCode::BadOptions, "the server's file has " +
                                                           counted(*agreed.size, "byte") + ", not the " +
                                                           grouped(*m_request.size) + " that were expected");
        }
        m_warnings.emplace_back("the server stated a size of " + counted(*agreed.size, "byte") +
                                ", but sent the " + grouped(*m_request.size) + " that were expected");
    }
    FileRules rules{coding(), m_request.size, m_request.keepNuls, kind().netascii};
    rules.learn(agreed);
    rules.wrongSizeKind = kind().isCoded() || m_request.size ? NoticeKind::Other : NoticeKind::SizeMisstated;
    m_sizeKnown = rules.size.has_value();
    return rules;
}

void ClientMachine::warnOfRefusals(const TransferOptions& agreed) {
    if (m_asked.blockSize.value_or(defaultBlockSize) != defaultBlockSize && !agreed.blockSize) {
        m_warnings.emplace_back(
            "the server did not grant blksize=" + std::to_string(*m_asked.blockSize) +
            ", so blocks were taken to have 512 bytes, and a shorter one to end the file");
    }
    if (m_asked.windowSize > 1U && !agreed.windowSize) {
        m_warnings.emplace_back("the server did not grant windowsize=" + std::to_string(*m_asked.windowSize) +
                                ", so each block was acknowledged by itself");
    }
    const Extensions& wanted = m_asked.extensions;
    if (wanted.interleave && !agreed.extensions.interleave) {
        m_warnings.emplace_back("the server did not agree to interleave");
    }
    if (wanted.code && !agreed.extensions.code) {
        m_warnings.emplace_back("the server did not agree to " + wanted.codeName() + ", and sent hamming32");
    }
    if (wanted.blockCheck && !m_refusalOfOptions.empty() && !m_request.hashKnown) {
        m_warnings.emplace_back(NoticeKind::MayBeWrong,
                                "the server refused the options, so the file came with no block check");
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
    const bool looksPlain = seen == Coding::Plain || (usesNewPort() && m_evidence.noneClean());
    if (kind().isCoded() && !kind().injectsErrors && looksPlain &&
        payload.size() % hamming32::wordBytes == 0) {
        throw TransferError(ErrorCode::IllegalOperation, "the data is not Hamming-coded");
    }
    if (!kind().isCoded() && seen == Coding::Hamming32 && m_evidence.mostlyClean() && !m_sizeKnown &&
        !usesNewPort()) {
        throw TransferError(
            ErrorCode::IllegalOperation,
            "the data is made of Hamming codewords, and the server has not said how large the file is");
    }
}

void ClientMachine::addDoubts(std::vector<Notice>& warnings) const {
    if (m_request.hashKnown) {
        return;
    }
    if (const auto warning = receiver()->risk().warning(receiver()->codec(), m_request.kind)) {
        warnings.push_back(*warning);
    }
    if (kind().injectsErrors || m_sizeKnown) {
        return;
    }
    if (m_evidence.noneClean()) {
        warnings.emplace_back(
            "not one word arrived clean: if this is a plain TFTP server, the file is wrong");
    } else if (usesNewPort() && !m_evidence.verdict()) {
        warnings.emplace_back("the server answered from a new port, as a plain TFTP server does: "
                              "if it is one, the file is wrong");
    }
}

void ClientMachine::annotate(Outcome& outcome) const {
    // The first refusal may not have been about the options after all.
    if (!opened() && !m_refusalOfOptions.empty() && !outcome.error.text.ends_with(m_refusalOfOptions)) {
        outcome.error.text += ". Asked with options, it had sent " + m_refusalOfOptions;
    }
    const std::optional<Coding> seen = m_evidence.verdict();
    if (outcome.ok()) {
        outcome.warnings.insert(outcome.warnings.begin(), m_warnings.begin(), m_warnings.end());
        if (kind().isCoded()) {
            addDoubts(outcome.warnings);
        } else if (seen == Coding::Hamming32 && !m_sizeKnown && !usesNewPort()) {
            outcome.warnings.emplace_back(
                "much of the data is Hamming codewords: if this is a coded server, the file is wrong");
        }
    } else if (kind().isCoded() &&
               (seen == Coding::Plain || (m_blocksWeighed > 0 && usesNewPort() && !seen))) {
        outcome.error = {NoticeKind::ServerIsPlain,
                         outcome.error.text + ". This looks like a plain TFTP server"};
    } else if (!kind().isCoded() && seen == Coding::Hamming32) {
        outcome.error = {NoticeKind::ServerIsCoded, outcome.error.text + ". This looks like a coded server"};
    } else if (kind().injectsErrors && !opened() && usesNewPort() &&
               outcome.error.kind != NoticeKind::ServerIsPlain) {
        outcome.error = {NoticeKind::ServerIsPlain,
                         outcome.error.text +
                             ". This may be a plain TFTP server, which takes error mode for an upload"};
    } else if (m_mayRefuseOptions) {
        outcome.error.kind = NoticeKind::OptionsRefused;
    }
}

} // namespace bitmend
