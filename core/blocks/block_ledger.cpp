#include "core/blocks/block_ledger.h"

#include <algorithm>
#include <limits>

namespace bitmend {

BlockLedger::BlockLedger(BlockCodec codec, std::uint64_t window, std::optional<BlockNumbering> agreed,
                         Vantage vantage)
    : m_reader(std::move(codec)), m_window(window), m_vantage(vantage),
      m_numbering(agreed.value_or(BlockNumbering())), m_rolloverSettled(agreed.has_value()) {}

BlockEntry BlockLedger::enter(std::uint16_t number, ByteView payload, Condition condition) {
    const bool understood = followRollover(number);
    BlockEntry entry{.fate = BlockFate::MayRollOver,
                     .block = blockNumbered(number),
                     .reading = decode(number, payload, condition)};
    if (understood) {
        judge(entry, number, payload, condition);
    }
    if (entry.fate == BlockFate::Outside || entry.fate == BlockFate::MayRollOver) {
        return entry;
    }
    entry.repeated = m_seen.insert(entry.block, entry.block + 1) == 0;
    m_highest = std::max(m_highest, entry.block);
    m_rolloverSettled = m_rolloverSettled || m_highest >= BlockNumbering::firstWrapped;
    if (entry.fate == BlockFate::Accepted) {
        accept(entry, payload);
    }
    entry.last = entry.block == m_last;
    return entry;
}

std::uint64_t BlockLedger::blockNumbered(std::uint16_t number) const {
    constexpr std::uint64_t halfOfAllNumbers = 32767;
    const std::uint64_t first = m_highest - std::min(m_highest, halfOfAllNumbers);
    return m_numbering.find(number, first, std::numeric_limits<std::uint64_t>::max()).value_or(0);
}

bool BlockLedger::followRollover(std::uint16_t number) {
    constexpr unsigned sightingsThatMeanOne = 3;
    const bool receiving = m_vantage == Vantage::Receiver;
    if (m_rolloverSettled || number != 1 ||
        (receiving ? contiguous() : m_highest) + 1 != BlockNumbering::firstWrapped) {
        return true;
    }
    if (receiving && m_window > 1 && ++m_sightingsOfOne < sightingsThatMeanOne) {
        return false;
    }
    m_numbering = BlockNumbering(1);
    m_rolloverSettled = true;
    return true;
}

bool BlockLedger::isInWindow(std::uint64_t block) const {
    if (m_vantage == Vantage::Onlooker) {
        return block <= m_last.value_or(m_highestAccepted + m_window);
    }
    return block <= contiguous() + m_window && (m_rolloverSettled || block <= BlockNumbering::firstWrapped);
}

bool BlockLedger::isWanted(std::uint64_t block) const {
    return block > 0 && block <= m_last.value_or(block) && !m_accepted.contains(block) &&
           (m_vantage == Vantage::Onlooker || isInWindow(block));
}

BlockReading BlockLedger::decode(std::uint16_t number, ByteView payload, Condition condition) {
    const BlockCodec& codec = m_reader.codec();
    const bool truncated = condition == Condition::Truncated;
    // A part of a classic payload still shows its words, but a part of any other may not.
    if (codec.extensions().any() && (truncated || !codec.isValid(payload.size()))) {
        return {.checkFailed = codec.extensions().blockCheck && !truncated};
    }
    if (codec.coding() == Coding::Plain || condition == Condition::Clean) {
        return {.words = {.clean = codec.wordCount(payload.size())}};
    }
    return codec.decode(number, payload, m_data);
}

std::optional<std::uint64_t> BlockLedger::trueBlockOf(std::uint16_t number, ByteView payload) {
    for (unsigned bit = 0; bit < 16; ++bit) {
        const auto other = static_cast<std::uint16_t>(number ^ 1U << bit);
        const std::uint64_t block = blockNumbered(other);
        if (isWanted(block) && isInWindow(block) && codec().decode(other, payload, m_data).usable()) {
            return block;
        }
    }
    return std::nullopt;
}

void BlockLedger::judge(BlockEntry& entry, std::uint16_t number, ByteView payload, Condition condition) {
    const bool checked = codec().extensions().blockCheck;
    const bool fits = codec().isValid(payload.size());
    const auto trueBlock = entry.reading.checkFailed && fits ? trueBlockOf(number, payload) : std::nullopt;
    if (trueBlock) {
        entry.fate = BlockFate::Misnumbered;
        entry.block = *trueBlock;
    } else if (checked && !entry.reading.usable() && !isInWindow(entry.block)) {
        entry.fate = BlockFate::Outside;
        entry.block = 0;
    } else if (!isWanted(entry.block)) {
        entry.fate = m_accepted.contains(entry.block) ? BlockFate::Duplicate : BlockFate::Outside;
    } else if (condition == Condition::Truncated) {
        entry.fate = BlockFate::Damaged;
    } else if (!fits) {
        entry.fate = checked ? BlockFate::Damaged : BlockFate::Unfit;
    } else {
        if (checked && !entry.reading.usable()) {
            entry.reading.copiesCombined = m_reader.combine(entry.block, number, payload, m_data);
        }
        entry.fate = entry.reading.usable() ? BlockFate::Accepted : BlockFate::Damaged;
    }
}

void BlockLedger::accept(BlockEntry& entry, ByteView payload) {
    m_reader.forget(entry.block);
    m_accepted.insert(entry.block, entry.block + 1);
    m_highestAccepted = std::max(m_highestAccepted, entry.block);
    if (codec().isLast(payload.size())) {
        m_last = entry.block;
    }
    entry.data = codec().coding() == Coding::Plain ? payload : ByteView(m_data);
}

} // namespace bitmend
