#include "core/log/queries/link_summary.h"

#include "core/log/index/link_meter.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace bitmend {
namespace {

/// Less waste than this is not worth a user's attention.
constexpr double minLimitShare = 0.15;
/// A stream that comes this near to a rate or a window is held by it.
constexpr double nearLimit = 0.8;
constexpr Duration minOutage = std::chrono::seconds(2);

double shareOf(double part, double whole) {
    return whole > 0 ? std::clamp(part / whole, 0.0, 1.0) : 0;
}

/// The seconds for which the sender had nothing to do but wait for an answer, and why.
std::pair<double, Limit> waitingOf(const TransferStatus& status) {
    const PacketSummary& state = status.state;
    const double roundTrip = inSeconds(state.link.roundTrip.value_or(Duration::zero()));
    if (!state.stream) {
        // Every window takes a round trip, but a receiver may answer more often than that after a loss.
        const auto windows = static_cast<double>(state.link.dataPackets) /
                             static_cast<double>(state.options.windowSize.value_or(1));
        return {roundTrip * std::min(std::ceil(windows), static_cast<double>(state.tally.answers())),
                Limit::RoundTrip};
    }
    if (state.stream->window > 0) {
        const double seconds = roundTrip * static_cast<double>(status.deliveredBytes(state.tally)) /
                               static_cast<double>(state.stream->window);
        if (seconds >= nearLimit * status.seconds()) {
            return {seconds, Limit::RoundTrip};
        }
    }
    return {2 * roundTrip, Limit::Opening};
}

/// Splits the transfer's time into silence, waiting, resending, overhead and the rest.
void findLimit(const TransferStatus& status, LinkSummary& summary) {
    const PacketSummary& state = status.state;
    const LinkCounts& link = state.link;
    const auto [waitingSeconds, waitingFor] = waitingOf(status);
    const double silent = shareOf(inSeconds(link.silence), status.seconds());
    const double waiting = std::min(shareOf(waitingSeconds, status.seconds()), 1 - silent);
    const double sending = 1 - silent - waiting;
    const double resent = std::max(summary.loss.value_or(0), shareOf(static_cast<double>(state.tally.resends),
                                                                     static_cast<double>(link.dataPackets)));
    const double overhead =
        1 - shareOf(static_cast<double>(link.dataBytes), static_cast<double>(link.dataWireBytes));
    std::tie(summary.limitShare, summary.limit) = std::max({
        std::pair{silent, Limit::Silence},
        std::pair{waiting, waitingFor},
        std::pair{sending * resent, Limit::Loss},
        std::pair{sending * (1 - resent) * overhead, Limit::Overhead},
    });
    if (summary.limitShare < minLimitShare) {
        const auto given = static_cast<double>(state.stream ? state.stream->rate : 0);
        summary.limit =
            given > 0 && 8 * summary.wireRate >= nearLimit * given * sending ? Limit::GivenRate : Limit::Rate;
        summary.limitShare = 0;
    }
}

} // namespace

LinkSummary linkSummaryOf(const TransferStatus& status) {
    const PacketSummary& state = status.state;
    LinkSummary summary{
        .roundTrip = state.link.roundTrip, .loss = state.link.loss, .bitErrorRate = state.link.bitErrorRate};
    if (!state.codes.empty()) {
        summary.code = state.codes.at(state.latestCode).name();
    }
    if (status.seconds() > 0) {
        summary.goodput = static_cast<double>(status.deliveredBytes(state.tally)) / status.seconds();
        summary.wireRate = static_cast<double>(state.link.wireBytes) / status.seconds();
    }
    if (summary.goodput > 0) {
        findLimit(status, summary);
    }
    return summary;
}

std::optional<Duration> outageAt(const TransferStatus& status, Timestamp now) {
    const LinkCounts& link = status.state.link;
    if (status.ended || !status.state.stream || !link.lastHeard) {
        return std::nullopt;
    }
    const Duration pause = now - *link.lastHeard;
    return pause >= minOutage && isSilence(pause, link.usualPause) ? std::optional(pause) : std::nullopt;
}

} // namespace bitmend
