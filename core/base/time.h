#pragma once

#include <chrono>

namespace bitmend {

using Duration = std::chrono::nanoseconds;
/// A time on whichever clock drives the machine, as the span since that clock's start.
using Instant = std::chrono::nanoseconds;

constexpr double inSeconds(Duration span) {
    return std::chrono::duration<double>(span).count();
}

constexpr Duration fromSeconds(double seconds) {
    return std::chrono::round<Duration>(std::chrono::duration<double>(seconds));
}

} // namespace bitmend
