#include "core/log/queries/log_words.h"

#include "core/base/text.h"
#include "core/log/queries/hindsight.h"

#include <algorithm>

namespace bitmend {
namespace {

/// A filter, and what the index can tell of it without the disk.
class IndexedFilter {
public:
    IndexedFilter(const WordFilter& filter, const Code* charted) : m_filter(filter) {
        // The grid counts bits from the left, and the index from the right.
        if (filter.repairedBit && charted != nullptr && *filter.repairedBit < charted->shape().wordBits) {
            m_position = charted->shape().wordBits - 1 - *filter.repairedBit;
        }
    }

    const WordFilter& filter() const { return m_filter; }

    std::uint64_t passedBefore(const TransferLog::Checkpoint& checkpoint) const {
        if (!m_filter.repairedBit) {
            return m_filter.countIn(checkpoint.tally.words);
        }
        return m_position ? checkpoint.repairs[*m_position] : 0;
    }

    bool mayMatchIn(const PacketRecord& record) const {
        if (!m_filter.repairedBit) {
            return m_filter.countIn(record.verdicts()) > 0;
        }
        return m_position && (record.repairedPositions >> *m_position & 1U) != 0;
    }

private:
    WordFilter m_filter;
    std::optional<std::size_t> m_position;
};

/// The words of one packet that pass a filter. It reads the disk only if the record says that some do.
class PacketMatches {
public:
    PacketMatches(const TransferLog& log, const PacketRecord& record, const IndexedFilter& indexed) {
        if (!indexed.mayMatchIn(record)) {
            return;
        }
        m_words = log.status().state.wordsOf(record, log.datagram(record));
        const bool cleanPasses = indexed.filter().passes(WordDiagnosis{});
        std::size_t damaged = m_words->nextDamaged(0);
        for (std::size_t index = 0; index < std::min(record.words(), m_words->count()); ++index) {
            if (index == damaged ? indexed.filter().passes(m_words->diagnose(index)) : cleanPasses) {
                m_indices.push_back(index);
            }
            damaged = index == damaged ? m_words->nextDamaged(index + 1) : damaged;
        }
    }

    const std::vector<std::size_t>& indices() const { return m_indices; }
    const CodedPayload& words() const { return *m_words; }

private:
    std::optional<CodedPayload> m_words;
    std::vector<std::size_t> m_indices;
};

std::uint64_t matchCount(const TransferLog& log, const PacketRecord& record, const IndexedFilter& indexed) {
    return indexed.filter().repairedBit ? PacketMatches(log, record, indexed).indices().size()
                                        : indexed.filter().countIn(record.verdicts());
}

std::string interleavingRemark(const PacketRecord& record, std::size_t inPacket, const WordExplanation& word,
                               const BlockCodec& codec) {
    const auto wireBit = [&](std::size_t bit) {
        return codec.wireBitOf(record.payloadSize(), inPacket, bit);
    };
    const std::size_t one = wireBit(0);
    const std::size_t other = wireBit(word.received.size() - 1);
    std::string remark = " Interleaved: its bits travelled apart, from bit " + grouped(std::min(one, other)) +
                         " to bit " + grouped(std::max(one, other)) + " of the payload";
    const std::span<const std::size_t> repairs = word.repairs();
    if (!repairs.empty()) {
        remark += (repairs.size() == 1 ? "; the flipped one was bit " : "; the first flipped one was bit ") +
                  grouped(wireBit(repairs.front()));
    }
    return remark + '.';
}

WordRow rowOf(const PacketRecord& record, std::uint64_t firstWord, std::size_t inPacket,
              const CodedPayload& words) {
    const std::string number = std::to_string(inPacket + 1);
    const bool unnumbered = record.inStream && record.outside;
    const std::string packet =
        unnumbered ? "a ruined packet" : (record.inStream ? "packet " : "block ") + grouped(record.block);
    return {
        .index = firstWord + inPacket,
        .label = (unnumbered ? "?" : std::to_string(record.block)) + (record.repeated ? "′:" : ":") + number,
        .title = "Word " + number + " of " + packet + (record.repeated ? ", resent" : ""),
        .startsGroup = inPacket == 0,
        .word = words.explain(inPacket),
        .codeName = words.code().name(),
    };
}

/// Adds the rows of a packet's matches but the first `skip`, until there are `count` rows in all.
void addRows(std::vector<WordRow>& rows, std::size_t count, const TransferLog& log,
             const PacketRecord& record, std::uint64_t firstWord, const PacketMatches& found,
             std::size_t skip) {
    const BlockCodec codec = log.status().codec();
    const PacketHindsight hindsight(log, found.words().code(), record);
    for (std::size_t match = skip; match < found.indices().size() && rows.size() < count; ++match) {
        const std::size_t inPacket = found.indices()[match];
        WordRow& row = rows.emplace_back(rowOf(record, firstWord, inPacket, found.words()));
        if (codec.extensions().interleave) {
            row.word.summary += interleavingRemark(record, inPacket, row.word, codec);
        }
        hindsight.annotate(row, inPacket);
    }
}

} // namespace

std::uint64_t LogWords::countBefore(std::uint64_t end, const WordFilter& filter) const {
    const auto start =
        m_log->lastCheckpointWhere([&](const auto& at) { return at.tally.words.total() <= end; });
    const std::vector<PacketRecord> records = m_log->records(start.record, TransferLog::checkpointInterval);
    // After the records, or it might be older than they.
    const IndexedFilter indexed(filter, m_log->status().state.chartedCode());
    std::uint64_t passed = indexed.passedBefore(start);
    std::uint64_t firstWord = start.tally.words.total();
    for (const PacketRecord& record : records) {
        if (firstWord == end) {
            break;
        }
        if (firstWord + record.words() > end) {
            const PacketMatches found(*m_log, record, indexed);
            for (const std::size_t inPacket : found.indices()) {
                passed += firstWord + inPacket < end ? 1 : 0;
            }
            break;
        }
        passed += matchCount(*m_log, record, indexed);
        firstWord += record.words();
    }
    return passed;
}

std::vector<WordRow> LogWords::rows(const WordFilter& filter, std::uint64_t skip, std::size_t count) const {
    std::vector<WordRow> rows;
    const IndexedFilter indexed(filter, m_log->status().state.chartedCode());
    // Each round jumps to the checkpoint before the next match, however far away that is.
    for (std::size_t before = count; rows.size() < count && rows.size() != before;) {
        before = rows.size();
        const auto start = m_log->lastCheckpointWhere(
            [&](const auto& at) { return indexed.passedBefore(at) <= skip + before; });
        std::uint64_t toSkip = skip + before - indexed.passedBefore(start);
        std::uint64_t firstWord = start.tally.words.total();
        for (const PacketRecord& record : m_log->records(start.record, TransferLog::checkpointInterval)) {
            const std::uint64_t here = rows.size() < count ? matchCount(*m_log, record, indexed) : 0;
            if (here > toSkip) {
                addRows(rows, count, *m_log, record, firstWord, PacketMatches(*m_log, record, indexed),
                        toSkip);
            }
            toSkip -= std::min(toSkip, here);
            firstWord += record.words();
        }
    }
    return rows;
}

} // namespace bitmend
