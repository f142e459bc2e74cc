#include "core/log/queries/time_slices.h"

#include <algorithm>

namespace bitmend {

std::vector<TimeSlice> sliceByTime(const TransferLog& log, std::size_t most) {
    const PacketSummary state = log.status().state;
    const Duration span = state.lastTime - state.firstTime;
    if (span <= Duration::zero() || most == 0) {
        return {};
    }
    const auto count = static_cast<std::int64_t>(
        std::clamp<std::uint64_t>(state.tally.blocks + state.tally.timeouts, 1, most));
    const Duration length = span / count + Duration(1);
    std::vector<TimeSlice> slices;
    Tally before;
    for (std::int64_t slice = 1; slice <= count; ++slice) {
        const std::uint64_t end =
            std::min(state.records, log.recordsBefore(state.firstTime + length * slice));
        const Tally after = log.tallyBefore(end);
        slices.push_back({slices.empty() ? 0 : slices.back().endRecord, end,
                          after.words.corrected - before.words.corrected,
                          after.words.uncorrectable - before.words.uncorrectable,
                          after.timeouts - before.timeouts,
                          static_cast<double>(after.bytes - before.bytes) / inSeconds(length)});
        before = after;
    }
    return slices;
}

} // namespace bitmend
