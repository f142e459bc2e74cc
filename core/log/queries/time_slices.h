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
    double goodput = 0; ///< bytes of the file delivered a second
};

/// The transfer so far, cut into slices of equal time. Every view gets the same ones, so all show the same
/// peak. Reads only the index.
///
/// Packets come in bursts, so the bytes between two of the receiver's answers are spread evenly over the time
/// between them. A steady run then has a level goodput, even where its slices are shorter than a round trip.
std::vector<TimeSlice> sliceByTime(const TransferLog& log);

} // namespace bitmend
