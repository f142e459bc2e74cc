#include "core/engine/retry_timer.h"

#include <algorithm>

namespace bitmend {
namespace {

constexpr Duration firstTimeout = std::chrono::seconds(1);
constexpr Duration backOffCeiling = std::chrono::seconds(3);
constexpr Duration longestEstimate = std::chrono::seconds(60);
constexpr unsigned mostDoublings = 8;

} // namespace

void RetryTimer::await(Instant now) {
    m_waitingSince = now;
    m_deadline = now + timeout();
    m_measuring = true;
}

void RetryTimer::answered(Instant now) {
    // After a repeat nobody knows which copy was answered (Karn), but an upper bound beats no measure.
    if (m_measuring && (m_retriesUsed == 0 || !m_roundTrip)) {
        measure(now - m_waitingSince, m_retriesUsed == 0);
        m_doublings = 0;
    }
    heard(now);
}

void RetryTimer::heard(Instant now) {
    m_retriesUsed = 0;
    await(now);
    m_measuring = false;
}

bool RetryTimer::retry(Instant now) {
    if (m_retriesUsed == m_patience.retries ||
        (m_patience.idleLimit && silence(now) >= *m_patience.idleLimit)) {
        return false;
    }
    ++m_retriesUsed;
    m_doublings = std::min(m_doublings + 1, mostDoublings);
    m_deadline = now + timeout();
    return true;
}

Instant RetryTimer::deadline() const {
    return m_patience.idleLimit ? std::min(m_deadline, m_waitingSince + *m_patience.idleLimit) : m_deadline;
}

Duration RetryTimer::timeout() const {
    if (m_patience.timeout) {
        return *m_patience.timeout;
    }
    // On a steady link the variation falls to nothing, so a quarter of the round trip is kept in hand.
    const Duration measured =
        m_roundTrip ? *m_roundTrip + std::max(4 * m_variation, *m_roundTrip / 4) : firstTimeout;
    const Duration estimate = std::clamp(measured, m_patience.shortestTimeout, longestEstimate);
    return std::min(estimate * (1 << m_doublings), std::max(backOffCeiling, 2 * estimate));
}

void RetryTimer::measure(Duration sample, bool exact) {
    if (m_measuredExactly) {
        m_variation = (3 * m_variation + std::chrono::abs(*m_roundTrip - sample)) / 4;
        m_roundTrip = (7 * *m_roundTrip + sample) / 8;
    } else { // the first exact sample replaces an upper bound, which may be seconds too long
        m_variation = exact ? sample / 2 : Duration::zero();
        m_roundTrip = sample;
        m_measuredExactly = exact;
    }
}

} // namespace bitmend
