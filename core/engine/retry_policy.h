#pragma once

#include "core/base/time.h"

#include <optional>

namespace bitmend {

/// What the user has said about waiting for the peer. Each engine has its own defaults for the rest.
struct RetryPolicy {
    std::optional<Duration> timeout;   ///< between repeats; unset: follow the measured round trip
    std::optional<unsigned> retries;   ///< repeats that may go unanswered in a row
    std::optional<Duration> idleLimit; ///< the longest time without progress

    bool operator==(const RetryPolicy&) const = default;
};

/// How long a TFTP end waits for a peer that has gone quiet, unless the link is slower than that.
constexpr Duration usualIdleLimit = std::chrono::seconds(60);

} // namespace bitmend
