#pragma once

#include "core/log/index/transfer_status.h"

namespace bitmend {

/// How far a transfer has come, for a progress bar.
struct ProgressReading {
    std::optional<double> fraction; ///< unset while the file's size is unknown
    std::string text;               ///< "1.20 MB of 2.00 MB · 41.0 kB/s · 3.2 s left"
};

/// `tally` and `seconds` may be of an earlier moment than `status`, as in a replay. The time left follows
/// `recentRate`, in bytes a second, where that is given, and else the mean rate. For a running stream the
/// text goes on to say what the link is doing, or for how long it has been silent by `now`.
ProgressReading progressOf(const TransferStatus& status, const Tally& tally, double seconds,
                           std::optional<double> recentRate = {}, Timestamp now = wallClockNow());

} // namespace bitmend
