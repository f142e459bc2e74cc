#pragma once

#include "core/engine/retry_policy.h"
#include "core/stream/settings.h"
#include "core/system/route.h"

namespace bitmend {

/// What a client's user may choose about a stream.
struct StreamChoices {
    std::uint64_t rate = 0; ///< of the link, in bit/s of IP packets; 0 if unknown
    CodePtr code;           ///< null lets the sender choose
    bool resume = false;
    bool noUdpChecksum = false; ///< for a push over IPv4
};

/// The settings of either end of a stream that follow from the route and the retry policy.
/// `receiveRoom` is the end's share of its socket's buffer, and `rate` is the user's limit, or 0.
stream::Settings streamSettingsFor(const Route& route, const RetryPolicy& retry, std::uint64_t receiveRoom,
                                   std::uint64_t rate);

} // namespace bitmend
