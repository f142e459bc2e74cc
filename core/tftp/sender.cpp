#include "core/tftp/sender.h"

#include "core/base/text.h"

#include <utility>

namespace bitmend {
namespace {

constexpr unsigned refusalsThatMeanOne = 3;
constexpr Duration minEchoTime = std::chrono::milliseconds(20);
constexpr Duration unmeasuredEchoTime = std::chrono::milliseconds(500);
/// Long enough to swallow the ACK of the extra empty block, which would otherwise earn an ERROR.
constexpr Duration senderLinger = std::chrono::seconds(2);

/// About as much as can be read and encoded before a near peer answers.
constexpr std::size_t readAheadBytes = std::size_t{24} * 1024;

} // namespace

Sender::Sender(Conversation& conversation, const Agreement& agreement, ByteSource& source, const Pacer& pacer,
               SenderSettings settings)
    : m_conversation(conversation), m_agreement(agreement), m_source(source), m_pacer(pacer),
      m_settings(std::move(settings)), m_data(agreement.codec.capacity()) {
    startWindow();
}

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
        onRepeat();
        return;
    }
    m_conversation.timer.answered(m_conversation.now);
    const std::size_t delivered = *block - m_acknowledged;
    learnPace(delivered);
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
    if (++m_window[slot].nacks > m_conversation.timer.maxNacks()) {
        throw TransferError(ErrorCode::Undefined, "block " + grouped(*block) + " was NACKed " +
                                                      counted(m_window[slot].nacks, "time") +
                                                      ": the link is too noisy");
    }
    if (m_agreement.window == 1) {
        m_conversation.timer.answered(m_conversation.now);
    } else { // it need not answer what went out last
        m_conversation.timer.progressed(m_conversation.now);
    }
    m_conversation.outbox.push_back(depart(slot));
    m_resentDamaged = true;
    m_nextSend += m_pacer.gap(); // the resend takes a turn on the link too
    if (!nextSend()) {
        awaitAck();
    }
}

void Sender::onRepeat() {
    const bool refusesZero =
        m_acknowledged + 1 == BlockNumbering::firstWrapped && !m_agreement.rolloverAgreed;
    if (refusesZero && std::exchange(m_sentSinceRefusal, false) &&
        ++m_refusalsOfZero == refusalsThatMeanOne) {
        m_agreement.numbering = BlockNumbering(1);
        sendWindow();
        return;
    }
    m_heardRepeat = true;
    if (!nextSend() && !isEcho()) {
        sendWindow();
    }
}

/// Whether the peer's repeat may have set out before our window could reach it.
bool Sender::isEcho() const {
    if (m_window.size() > 1) {
        return m_probes.empty() || m_conversation.now - m_probes.front() < m_pacer.minRoundTrip();
    }
    if (m_agreement.codec.coding() == Coding::Plain) {
        return true;
    }
    const std::optional<Duration> expected =
        m_conversation.timer.roundTrip().expected(m_agreement.exchangeBytes());
    // With no measure, the wait grows fourfold with each copy, so that copies cannot pile up on a slow link.
    const unsigned copies = std::clamp(m_window.front().sends, 1U, 3U);
    return m_conversation.now - m_lastSent <=
           (expected ? std::max(2 * *expected, minEchoTime) : unmeasuredEchoTime * (1 << 2 * (copies - 1)));
}

void Sender::onTimeout() {
    if (!m_settings.repeatsUnasked) {
        return;
    }
    const RetryTimer& timer = m_conversation.timer;
    if (m_window.size() > 1 &&
        (timer.mayBeInFlight(m_conversation.now) || (m_probes.empty() && !m_heardRepeat))) {
        m_probes.push_back(m_conversation.now);
        m_conversation.outbox.push_back(depart(m_window.size() - 1));
    } else {
        sendWindow();
    }
}

std::optional<Instant> Sender::nextSend() const {
    return m_nextSlot < m_window.size() ? std::optional(m_nextSend) : std::nullopt;
}

std::optional<Bytes> Sender::nextBlock() {
    if (m_conversation.now < nextSend().value_or(Instant::max())) {
        return std::nullopt;
    }
    m_nextSend += m_pacer.gap();
    m_window[m_nextSlot].sentAt = m_conversation.now;
    Bytes datagram = depart(m_nextSlot++);
    if (nextSend()) {
        return datagram;
    }
    if (std::exchange(m_newWindow, false)) {
        awaitAck();
    } else {
        m_conversation.timer.repeated(m_conversation.now);
    }
    return datagram;
}

void Sender::catchUp() {
    readAhead(std::min<std::size_t>(m_agreement.window, readAheadBytes / m_agreement.codec.blockSize()));
}

void Sender::awaitAck() {
    m_conversation.timer.await(m_conversation.now, {m_agreement.exchangeBytes(), m_window.size()});
}

void Sender::learnPace(std::size_t delivered) {
    if (m_window.size() == 1 || m_nextSlot == 0 || (m_resentDamaged && delivered >= m_nextSlot)) {
        return;
    }
    const Instant answerable = m_conversation.now - m_pacer.minRoundTrip();
    Pacer::Round round{.sent = m_nextSlot, .delivered = std::min(delivered, m_nextSlot)};
    // Some receivers report a gap at the next block, and others at the window's end.
    const bool sawEnd = !nextSend() && m_window.back().sentAt <= answerable;
    const std::size_t cause = sawEnd ? m_nextSlot - 1 : std::min(round.delivered + 1, m_nextSlot - 1);
    round.roundTrip = m_conversation.now - m_window[cause].sentAt;
    if (!sawEnd && round.delivered + 1 >= m_nextSlot) { // the receiver's timer is shorter than our gap
        round = {.sent = m_window.size(), .delivered = m_window.size(), .roundTrip = m_pacer.minRoundTrip()};
    }
    for (const Instant probe : m_probes) {
        round.sinceProbe = probe <= answerable ? m_conversation.now - probe : round.sinceProbe;
    }
    if (round.delivered < round.sent) {
        m_conversation.timer.allowQuickRepeats();
    }
    m_pacer.learn(round);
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
    m_probes.clear();
    m_heardRepeat = m_resentDamaged = false;
}

Bytes Sender::depart(std::size_t slot) {
    Block& block = m_window[slot];
    Bytes datagram =
        serialize(DataPacket{m_agreement.numbering.onWire(m_acknowledged + 1 + slot), block.payload});
    if (m_settings.damage) {
        m_settings.damage(m_agreement.codec, ByteSpan(datagram).subspan(packetHeaderBytes), block.sends == 0);
    }
    ++block.sends;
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
