#include "core/log/log_words.h"

#include "core/base/text.h"

#include <algorithm>

namespace bitmend {
namespace {

/// The grid counts bits from the left, where position 32 is. This maps either way between that index
/// and position - 1.
std::size_t mirrored(std::size_t bit) {
    return hamming32::wordBits - 1 - bit;
}

std::uint64_t passedBefore(const TransferLog::Checkpoint& checkpoint, const WordFilter& filter) {
    return filter.repairedBit ? checkpoint.repairs.at(mirrored(*filter.repairedBit))
                              : filter.countIn(checkpoint.tally.words);
}

WordRow rowOf(const PacketRecord& record, std::uint64_t firstWord, std::size_t inPacket, std::uint32_t word) {
    const std::string number = std::to_string(inPacket + 1);
    return {
        .index = firstWord + inPacket,
        .label = std::to_string(record.block) + (record.repeated ? "′:" : ":") + number,
        .title =
            "Word " + number + " of block " + grouped(record.block) + (record.repeated ? ", resent" : ""),
        .startsGroup = inPacket == 0,
        .word = hamming32::explain(word),
    };
}

} // namespace

std::uint64_t LogWords::countBefore(std::uint64_t end, const WordFilter& filter) const {
    const auto start =
        m_log->lastCheckpointWhere([&](const auto& at) { return at.tally.words.total() <= end; });
    std::uint64_t passed = passedBefore(start, filter);
    std::uint64_t firstWord = start.tally.words.total();
    for (const PacketRecord& record : m_log->records(start.record, TransferLog::checkpointInterval)) {
        if (firstWord == end) {
            break;
        }
        if (firstWord + record.words() > end) {
            for (const Match& match : matches(record, filter)) {
                passed += firstWord + match.inPacket < end ? 1 : 0;
            }
            break;
        }
        passed += matchCount(record, filter);
        firstWord += record.words();
    }
    return passed;
}

std::vector<WordRow> LogWords::rows(const WordFilter& filter, std::uint64_t skip, std::size_t count) const {
    std::vector<WordRow> rows;
    // Each round jumps to the checkpoint before the next match, however far away that is.
    for (std::size_t before = count; rows.size() < count && rows.size() != before;) {
        before = rows.size();
        const auto start = m_log->lastCheckpointWhere(
            [&](const auto& at) { return passedBefore(at, filter) <= skip + before; });
        std::uint64_t toSkip = skip + before - passedBefore(start, filter);
        std::uint64_t firstWord = start.tally.words.total();
        for (const PacketRecord& record : m_log->records(start.record, TransferLog::checkpointInterval)) {
            const std::uint64_t here = rows.size() < count ? matchCount(record, filter) : 0;
            if (here > toSkip) {
                const std::vector<Match> found = matches(record, filter);
                for (std::size_t i = toSkip; i < found.size() && rows.size() < count; ++i) {
                    rows.push_back(rowOf(record, firstWord, found[i].inPacket, found[i].word));
                }
            }
            toSkip -= std::min(toSkip, here);
            firstWord += record.words();
        }
    }
    return rows;
}

std::vector<LogWords::Match> LogWords::matches(const PacketRecord& record, const WordFilter& filter) const {
    const bool any = filter.repairedBit
                         ? (record.repairedPositions >> mirrored(*filter.repairedBit) & 1U) != 0
                         : filter.countIn(record.verdicts()) > 0;
    if (!any) {
        return {};
    }
    const Bytes datagram = m_log->datagram(record);
    std::vector<Match> found;
    for (std::size_t index = 0; index < record.words(); ++index) {
        const std::uint32_t word = hamming32::wordAt(ByteView(datagram).subspan(packetHeaderBytes), index);
        const hamming32::Diagnosis diagnosis = hamming32::diagnose(word);
        if (filter.passes(diagnosis.verdict, diagnosis.position == 0
                                                 ? std::nullopt
                                                 : std::optional(mirrored(diagnosis.position - 1U)))) {
            found.push_back({index, word});
        }
    }
    return found;
}

std::uint64_t LogWords::matchCount(const PacketRecord& record, const WordFilter& filter) const {
    return filter.repairedBit ? matches(record, filter).size() : filter.countIn(record.verdicts());
}

} // namespace bitmend
