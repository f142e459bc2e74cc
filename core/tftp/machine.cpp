#include "core/tftp/machine.h"

#include "core/base/text.h"

namespace bitmend {
namespace {

/// Some firmware reads an ERROR into a small buffer.
constexpr std::size_t maxFarewellBytes = 200;

} // namespace

template <typename Step>
void Machine::run(Instant now, Step step) {
    m_conversation.now = now;
    const bool hadOutcome = outcome().has_value();
    try {
        step();
    } catch (const Error& failure) {
        const auto [code, text] = wordsForPeer(failure);
        fail(Outcome::failure(noticeOf(failure)), {code, text});
    }
    if (std::optional<Outcome>& outcome = m_conversation.outcome; outcome && !hadOutcome) {
        if (outcome->ok() && m_netascii) {
            outcome->bytes = m_netascii->fileBytesRead();
        }
        annotate(*outcome);
    }
}

void Machine::start(Instant now) {
    run(now, [&] { sendOpening(); });
}

void Machine::receive(ByteView datagram, Instant now) {
    const Packet packet = parsePacket(datagram, m_conversation.peer);
    m_conversation.heardCleanData = false;
    if (!outcome()) {
        const std::uint64_t progress = m_conversation.timer.progressCount();
        run(now, [&] { dispatch(packet); });
        if (m_conversation.timer.progressCount() == progress) {
            noteIdlePacket(packet);
        } else {
            m_stall.timesHeard = 0;
            m_stall.heardOpening = false;
        }
    } else if (const auto* data = std::get_if<DataPacket>(&packet);
               data != nullptr && m_receiver && outcome()->ok()) {
        m_receiver->onLateData(*data);
    }
}

std::optional<Bytes> Machine::nextDatagram(Instant now) {
    std::deque<Bytes>& outbox = m_conversation.outbox;
    std::optional<Bytes> datagram;
    if (outbox.empty() && m_sender && !outcome()) {
        run(now, [&] { datagram = m_sender->nextBlock(); });
    }
    if (!datagram && !outbox.empty()) {
        datagram = std::move(outbox.front());
        outbox.pop_front();
    }
    return datagram;
}

void Machine::catchUp(Instant now) {
    if (outcome()) {
        return;
    }
    run(now, [&] {
        if (m_sender) {
            m_sender->catchUp();
        } else if (m_receiver) {
            m_receiver->catchUp();
        }
    });
}

bool Machine::advance(Instant now) {
    if (now < deadline()) {
        return false;
    }
    if (outcome()) {
        m_conversation.lingerUntil.reset();
    } else if (m_receiver && m_receiver->nextCommitPoll()) {
        run(now, [&] { m_receiver->commitIfReady(); });
    } else if (!m_sender || !m_sender->nextSend()) {
        run(now, [&] { expire(); });
        return true;
    }
    return false;
}

void Machine::abort(const Outcome& outcome) {
    if (!m_conversation.outcome) {
        m_conversation.outbox.clear();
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
    if (m_sender) {
        return m_sender->nextSend().value_or(timeout);
    }
    return m_receiver ? m_receiver->nextCommitPoll().value_or(timeout) : timeout;
}

void Machine::sendOpeningPacket(const Packet& packet) {
    m_conversation.send(packet);
    if (m_conversation.timer.timeouts() == 0) {
        m_openingBytes = RoundTrip::exchangeBytes(m_conversation.outbox.back().size());
        m_conversation.timer.await(m_conversation.now, {m_openingBytes});
    }
}

Outcome Machine::giveUp(const Stall& stall, const std::string& seen) {
    const bool mayHaveAll = m_sender && m_sender->sentAll();
    return Outcome::failure(diagnose(stall, mayHaveAll
                                                ? seen + ". The last block has been sent, so " +
                                                      m_conversation.peerName() + " may have the whole file"
                                                : seen));
}

void Machine::startSending(const Agreement& agreement, ByteSource& source, bool netascii,
                           SenderSettings settings) {
    m_stall.blockSize = agreement.codec.blockSize();
    const Pacer pacer(
        m_conversation.timer.roundTrip().expected(0).value_or(Duration::zero()),
        std::min(1.0, static_cast<double>(m_openingBytes) / static_cast<double>(agreement.exchangeBytes())));
    m_sender.emplace(m_conversation, agreement, netascii ? m_netascii.emplace(source) : source, pacer,
                     std::move(settings));
}

Receiver& Machine::startReceiving(const Agreement& agreement, const FileRules& rules, ByteSink& sink) {
    m_stall.blockSize = agreement.codec.blockSize();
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
    }
}

void Machine::noteIdlePacket(const Packet& packet) {
    const auto* malformed = std::get_if<MalformedPacket>(&packet);
    m_stall.heard = malformed != nullptr ? malformed->reason : describe(packet, kind().coding());
    ++m_stall.timesHeard;
    m_stall.heardOpening =
        std::holds_alternative<RequestPacket>(packet) || std::holds_alternative<OptionAckPacket>(packet);
    // A peer that repeats its opening is alive, but waiting longer will not make it hear us.
    if (malformed == nullptr && !m_stall.heardOpening && opened()) {
        m_conversation.timer.heardDuplicate(m_conversation.now);
    }
}

void Machine::expire() {

    m_conversation.sawLoss = true;
    if (!m_conversation.timer.retry(m_conversation.now)) {
        if (opened()) {
            const std::uint64_t done = m_sender ? m_sender->acknowledged() : m_receiver->received();
            m_stall.stage = done == 0 ? Stall::Stage::FirstBlock : Stall::Stage::Midway;
        }
        Outcome outcome = giveUp(m_stall, describeSilence());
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
    m_conversation.send(ErrorPacket{farewell.code, farewell.message.substr(0, maxFarewellBytes)});
}

std::string Machine::describeSilence() const {
    const RetryTimer& timer = m_conversation.timer;
    std::string text =
        (m_stall.timesHeard > 0 ? "timed out: no progress with " : "timed out: no answer from ") +
        m_conversation.peerName() + " in " + timeSpan(inSeconds(timer.silence(m_conversation.now)));
    if (!m_sender || m_sender->repeatsUnasked()) {
        text += " and " + counted(timer.timeouts() + 1, "attempt");
    }
    if (opened()) {
        text += ", waiting for " + (m_sender ? "the ACK of block " + grouped(m_sender->acknowledged() + 1)
                                             : "block " + grouped(m_receiver->received() + 1));
    }
    return text;
}

} // namespace bitmend
