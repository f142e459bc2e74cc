#include "core/tftp/round_trip.h"

#include <algorithm>

namespace bitmend {

bool RoundTrip::measure(Duration time, std::size_t bytes, Sample sample) {
    const bool exact = sample == Sample::Exact;
    if (!isKnownFor(bytes)) {
        m_smoothed = time;
        m_variation = exact ? time / 2 : Duration::zero();
        m_bytes = bytes;
        m_exact = exact;
        return true;
    }
    if (exact) {
        m_variation = (3 * m_variation + std::chrono::abs(*m_smoothed - time)) / 4;
        m_smoothed = (7 * *m_smoothed + time) / 8;
    }
    return exact;
}

std::optional<Duration> RoundTrip::expected(std::size_t bytes) const {
    if (!m_smoothed || bytes <= m_bytes) {
        return m_smoothed;
    }
    const double secondsPerByte =
        std::min(inSeconds(*m_smoothed) / static_cast<double>(m_bytes), maxSecondsPerByte);
    return *m_smoothed + fromSeconds(secondsPerByte * static_cast<double>(bytes - m_bytes));
}

Duration RoundTrip::margin(std::size_t bytes) const {
    // On a steady link the variation falls to nothing, so a quarter of the round trip is kept in hand.
    return std::max(4 * m_variation, expected(bytes).value_or(Duration::zero()) / 4);
}

} // namespace bitmend
