#include "core/tftp/server_machine.h"

#include "core/base/text.h"

namespace bitmend {
namespace {

bool isClassic(const RequestPacket& request, Coding coding) {
    return coding != Coding::Plain && request.options.empty();
}

Patience patienceFor(const RequestPacket& request, const ServerPolicy& policy) {
    Patience patience = policy.patience;
    if (isClassic(request, policy.coding)) {
        patience.shortestTimeout = std::chrono::seconds(1);
    }
    return patience;
}

[[noreturn]] void refuseCodedUpload() {
    throw TransferError(ErrorCode::IllegalOperation,
                        "this server speaks the coded dialect, which has no upload");
}

} // namespace

ServerMachine::ServerMachine(Link& link, RequestPacket request, const ServerPolicy& policy,
                             FileOpener openFile, PayloadDamage damage)
    : Machine(link, Side::Client, patienceFor(request, policy)), m_request(std::move(request)),
      m_kind(kindOf(m_request, policy.coding)), m_policy(policy), m_openFile(std::move(openFile)),
      m_damage(std::move(damage)) {}

void ServerMachine::sendOpening() {
    if (!m_file) {
        negotiate();
    }
    if (m_agreed != TransferOptions{}) {
        conversation().send(OptionAckPacket{listOf(m_agreed)});
    } else if (m_kind.isUpload()) {
        conversation().send(AckPacket{0});
    } else {
        open();
    }
}

void ServerMachine::negotiate() {
    if (!m_kind.isCoded() && m_request.mode != "octet" && !m_kind.netascii) {
        throw TransferError(ErrorCode::IllegalOperation,
                            "the mode " + inQuotes(m_request.mode) + " is neither octet nor netascii");
    }
    m_agreed = fitOptions(readOptions(m_request.options), m_policy.coding, m_policy.windowBytes);
    if (m_kind.injectsErrors && m_agreed.size > 0U) {
        refuseCodedUpload();
    }
    m_file = m_openFile(m_request, m_kind.isUpload());
    if (m_agreed.size && !m_kind.isUpload()) {
        // The size in netascii is not known without reading the whole file first.
        const bool unwelcome = m_file->size == 0 && !m_agreed.extensions.any();
        m_agreed.size = unwelcome || m_kind.netascii ? std::nullopt : std::optional(m_file->size);
    }
    if (m_agreed.timeoutSeconds) {
        const std::chrono::seconds timeout(*m_agreed.timeoutSeconds);
        if (timeout < m_policy.patience.idleLimit.value_or(Duration::max())) {
            conversation().timer.fixTimeout(timeout);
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
    if (m_kind.injectsErrors && std::holds_alternative<DataPacket>(packet)) {
        refuseCodedUpload();
    }
    if (opened()) {
        return false;
    }
    if (m_kind.isUpload() && std::holds_alternative<DataPacket>(packet)) {
        open();
        return false;
    }
    if (const auto* ack = std::get_if<AckPacket>(&packet); ack != nullptr && ack->block == 0) {
        if (m_kind.isUpload()) {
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
    return error.code == ErrorCode::Undefined && !opened() && !m_kind.isUpload() && m_agreed.size;
}

void ServerMachine::open() {
    const Agreement agreement(m_policy.coding, m_agreed);
    if (m_kind.isUpload()) {
        FileRules rules{.coding = Coding::Plain, .netascii = m_kind.netascii};
        rules.learn(m_agreed);
        startReceiving(agreement, rules, *m_file->sink);
    } else {
        startSending(agreement, *m_file->source, m_kind.netascii,
                     {m_damage, isClassic(m_request, m_policy.coding)});
    }
}

Outcome ServerMachine::giveUp(const std::string& cause) {
    if (sender() && sender()->awaitsOnlyLastAck()) {
        return {.kind = Outcome::Kind::Complete,
                .warnings = {"the client never acknowledged the last block"},
                .bytes = sender()->bytesRead()};
    }
    return Outcome::failure(cause +
                            (sender() && sender()->sentAll()
                                 ? ". The last block has been sent, so the client may have the whole file"
                                 : ""));
}

} // namespace bitmend
