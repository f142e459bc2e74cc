#include "core/tftp/server_machine.h"

#include "core/base/text.h"

namespace bitmend {
namespace {

[[noreturn]] void refuseCodedUpload() {
    throw TransferError(ErrorCode::IllegalOperation,
                        "this server speaks the coded dialect, which has no upload");
}

} // namespace

ServerMachine::ServerMachine(RequestPacket request, const ServerPolicy& policy, FileOpener openFile,
                             PayloadDamage damage)
    : Machine(kindOf(request, policy.coding), Side::Client, RetryTimer(policy.retry, usualServerRetries)),
      m_request(std::move(request)), m_policy(policy), m_openFile(std::move(openFile)),
      m_damage(std::move(damage)) {}

void ServerMachine::sendOpening() {
    if (!m_file) {
        negotiate();
    }
    if (m_agreed != TransferOptions{}) {
        sendOpeningPacket(OptionAckPacket{listOf(m_agreed)});
    } else if (kind().isUpload()) {
        sendOpeningPacket(AckPacket{0});
    } else {
        open();
    }
}

void ServerMachine::negotiate() {
    if (!kind().isCoded() && m_request.mode != "octet" && !kind().netascii) {
        throw TransferError(ErrorCode::IllegalOperation,
                            "the mode " + inQuotes(m_request.mode) + " is neither octet nor netascii");
    }
    TransferOptions asked = readOptions(m_request.options);
    asked.blockSize = std::min(asked.blockSize, std::optional(m_policy.blockSizeLimit));
    m_agreed = fitOptions(asked, m_policy.coding, m_policy.windowBytes);
    if (kind().injectsErrors && m_agreed.size > 0U) {
        refuseCodedUpload();
    }
    m_file = m_openFile(m_request, kind().isUpload());
    if (m_agreed.size && !kind().isUpload()) {
        // The size in netascii is not known without reading the whole file first.
        const bool unwelcome = m_file->size == 0 && !m_agreed.extensions.any();
        m_agreed.size = unwelcome || kind().netascii ? std::nullopt : std::optional(m_file->size);
    }
    if (!kind().isUpload()) { // netascii may double the size
        m_agreed.windowSize =
            windowForRollover(m_agreed, m_policy.coding, m_file->size * (kind().netascii ? 2 : 1));
    }
    if (m_agreed.extensions.any()) {
        conversation().timer.allowQuickRepeats();
    }
    if (kind().isUpload()) { // the first answer is a whole block, on a link that has not been timed
        const auto blockBytes = static_cast<double>(m_agreed.blockSize.value_or(defaultBlockSize));
        conversation().timer.setIdleLimit(
            usualIdleLimit +
            std::min(fromSeconds(blockBytes * RoundTrip::maxSecondsPerByte), usualIdleLimit));
    }
    if (m_agreed.timeoutSeconds) {
        const std::chrono::seconds timeout(*m_agreed.timeoutSeconds);
        if (timeout < m_policy.retry.idleLimit.value_or(usualIdleLimit)) {
            conversation().timer.setAgreedTimeout(timeout);
        } else { // the session would end before its first repeat, and RFC 2349 allows no other value
            m_agreed.timeoutSeconds.reset();
        }
    }
}

bool ServerMachine::intercept(const Packet& packet) {
    if (const auto* error = std::get_if<ErrorPacket>(&packet); error != nullptr && withdraws(*error)) {
        conversation().outcome =
            Outcome{.kind = Outcome::Kind::Withdrawn, .error = "the client only asked about the file"};
        return true;
    }
    if (kind().injectsErrors && std::holds_alternative<DataPacket>(packet)) {
        refuseCodedUpload();
    }
    if (opened()) {
        if (std::holds_alternative<RequestPacket>(packet) && isClassic() && sender()->acknowledged() == 0) {
            sender()->onRepeat();
        }
        return false;
    }
    if (kind().isUpload() && std::holds_alternative<DataPacket>(packet)) {
        open();
        return false;
    }
    if (const auto* ack = std::get_if<AckPacket>(&packet); ack != nullptr && ack->block == 0) {
        if (kind().isUpload()) {
            throw TransferError(ErrorCode::IllegalOperation,
                                "this is a plain TFTP server: opcode 2 is an upload here, not error mode");
        }
        conversation().timer.answered(conversation().now);
        open();
        return true;
    }
    return false;
}

bool ServerMachine::withdraws(const ErrorPacket& error) const {
    if (error.code == ErrorCode::BadOptions) {
        return !opened() || (sender() && sender()->acknowledged() == 0);
    }
    return error.code == ErrorCode::Undefined && !opened() && !kind().isUpload() && m_agreed.size;
}

void ServerMachine::open() {
    const Agreement agreement(m_policy.coding, m_agreed);
    if (kind().isUpload()) {
        conversation().timer.setIdleLimit(usualIdleLimit);
        FileRules rules{.coding = Coding::Plain, .netascii = kind().netascii};
        rules.learn(m_agreed);
        startReceiving(agreement, rules, *m_file->sink);
    } else {
        startSending(
            agreement, *m_file->source, kind().netascii,
            {m_damage, isClassic(), !isClassic() || m_policy.retry.timeout || m_policy.losesPackets});
    }
}

Outcome ServerMachine::giveUp(const Stall& stall, const std::string& seen) {
    // A client that goes on asking for the last block has not got it.
    if (sender() && sender()->awaitsOnlyLastAck() && stall.timesHeard == 0) {
        return {.kind = Outcome::Kind::Complete,
                .warnings = {"the client never acknowledged the last block"},
                .bytes = sender()->bytesRead()};
    }
    Stall known = stall;
    if (!opened() && kind().isUpload()) {
        known.stage = Stall::Stage::FirstBlock;
        known.blockSize = m_agreed.blockSize.value_or(defaultBlockSize);
    }
    return Machine::giveUp(known, seen);
}

} // namespace bitmend
