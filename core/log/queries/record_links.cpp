#include "core/log/queries/record_links.h"

#include "core/log/queries/log_words.h"

namespace bitmend {
namespace {

/// An answer comes within a window of its DATA.
constexpr std::uint64_t furthestAnswer = 4096;

} // namespace

std::optional<std::uint64_t> dataRecordBehind(const TransferLog& log, std::uint64_t record) {
    const PacketRecord answer = log.record(record);
    if (answer.kind == RecordKind::Data) {
        return record;
    }
    if (!answer.isAnswer()) {
        return std::nullopt;
    }
    for (std::uint64_t back = 1; back <= std::min(record, furthestAnswer); ++back) {
        const PacketRecord earlier = log.record(record - back);
        if (earlier.kind == RecordKind::Data && earlier.block == answer.block &&
            !(earlier.inStream && earlier.outside)) {
            return record - back;
        }
    }
    return std::nullopt;
}

std::optional<std::uint64_t> tellingWordIn(const std::shared_ptr<const TransferLog>& log, std::uint64_t first,
                                           std::uint64_t end, const WordFilter& filter) {
    const LogWords words(log);
    const std::uint64_t firstWord = log->tallyBefore(first).words.total();
    const std::uint64_t endWord = log->tallyBefore(end).words.total();
    const WordFilter uncorrectable{false, false, filter.uncorrectable, filter.repairedBit};
    const WordFilter corrected{false, filter.corrected, false, filter.repairedBit};
    for (const WordFilter& kind : {uncorrectable, corrected, filter}) {
        const std::vector<WordRow> found = words.rows(kind, words.countBefore(firstWord, kind), 1);
        if (!found.empty() && found[0].index < endWord) {
            return found[0].index;
        }
    }
    return std::nullopt;
}

std::uint64_t tellingRecordIn(const std::shared_ptr<const TransferLog>& log, std::uint64_t first,
                              std::uint64_t end) {
    const std::uint64_t timeoutsBefore = log->tallyBefore(first).timeouts;
    if (log->tallyBefore(end).timeouts > timeoutsBefore) {
        std::uint64_t record = std::max(first, log->lastCheckpointWhere([&](const auto& at) {
                                                      return at.tally.timeouts <= timeoutsBefore;
                                                  })
                                                   .record);
        while (log->record(record).kind != RecordKind::Timeout) {
            ++record;
        }
        return record;
    }
    const std::optional<std::uint64_t> word = tellingWordIn(log, first, end, {});
    return word ? log->recordOfWord(*word).value_or(first) : first;
}

} // namespace bitmend
