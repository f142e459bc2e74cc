#include "core/log/report/progress_text.h"

#include "core/base/text.h"
#include "core/log/queries/link_summary.h"
#include "core/log/report/link_text.h"

#include <algorithm>
#include <cmath>

namespace bitmend {
namespace {

std::string linkRemark(const TransferStatus& status) {
    const LinkSummary link = linkSummaryOf(status);
    std::string text = link.code.empty() ? "" : " · " + codeText(link.code);
    if (link.loss > 0) {
        text += " · " + shareText(*link.loss) + " lost";
    }
    if (link.bitErrorRate > 0) {
        text += " · " + bitErrorText(*link.bitErrorRate) + " bits flipped";
    }
    return link.roundTrip ? text + " · round trip " + roundTripText(*link.roundTrip) : text;
}

} // namespace

ProgressReading progressOf(const TransferStatus& status, const Tally& tally, double seconds,
                           std::optional<double> recentRate, Timestamp now) {
    std::optional<std::uint64_t> size = status.fileRules().size;
    if (!size && status.ended && !status.whyIncomplete()) {
        size = status.recordedOutcome ? status.recordedOutcome->bytes : status.state.tally.bytes;
    }
    const std::uint64_t delivered = status.deliveredBytes(tally);
    const std::uint64_t present = delivered + (status.state.stream ? status.state.stream->resumedBytes : 0);
    const auto done = static_cast<double>(std::min(present, size.value_or(present)));
    const auto total = static_cast<double>(size.value_or(0));
    const double rate = recentRate.value_or(seconds > 0 ? static_cast<double>(delivered) / seconds : 0);

    ProgressReading progress{.text = byteSize(done)};
    if (size) {
        progress.fraction = total > 0 ? done / total : 1;
        progress.text += done < total ? " of " + byteSize(total) : "";
    }
    if (const std::optional<Duration> outage = outageAt(status, now)) {
        progress.text += " · no answer for " + timeSpan(std::floor(inSeconds(*outage))) + ", still trying";
        return progress;
    }
    if (rate > 0) {
        progress.text += " · " + byteSize(rate) + "/s";
    }
    if (rate > 0 && done < total && !status.ended) {
        progress.text += " · " + timeSpan((total - done) / rate) + " left";
    }
    if (status.state.stream && !status.ended) {
        progress.text += linkRemark(status);
    }
    return progress;
}

} // namespace bitmend
