#include "core/tftp/machine.h"

#include "core/base/text.h"

namespace bitmend {
namespace {

/// Some firmware reads an ERROR into a small buffer.
constexpr std::size_t longestFarewell = 200;

} // namespace

template <typename Step>
void Machine::run(Instant now, Step step) {
    m_conversation.now = now;
    try {
        step();
    } catch (const TransferError& failure) {
        fail(Outcome::failure(failure.notice()), {failure.code(), failure.forPeer()});
    } catch (const DiskFull& failure) {
        fail(Outcome::failure(failure.what()), {ErrorCode::DiskFull, "the disk is full"});
    } catch (const Error& failure) {
        fail(Outcome::failure(failure.what()), {ErrorCode::Undefined, "the file cannot be read or written"});
    }
    if (std::optional<Outcome>& outcome = m_conversation.outcome) {
        if (outcome->ok() && m_netascii) {
            outcome->bytes = m_netascii->fileBytesRead();
        }
        annotate(*outcome);
    }
}

void Machine::start(Instant now) {
    run(now, [&] {
        sendOpening();
        m_conversation.timer.await(now);
    });
}

void Machine::receive(ByteView datagram, Instant now) {
    const Packet packet = parsePacket(datagram, m_conversation.peer);
    m_conversation.heardCleanData = false;
    if (!outcome()) {
        run(now, [&] { dispatch(packet); });
    } else if (const auto* data = std::get_if<DataPacket>(&packet);
               data != nullptr && m_receiver && outcome()->ok()) {
        m_receiver->onLateData(*data);
    }
}

void Machine::advance(Instant now) {
    if (now < deadline()) {
        return;
    }
    if (outcome()) {
        m_conversation.lingerUntil.reset();
    } else if (m_sender && m_sender->nextSend()) {
        run(now, [&] { m_sender->sendDue(); });
    } else {
        run(now, [&] { expire(); });
    }
}

void Machine::abort(const Outcome& outcome) {
    if (!m_conversation.outcome) {
        fail(outcome, {ErrorCode::Undefined, "the " + std::string(sideName(otherSide(m_conversation.peer))) +
                                                 " stopped the transfer"});
    }
    m_conversation.lingerUntil.reset();
}

Instant Machine::deadline() const {
    if (outcome()) {
        return m_conversation.lingerUntil.value_or(Instant::max());
    }
    const Instant timeout = m_conversation.timer.deadline();
    return m_sender ? m_sender->nextSend().value_or(timeout) : timeout;
}

void Machine::startSending(const Agreement& agreement, ByteSource& source, bool netascii,
                           SenderSettings settings) {
    m_sender.emplace(m_conversation, agreement, netascii ? m_netascii.emplace(source) : source,
                     std::move(settings));
    // Not in the constructor: the link asks opened() where to send the first window.
    m_sender->startWindow();
}

Receiver& Machine::startReceiving(const Agreement& agreement, const FileRules& rules, ByteSink& sink) {
    return m_receiver.emplace(m_conversation, agreement, rules, sink);
}

void Machine::dispatch(const Packet& packet) {
    if (intercept(packet)) {
        return;
    }
    if (const auto* data = std::get_if<DataPacket>(&packet); data != nullptr && m_receiver) {
        m_receiver->onData(*data);
    } else if (const auto* ack = std::get_if<AckPacket>(&packet); ack != nullptr && m_sender) {
        m_sender->onAck(ack->block);
    } else if (const auto* nack = std::get_if<NackPacket>(&packet); nack != nullptr && m_sender) {
        m_sender->onNack(nack->block);
    } else if (std::holds_alternative<ErrorPacket>(packet)) {
        m_conversation.outcome = Outcome::failure(m_conversation.peerName() + " sent " + describe(packet));
    } else if (const auto* malformed = std::get_if<MalformedPacket>(&packet)) {
        m_lastMalformed = malformed->reason;
    }
}

void Machine::expire() {
    m_conversation.link.noteTimeout();
    m_conversation.sawLoss = true;
    if (!m_conversation.timer.retry(m_conversation.now)) {
        Outcome outcome = giveUp(describeSilence());
        if (outcome.ok()) {
            m_conversation.outcome = std::move(outcome);
        } else {
            fail(std::move(outcome), {ErrorCode::Undefined, "timed out"});
        }
    } else if (m_sender) {
        m_sender->onTimeout();
    } else if (m_receiver) {
        m_receiver->onTimeout();
    } else {
        sendOpening();
    }
}

void Machine::fail(Outcome outcome, const ErrorPacket& farewell) {
    m_conversation.outcome = std::move(outcome);
    m_conversation.send(ErrorPacket{farewell.code, farewell.message.substr(0, longestFarewell)});
}

std::string Machine::describeSilence() const {
    const RetryTimer& timer = m_conversation.timer;
    std::string text = "timed out: no answer from " + m_conversation.peerName() + " in " +
                       timeSpan(inSeconds(timer.silence(m_conversation.now))) + " and " +
                       counted(timer.attempts(), "attempt");
    if (opened()) {
        text += ", waiting for " + (m_sender ? "the ACK of block " + grouped(m_sender->acknowledged() + 1)
                                             : "block " + grouped(m_receiver->received() + 1));
    }
    return m_lastMalformed.empty() ? text : text + " (it did send " + m_lastMalformed + ')';
}

} // namespace bitmend
