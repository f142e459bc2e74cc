#include "core/log/report/progress_text.h"

#include "core/base/text.h"

#include <algorithm>

namespace bitmend {

ProgressReading progressOf(const TransferStatus& status, const Tally& tally, double seconds,
                           std::optional<double> recentRate) {
    std::optional<std::uint64_t> size = status.fileRules().size;
    if (!size && status.ended && !status.whyIncomplete()) {
        size = status.recordedOutcome ? status.recordedOutcome->bytes : status.state.tally.bytes;
    }
    const auto done = static_cast<double>(std::min(tally.bytes, size.value_or(tally.bytes)));
    const auto total = static_cast<double>(size.value_or(0));
    const double rate = recentRate.value_or(seconds > 0 ? done / seconds : 0);

    ProgressReading progress{.text = byteSize(done)};
    if (size) {
        progress.fraction = total > 0 ? done / total : 1;
        progress.text += done < total ? " of " + byteSize(total) : "";
    }
    if (rate > 0) {
        progress.text += " · " + byteSize(rate) + "/s";
    }
    if (rate > 0 && done < total && !status.ended) {
        progress.text += " · " + timeSpan((total - done) / rate) + " left";
    }
    return progress;
}

} // namespace bitmend
