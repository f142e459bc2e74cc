#pragma once

#include "core/log/index/transfer_status.h"

namespace bitmend {

/// What takes the largest part of a transfer's time, apart from carrying the file's bytes once.
enum class Limit : std::uint8_t {
    Unknown,   ///< no data has moved
    Rate,      ///< nothing does: the link or one of the ends can go no faster
    GivenRate, ///< nothing does, and a stream is at the rate that it was told
    Opening,   ///< the round trips that start and end a stream
    RoundTrip, ///< waiting for an answer after each block or window
    Silence,
    Loss,     ///< sending again
    Overhead, ///< check bits and headers
};

/// The figures of a transfer's link. Those that the packets cannot show are unset.
struct LinkSummary {
    std::optional<Duration> roundTrip;
    std::optional<double> loss; ///< the share of the sender's packets that were lost or ruined
    std::optional<double> bitErrorRate;
    double goodput = 0;  ///< bytes of the file a second, over the whole transfer
    double wireRate = 0; ///< bytes a second in both directions together, with IP and UDP headers
    std::string code;    ///< of the latest DATA, as CodeUse::name() gives it; empty in plain TFTP
    Limit limit = Limit::Unknown;
    double limitShare = 0; ///< of the transfer's time, for the limits from Opening on
};

/// It takes no time worth counting, whatever the transfer's size.
LinkSummary linkSummaryOf(const TransferStatus& status);

/// How long a running stream's far end has been silent, if that is long enough to be an outage.
std::optional<Duration> outageAt(const TransferStatus& status, Timestamp now);

} // namespace bitmend
