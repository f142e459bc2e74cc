#include "core/tftp/receiver.h"

#include "core/base/text.h"

#include <algorithm>
#include <utility>

namespace bitmend {
namespace {

// Peers repeat after 1 to 5 s. Nobody waits for a server's session to end, but somebody waits for a client.
constexpr Duration serverLinger = std::chrono::seconds(6);
constexpr Duration minClientLinger = std::chrono::milliseconds(1200);
constexpr Duration maxClientLinger = std::chrono::seconds(3);
constexpr Duration commitPollInterval = std::chrono::milliseconds(1);
/// Beyond two windows of them, duplicates more likely mean that our ACK was lost.
constexpr std::uint64_t extraDuplicates = 8;

} // namespace

Receiver::Receiver(Conversation& conversation, const Agreement& agreement, const FileRules& rules,
                   ByteSink& sink)
    : m_conversation(conversation), m_agreement(agreement),
      m_ledger(agreement.codec, agreement.window,
               agreement.rolloverAgreed ? std::optional(agreement.numbering) : std::nullopt,
               BlockLedger::Vantage::Receiver),
      m_sink(sink), m_file(rules, sink), m_sizeKnown(rules.size.has_value()) {}

void Receiver::onData(const DataPacket& packet) {
    if (m_nextCommitPoll) {
        return;
    }
    const BlockEntry entry = m_ledger.enter(packet.block, packet.payload);
    if (entry.fate == BlockFate::MayRollOver) {
        acknowledge();
    }
    if (entry.fate == BlockFate::MayRollOver || entry.fate == BlockFate::Outside ||
        entry.block <= m_received) {
        onDuplicate();
        return;
    }
    if (entry.fate == BlockFate::Unfit) {
        refuseSize(entry.block, packet.payload.size());
    }
    m_sawWindowEnd = m_sawWindowEnd || entry.last || entry.block == m_acknowledged + m_agreement.window;
    if (entry.fate == BlockFate::Duplicate) {
        onDuplicate();
    } else {
        m_lastArrival = m_conversation.now;
        m_duplicatesInARow = 0;
        m_conversation.heardCleanData = entry.reading.clean();
        m_conversation.timer.answered(m_conversation.now);
        m_risk.add(entry.reading, m_nacks.contains(entry.block));
        if (entry.fate != BlockFate::Accepted) {
            reject(entry.block);
            return;
        }
        // Until the first block has come, the timers know too little for a time-out to mean a loss.
        m_conversation.sawLoss = m_conversation.sawLoss && (m_received > 0 || entry.last);
        keep(entry);
    }
    answerProgress();
}

void Receiver::onDuplicate() {
    // A sender cannot know how long its first window takes to cross, so its probe behind that shows no loss.
    const bool probesFirstWindow = m_agreement.window > 1 && m_received == m_agreement.window;
    m_conversation.sawLoss = m_conversation.sawLoss || !probesFirstWindow;
    RetryTimer& timer = m_conversation.timer;
    const Duration gap = m_conversation.now - std::exchange(m_lastArrival, m_conversation.now);
    if (gap <= timer.roundTrip().expected(m_agreement.exchangeBytes()) &&
        ++m_duplicatesInARow <= 2 * m_agreement.window + extraDuplicates) {
        timer.postpone(m_conversation.now);
    }
}

void Receiver::onTimeout() {
    if (m_nacks.contains(m_received + 1)) {
        m_conversation.send(NackPacket{m_ledger.numbering().onWire(m_received + 1)});
    } else {
        acknowledge();
    }
}

void Receiver::onLateData(const DataPacket& packet) {
    if (packet.block == m_ledger.numbering().onWire(m_received)) {
        acknowledge();
    }
}

void Receiver::askForMore() {
    acknowledge();
    await();
}

void Receiver::catchUp() {
    if (std::exchange(m_sinkMayCatchUp, false)) {
        m_sink.catchUp();
    }
}

void Receiver::await() {
    m_conversation.timer.await(m_conversation.now, {m_agreement.exchangeBytes()});
}

void Receiver::acknowledge() {
    m_acknowledged = m_received;
    m_sawWindowEnd = false;
    m_conversation.send(AckPacket{m_ledger.numbering().onWire(m_received)});
}

void Receiver::keep(const BlockEntry& entry) {
    if (m_ledger.numbering().rollsToOne() && !m_agreement.rolloverAgreed && m_agreement.window > 1 &&
        !m_sizeKnown) {
        throw TransferError(
            ErrorCode::Undefined,
            m_conversation.peerName() +
                " seems to follow block 65535 with block 1, "
                "which in a window and without tsize cannot be told from a loss: use a window size of 1");
    }
    m_nacks.erase(entry.block);
    if (entry.block != m_received + 1) {
        m_early[entry.block].assign(entry.data.begin(), entry.data.end());
        return;
    }
    store(entry.data);
    while (m_received != m_ledger.lastBlock() && m_early.contains(m_received + 1)) {
        store(m_early.extract(m_received + 1).mapped());
    }
}

void Receiver::refuseSize(std::uint64_t block, std::size_t size) const {
    const BlockCodec& codec = m_agreement.codec;
    throw TransferError(ErrorCode::IllegalOperation,
                        "block " + grouped(block) + " holds " + counted(size, "byte") +
                            (size > codec.blockSize()
                                 ? ", more than the block size of " + grouped(codec.blockSize())
                             : codec.extensions().any() ? ", which does not suit the layout that was agreed"
                                                        : ", which is not a whole number of 4-byte words"));
}

void Receiver::reject(std::uint64_t block) {
    const unsigned copies = ++m_nacks[block];
    if (copies > m_conversation.timer.maxNacks()) {
        throw TransferError(ErrorCode::Undefined,
                            "block " + grouped(block) + " was still uncorrectable after " +
                                counted(copies - 1, "NACK") + ": the link is too noisy");
    }
    m_conversation.send(NackPacket{m_ledger.numbering().onWire(block)});
    if (m_agreement.window == 1) { // in a window, the next DATA is no answer to this
        await();
    }
}

void Receiver::store(ByteView data) {
    m_file.add(data);
    ++m_received;
}

void Receiver::answerProgress() {
    if (m_received == m_ledger.lastBlock()) {
        m_file.close();
        commitIfReady();
        return;
    }
    const bool reachedWrap = m_received == BlockNumbering::firstWrapped && m_acknowledged < m_received &&
                             !m_agreement.rolloverAgreed;
    const bool whole = m_received >= m_acknowledged + m_agreement.window || reachedWrap;
    const bool lostOne = !whole && m_sawWindowEnd && !m_nacks.contains(m_received + 1);
    if (whole || lostOne) {
        const bool advances = m_received > m_acknowledged;
        if (lostOne) {
            m_conversation.sawLoss = true;
            m_conversation.timer.allowQuickRepeats();
        }
        acknowledge();
        if (advances) {
            await();
        }
        m_sinkMayCatchUp = true;
    }
}

void Receiver::commitIfReady() {
    m_nextCommitPoll = m_conversation.now + commitPollInterval;
    if (!m_sink.readyToCommit()) {
        return;
    }
    m_nextCommitPoll.reset();
    m_conversation.outcome = m_file.finish();
    acknowledge();
    const Duration twoTimeouts = 2 * m_conversation.timer.rto();
    if (m_conversation.peer == Side::Client) {
        m_conversation.lingerUntil = m_conversation.now + std::max(twoTimeouts, serverLinger);
    } else if (m_conversation.sawLoss) {
        m_conversation.lingerUntil =
            m_conversation.now + std::clamp(twoTimeouts, minClientLinger, maxClientLinger);
    }
}

} // namespace bitmend
