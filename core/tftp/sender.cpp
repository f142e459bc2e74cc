#include "core/tftp/sender.h"

#include "core/base/text.h"

#include <utility>

namespace bitmend {
namespace {

constexpr unsigned refusalsThatMeanOne = 3;
constexpr Duration shortestEcho = std::chrono::milliseconds(20);
/// Long enough to swallow the ACK of the extra empty block, which would otherwise earn an ERROR.
constexpr Duration senderLinger = std::chrono::seconds(2);

/// The peer has nothing to work on until the first burst of a window is ready.
constexpr std::size_t longestBurst = 16;
/// About as much as can be read and encoded before a near peer answers.
constexpr std::size_t readAheadBytes = std::size_t{24} * 1024;

} // namespace

Sender::Sender(Conversation& conversation, const Agreement& agreement, ByteSource& source,
               SenderSettings settings)
    : m_conversation(conversation), m_agreement(agreement), m_source(source), m_settings(std::move(settings)),
      m_data(agreement.codec.capacity()), m_throttle(agreement.window, conversation.timer.roundTrip()) {}

void Sender::onAck(std::uint16_t number) {
    const auto block = m_agreement.numbering.find(number, m_acknowledged, m_highestSent);
    if (!block) {
        if (number == 0 && m_refusalsOfZero >= refusalsThatMeanOne) {
            throw TransferError(ErrorCode::Undefined,
                                m_conversation.peerName() + " took the block after 65535 both as 0 and as 1");
        }
        return;
    }
    if (*block == m_acknowledged) {
        onDuplicateAck();
        return;
    }
    m_conversation.timer.answered(m_conversation.now);
    const std::size_t delivered = *block - m_acknowledged;
    m_throttle.delivered(delivered);
    if (delivered < m_nextSlot) {
        m_throttle.lost();
    } else if (const Block& newest = m_window[delivered - 1]; newest.sends == 1) {
        m_throttle.measured(m_conversation.now - newest.sentAt);
    }
    const bool lastWasEmpty = m_window.back().payload.empty();
    m_window.erase(m_window.begin(), m_window.begin() + static_cast<std::ptrdiff_t>(delivered));
    m_acknowledged = *block;
    if (holdsLast() && m_window.empty()) {
        complete(lastWasEmpty);
    } else {
        startWindow();
    }
}

void Sender::onNack(std::uint16_t number) {
    if (m_agreement.codec.coding() == Coding::Plain) {
        throw TransferError(ErrorCode::IllegalOperation,
                            "this is a plain TFTP server, and a NACK belongs to the coded dialect");
    }
    const auto block = m_agreement.numbering.find(number, m_acknowledged + 1, m_highestSent);
    if (!block) {
        return;
    }
    const std::size_t slot = *block - m_acknowledged - 1;
    if (++m_window[slot].nacks > m_conversation.timer.patience().nacksPerBlock()) {
        throw TransferError(ErrorCode::Undefined, "block " + grouped(*block) + " was NACKed " +
                                                      counted(m_window[slot].nacks, "time") +
                                                      ": the link is too noisy");
    }
    if (m_agreement.window == 1) {
        m_conversation.timer.answered(m_conversation.now);
    } else { // it need not answer what went out last
        m_conversation.timer.heard(m_conversation.now);
    }
    m_conversation.link.send(depart(slot));
    if (!nextSend()) {
        m_conversation.timer.await(m_conversation.now);
    }
}

void Sender::onTimeout() {
    m_throttle.lost();
    sendWindow();
}

std::optional<Instant> Sender::nextSend() const {
    return m_nextSlot < m_window.size() ? std::optional(m_nextSend) : std::nullopt;
}

void Sender::sendDue() {
    const Duration gap = m_throttle.gap();
    const auto isDue = [&] { return m_nextSlot < m_window.size() && m_nextSend <= m_conversation.now; };
    while (isDue()) {
        std::vector<Bytes> burst;
        for (; isDue() && burst.size() < longestBurst; m_nextSend += gap) {
            burst.push_back(depart(m_nextSlot++));
        }
        m_conversation.link.sendAll(burst);
    }
    if (!nextSend() && std::exchange(m_newWindow, false)) {
        m_conversation.timer.await(m_conversation.now);
    } else if (gap > Duration::zero()) {
        m_conversation.timer.postpone(m_conversation.now);
    }
}

void Sender::onDuplicateAck() {
    const bool refusesZero =
        m_acknowledged + 1 == BlockNumbering::firstWrapped && !m_agreement.rolloverAgreed;
    if (refusesZero && std::exchange(m_sentSinceRefusal, false) &&
        ++m_refusalsOfZero == refusalsThatMeanOne) {
        m_agreement.numbering = BlockNumbering(1);
        sendWindow();
        return;
    }
    const Duration echoTime = std::max(2 * m_conversation.timer.roundTrip(), shortestEcho);
    if (m_agreement.codec.coding() != Coding::Plain && m_conversation.now - m_lastSent > echoTime &&
        !nextSend()) {
        m_throttle.lost();
        sendWindow();
    }
}

void Sender::startWindow() {
    std::uint64_t length = m_agreement.window;
    if (m_acknowledged < BlockNumbering::firstWrapped && !m_agreement.rolloverAgreed) {
        length = std::min(length, BlockNumbering::firstWrapped - m_acknowledged);
    }
    for (; !holdsLast() && m_window.size() < length; m_ahead.pop_front()) {
        readAhead(1);
        m_window.push_back({std::move(m_ahead.front())});
    }
    m_newWindow = true;
    sendWindow();
    readAhead(std::min<std::size_t>(m_agreement.window, readAheadBytes / m_agreement.codec.blockSize()));
}

void Sender::readAhead(std::size_t blocks) {
    const BlockCodec& codec = m_agreement.codec;
    while (!m_sourceEnded && m_ahead.size() < blocks) {
        const ByteView read = ByteView(m_data).first(m_source.read(m_data));
        try {
            codec.code().requireEncodable(read, m_bytesRead);
        } catch (const Error& failure) {
            throw TransferError(ErrorCode::Undefined, failure.what()); // the peer chose the code
        }
        m_bytesRead += read.size();
        Bytes& payload = m_ahead.emplace_back();
        codec.encode(m_agreement.numbering.onWire(m_acknowledged + m_window.size() + m_ahead.size()), read,
                     payload);
        m_sourceEnded = codec.isLast(payload.size());
    }
}

void Sender::sendWindow() {
    m_nextSlot = 0;
    m_nextSend = m_conversation.now;
    sendDue();
}

Bytes Sender::depart(std::size_t slot) {
    Block& block = m_window[slot];
    Bytes datagram =
        serialize(DataPacket{m_agreement.numbering.onWire(m_acknowledged + 1 + slot), block.payload});
    if (m_settings.damage) {
        m_settings.damage(m_agreement.codec, ByteSpan(datagram).subspan(packetHeaderBytes), block.sends == 0);
    }
    ++block.sends;
    block.sentAt = m_conversation.now;
    m_highestSent = std::max<std::uint64_t>(m_highestSent, m_acknowledged + 1 + slot);
    m_lastSent = m_conversation.now;
    m_sentSinceRefusal = true;
    return datagram;
}

void Sender::complete(bool lastWasEmpty) {
    if (m_settings.extraEmptyBlock && !lastWasEmpty) {
        m_conversation.send(DataPacket{m_agreement.numbering.onWire(m_acknowledged + 1), {}});
        m_conversation.lingerUntil = m_conversation.now + senderLinger;
    }
    m_conversation.outcome = Outcome{.kind = Outcome::Kind::Complete, .bytes = m_bytesRead};
}

} // namespace bitmend
