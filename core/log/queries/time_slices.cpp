#include "core/log/queries/time_slices.h"

#include <algorithm>
#include <cmath>

namespace bitmend {
namespace {

constexpr std::uint64_t maxSlices = 96;

/// The bytes delivered by a time, on the straight line between the answers before and after it.
double deliveredAt(const TransferLog& log, const TransferStatus& status, Timestamp time, const Tally& tally) {
    const PacketSummary& state = status.state;
    struct Point {
        Timestamp time;
        std::uint64_t bytes;
    };
    const auto pointOf = [&](std::uint64_t answer) {
        const std::uint64_t index = log.recordOfAnswer(answer).value();
        return Point{log.record(index).time, status.deliveredBytes(log.tallyBefore(index + 1))};
    };
    if (state.tally.answers() == 0 || time >= state.lastTime) {
        return static_cast<double>(status.deliveredBytes(tally));
    }
    const Point before = tally.answers() > 0 ? pointOf(tally.answers() - 1) : Point{state.firstTime, 0};
    const Point after = tally.answers() < state.tally.answers()
                            ? pointOf(tally.answers())
                            : Point{state.lastTime, status.deliveredBytes(state.tally)};
    return std::lerp(static_cast<double>(before.bytes), static_cast<double>(after.bytes),
                     inSeconds(time - before.time) / inSeconds(after.time - before.time));
}

} // namespace

std::vector<TimeSlice> sliceByTime(const TransferLog& log) {
    const TransferStatus status = log.status();
    const PacketSummary& state = status.state;
    const Duration span = state.lastTime - state.firstTime;
    if (span <= Duration::zero()) {
        return {};
    }
    const auto count = static_cast<std::int64_t>(
        std::clamp<std::uint64_t>(state.tally.blocks + state.tally.timeouts, 1, maxSlices));
    const Duration length = span / count + Duration(1);
    std::vector<TimeSlice> slices;
    Tally before;
    double deliveredBefore = 0;
    for (std::int64_t slice = 1; slice <= count; ++slice) {
        const Timestamp time = state.firstTime + length * slice;
        const std::uint64_t end = std::min(state.records, log.recordsBefore(time));
        const Tally after = log.tallyBefore(end);
        const double delivered = deliveredAt(log, status, time, after);
        slices.push_back({slices.empty() ? 0 : slices.back().endRecord, end,
                          after.words.corrected - before.words.corrected,
                          after.words.uncorrectable - before.words.uncorrectable,
                          after.timeouts - before.timeouts,
                          std::max(delivered - deliveredBefore, 0.0) / inSeconds(length)});
        before = after;
        deliveredBefore = delivered;
    }
    return slices;
}

} // namespace bitmend
