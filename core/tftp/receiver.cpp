#include "core/tftp/receiver.h"

#include "core/base/text.h"

#include <algorithm>

namespace bitmend {
namespace {

constexpr unsigned sightingsThatMeanOne = 3;
// Peers repeat after 1 to 5 s. Nobody waits for a server's session to end, but somebody waits for a client.
constexpr Duration serverLinger = std::chrono::seconds(6);
constexpr Duration shortestClientLinger = std::chrono::milliseconds(1200);
constexpr Duration longestClientLinger = std::chrono::seconds(3);

} // namespace

Receiver::Receiver(Conversation& conversation, const Agreement& agreement, const FileRules& rules,
                   ByteSink& sink)
    : m_conversation(conversation), m_agreement(agreement), m_reader(agreement.codec), m_sink(sink),
      m_file(rules, sink), m_sizeKnown(rules.size.has_value()) {}

void Receiver::onData(const DataPacket& packet) {
    const std::optional<std::uint64_t> block = placeInWindow(packet.block);
    const bool wanted = block && !m_early.contains(*block);
    if (!wanted && nackIfMisnumbered(packet)) {
        return;
    }
    if (!block) {
        m_conversation.sawLoss = true;
        return;
    }
    checkPayloadSize(*block, packet.payload.size());
    const BlockReading reading =
        wanted ? m_reader.read(*block, packet.block, packet.payload, m_data) : BlockReading{};
    if (!reading.usable() && nackIfMisnumbered(packet)) {
        return;
    }
    m_conversation.heardCleanData = wanted && reading.clean();
    const bool last = m_agreement.codec.isLast(packet.payload.size());
    m_sawWindowEnd = m_sawWindowEnd || last || *block == m_acknowledged + m_agreement.window;

    if (wanted) {
        m_conversation.timer.answered(m_conversation.now);
        m_risk.add(reading, m_nacks.contains(*block));
        if (!reading.usable()) {
            reject(*block);
            return;
        }
        m_nacks.erase(*block);
        if (*block == m_received + 1) {
            store(m_data, last);
        } else {
            m_early[*block] = {m_data, last};
        }
    }
    while (!m_storedLast && m_early.contains(m_received + 1)) {
        const EarlyBlock next = std::move(m_early.extract(m_received + 1).mapped());
        store(next.data, next.last);
    }
    answerProgress();
}

void Receiver::onTimeout() {
    if (m_nacks.contains(m_received + 1)) {
        m_conversation.send(NackPacket{m_agreement.numbering.onWire(m_received + 1)});
    } else {
        acknowledge();
    }
}

void Receiver::onLateData(const DataPacket& packet) {
    if (packet.block == m_agreement.numbering.onWire(m_received)) {
        acknowledge();
    }
}

void Receiver::acknowledge() {
    m_acknowledged = m_received;
    m_sawWindowEnd = false;
    m_conversation.send(AckPacket{m_agreement.numbering.onWire(m_received)});
}

std::optional<std::uint64_t> Receiver::placeInWindow(std::uint16_t number) {
    std::uint64_t furthest = m_received + m_agreement.window;
    if (m_received < BlockNumbering::firstWrapped && !m_agreement.rolloverAgreed) {
        furthest = std::min(furthest, BlockNumbering::firstWrapped);
        if (number == 1 && m_received + 1 == BlockNumbering::firstWrapped &&
            !m_nacks.contains(m_received + 1)) {
            noticeRolloverToOne();
        }
    }
    return m_agreement.numbering.find(number, m_received + 1, furthest);
}

bool Receiver::nackIfMisnumbered(const DataPacket& packet) {
    const BlockCodec& codec = m_agreement.codec;
    if (!codec.extensions().blockCheck || !codec.isValid(packet.payload.size()) ||
        !codec.decode(packet.block, packet.payload, m_data).checkFailed) {
        return false;
    }
    for (unsigned bit = 0; bit < 16; ++bit) {
        const auto number = static_cast<std::uint16_t>(packet.block ^ 1U << bit);
        const std::optional<std::uint64_t> block = placeInWindow(number);
        if (block && !m_early.contains(*block) && codec.decode(number, packet.payload, m_data).usable()) {
            m_conversation.timer.answered(m_conversation.now);
            reject(*block);
            return true;
        }
    }
    return false;
}

void Receiver::noticeRolloverToOne() {
    if (m_agreement.window > 1 && ++m_sightingsOfOne < sightingsThatMeanOne) {
        acknowledge();
        return;
    }
    if (m_agreement.window > 1 && !m_sizeKnown) {
        throw TransferError(
            ErrorCode::Undefined,
            m_conversation.peerName() +
                " seems to follow block 65535 with block 1, "
                "which in a window and without tsize cannot be told from a loss: use a window size of 1");
    }
    m_agreement.numbering = BlockNumbering(1);
}

void Receiver::checkPayloadSize(std::uint64_t block, std::size_t size) const {
    const BlockCodec& codec = m_agreement.codec;
    if (!codec.isValid(size)) {
        throw TransferError(
            ErrorCode::IllegalOperation,
            "block " + grouped(block) + " holds " + counted(size, "byte") +
                (size > codec.blockSize()   ? ", more than the block size of " + grouped(codec.blockSize())
                 : codec.extensions().any() ? ", which does not suit the layout that was agreed"
                                            : ", which is not a whole number of 4-byte words"));
    }
}

void Receiver::reject(std::uint64_t block) {
    const unsigned copies = ++m_nacks[block];
    if (copies > m_conversation.timer.patience().nacksPerBlock()) {
        throw TransferError(ErrorCode::Undefined,
                            "block " + grouped(block) + " was still uncorrectable after " +
                                counted(copies - 1, "NACK") + ": the link is too noisy");
    }
    m_conversation.send(NackPacket{m_agreement.numbering.onWire(block)});
    if (m_agreement.window == 1) { // in a window, the next DATA is no answer to this
        m_conversation.timer.await(m_conversation.now);
    }
}

void Receiver::store(ByteView data, bool last) {
    m_file.add(data);
    ++m_received;
    m_storedLast = last;
}

void Receiver::answerProgress() {
    if (m_storedLast) {
        complete();
        return;
    }
    const bool reachedWrap = m_received == BlockNumbering::firstWrapped && m_acknowledged < m_received &&
                             !m_agreement.rolloverAgreed;
    const bool whole = m_received >= m_acknowledged + m_agreement.window || reachedWrap;
    const bool lostOne = !whole && m_sawWindowEnd && !m_nacks.contains(m_received + 1);
    if (whole || lostOne) {
        const bool advances = m_received > m_acknowledged;
        m_conversation.sawLoss = m_conversation.sawLoss || lostOne;
        acknowledge();
        if (advances) {
            m_conversation.timer.await(m_conversation.now);
        }
        m_sink.catchUp();
    }
}

void Receiver::complete() {
    m_conversation.outcome = m_file.finish();
    acknowledge();
    const Duration twoTimeouts = 2 * m_conversation.timer.timeout();
    if (m_conversation.peer == Side::Client) {
        m_conversation.lingerUntil = m_conversation.now + std::max(twoTimeouts, serverLinger);
    } else if (m_conversation.sawLoss) {
        m_conversation.lingerUntil =
            m_conversation.now + std::clamp(twoTimeouts, shortestClientLinger, longestClientLinger);
    }
}

} // namespace bitmend
