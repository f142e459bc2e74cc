#pragma once

#include "core/log/index/transfer_log.h"

namespace bitmend {

/// What happened in one stretch of a transfer's time.
struct TimeSlice {
    std::uint64_t firstRecord = 0;
    std::uint64_t endRecord = 0;
    std::uint64_t corrected = 0;
    std::uint64_t uncorrectable = 0;
    std::uint64_t timeouts = 0;
    double goodput = 0; ///< accepted bytes a second
};

/// The transfer so far, cut into at most `most` slices of equal time, and fewer where it has few blocks,
/// since goodput means little over less than a block. Reads only the index.
std::vector<TimeSlice> sliceByTime(const TransferLog& log, std::size_t most);

} // namespace bitmend
