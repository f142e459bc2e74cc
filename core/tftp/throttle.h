#pragma once

#include "core/engine/retry_timer.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace bitmend {

/// Slows a window that loses packets. RFC 7440's receiver waits for all of the agreed window before it
/// acknowledges, so the window keeps its size and its blocks are spread out in time instead.
///
/// The allowance, in blocks to a round trip, starts at the whole window, falls by a share with each loss, and
/// grows by one with each round trip, or by one for sixteen blocks if that is more.
class Throttle {
public:
    Throttle(std::uint64_t window, Duration roundTrip)
        : m_window(static_cast<double>(window)), m_allowance(m_window), m_roundTrip(roundTrip) {}

    /// The shortest round trip counts, as the others include time in queues.
    void measured(Duration roundTrip) { m_roundTrip = std::min(m_roundTrip, roundTrip); }

    void delivered(std::uint64_t blocks) {
        const auto count = static_cast<double>(blocks);
        const double steady =
            std::sqrt(m_allowance * m_allowance + 2 * count); // one more for each round trip
        m_allowance = std::min(m_window, std::max(steady, m_allowance + count / 16));
    }

    void lost() { m_allowance = std::max(std::min(2.0, m_window), m_allowance * 0.7); }

    /// Between two blocks, such that a window and the wait for its ACK together keep to the allowance.
    Duration gap() const { return fromSeconds(inSeconds(m_roundTrip) * (1 / m_allowance - 1 / m_window)); }

private:
    double m_window;
    double m_allowance;
    Duration m_roundTrip;
};

} // namespace bitmend
