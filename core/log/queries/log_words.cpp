#include "core/log/queries/log_words.h"

#include "core/base/text.h"
#include "core/blocks/coded_payload.h"
#include "core/log/queries/hindsight.h"

#include <algorithm>

namespace bitmend {
namespace {

/// The grid counts bits from the left, and the index from the right. Unset for a bit that the index lacks.
std::optional<std::size_t> indexedPosition(const BlockCodec& codec, std::size_t bit) {
    const std::size_t wordBits = codec.code().shape().wordBits;
    return bit < wordBits && wordBits <= PositionCounts{}.size() ? std::optional(wordBits - 1 - bit)
                                                                 : std::nullopt;
}

std::uint64_t passedBefore(const TransferLog::Checkpoint& checkpoint, const WordFilter& filter,
                           const BlockCodec& codec) {
    if (!filter.repairedBit) {
        return filter.countIn(checkpoint.tally.words);
    }
    const std::optional<std::size_t> position = indexedPosition(codec, *filter.repairedBit);
    return position ? checkpoint.repairs[*position] : 0;
}

bool mayHoldMatch(const PacketRecord& record, const WordFilter& filter, const BlockCodec& codec) {
    if (!filter.repairedBit) {
        return filter.countIn(record.verdicts()) > 0;
    }
    const std::optional<std::size_t> position = indexedPosition(codec, *filter.repairedBit);
    return position && (record.repairedPositions >> *position & 1U) != 0;
}

/// The words of one packet that pass a filter. It reads the disk only if the record says that some do.
class PacketMatches {
public:
    PacketMatches(const TransferLog& log, const BlockCodec& codec, const PacketRecord& record,
                  const WordFilter& filter) {
        if (!mayHoldMatch(record, filter, codec)) {
            return;
        }
        m_words.emplace(codec, ByteView(log.datagram(record)).subspan(packetHeaderBytes));
        for (std::size_t index = 0; index < record.words(); ++index) {
            if (const WordDiagnosis found = m_words->diagnose(index);
                filter.passes(found.verdict, found.repairedBit)) {
                m_indices.push_back(index);
            }
        }
    }

    const std::vector<std::size_t>& indices() const { return m_indices; }
    WordExplanation explain(std::size_t index) const { return m_words->explain(index); }

private:
    std::optional<CodedPayload> m_words;
    std::vector<std::size_t> m_indices;
};

std::uint64_t matchCount(const TransferLog& log, const BlockCodec& codec, const PacketRecord& record,
                         const WordFilter& filter) {
    return filter.repairedBit ? PacketMatches(log, codec, record, filter).indices().size()
                              : filter.countIn(record.verdicts());
}

WordRow rowOf(const PacketRecord& record, std::uint64_t firstWord, std::size_t inPacket, WordExplanation word,
              const BlockCodec& codec) {
    const std::string number = std::to_string(inPacket + 1);
    if (codec.extensions().interleave) {
        const std::size_t one = codec.wireBitOf(record.payloadSize(), inPacket, 0);
        const std::size_t other = codec.wireBitOf(record.payloadSize(), inPacket, word.received.size() - 1);
        word.summary += " Interleaved: its bits travelled apart, from bit " + grouped(std::min(one, other)) +
                        " to bit " + grouped(std::max(one, other)) + " of the payload";
        word.summary +=
            word.repairedBit
                ? "; the flipped one was bit " +
                      grouped(codec.wireBitOf(record.payloadSize(), inPacket, *word.repairedBit)) + '.'
                : ".";
    }
    return {
        .index = firstWord + inPacket,
        .label = std::to_string(record.block) + (record.repeated ? "′:" : ":") + number,
        .title =
            "Word " + number + " of block " + grouped(record.block) + (record.repeated ? ", resent" : ""),
        .startsGroup = inPacket == 0,
        .word = std::move(word),
    };
}

} // namespace

std::uint64_t LogWords::countBefore(std::uint64_t end, const WordFilter& filter) const {
    const auto start =
        m_log->lastCheckpointWhere([&](const auto& at) { return at.tally.words.total() <= end; });
    const std::vector<PacketRecord> records = m_log->records(start.record, TransferLog::checkpointInterval);
    const BlockCodec codec = m_log->status().codec(); // after the records, or it might be older than they
    std::uint64_t passed = passedBefore(start, filter, codec);
    std::uint64_t firstWord = start.tally.words.total();
    for (const PacketRecord& record : records) {
        if (firstWord == end) {
            break;
        }
        if (firstWord + record.words() > end) {
            const PacketMatches found(*m_log, codec, record, filter);
            for (const std::size_t inPacket : found.indices()) {
                passed += firstWord + inPacket < end ? 1 : 0;
            }
            break;
        }
        passed += matchCount(*m_log, codec, record, filter);
        firstWord += record.words();
    }
    return passed;
}

std::vector<WordRow> LogWords::rows(const WordFilter& filter, std::uint64_t skip, std::size_t count) const {
    std::vector<WordRow> rows;
    const TransferStatus status = m_log->status();
    if (status.state.tally.words.total() == 0) { // nor is the code settled yet
        return rows;
    }
    const BlockCodec codec = status.codec();
    // Each round jumps to the checkpoint before the next match, however far away that is.
    for (std::size_t before = count; rows.size() < count && rows.size() != before;) {
        before = rows.size();
        const auto start = m_log->lastCheckpointWhere(
            [&](const auto& at) { return passedBefore(at, filter, codec) <= skip + before; });
        std::uint64_t toSkip = skip + before - passedBefore(start, filter, codec);
        std::uint64_t firstWord = start.tally.words.total();
        for (const PacketRecord& record : m_log->records(start.record, TransferLog::checkpointInterval)) {
            const std::uint64_t here = rows.size() < count ? matchCount(*m_log, codec, record, filter) : 0;
            if (here > toSkip) {
                const PacketMatches found(*m_log, codec, record, filter);
                const PacketHindsight hindsight(*m_log, codec, record);
                for (std::size_t i = toSkip; i < found.indices().size() && rows.size() < count; ++i) {
                    const std::size_t inPacket = found.indices()[i];
                    rows.push_back(rowOf(record, firstWord, inPacket, found.explain(inPacket), codec));
                    rows.back().codeName = codec.code().name();
                    hindsight.annotate(rows.back(), inPacket);
                }
            }
            toSkip -= std::min(toSkip, here);
            firstWord += record.words();
        }
    }
    return rows;
}

} // namespace bitmend
