#include "core/tftp/retry_timer.h"

#include <algorithm>

namespace bitmend {

namespace {

using namespace std::chrono_literals;

constexpr Duration usualMinRto = 1s;
constexpr Duration quickMinRto = 200ms;
constexpr Duration maxBackOff = 60s;
constexpr unsigned maxDoublings = 9;
/// With nothing measured, a full block gets RFC 1122's first time-out and a small packet RFC 6298's.
constexpr Duration firstBlockRto = 3s;
constexpr std::size_t blockBytes = RoundTrip::exchangeBytes(512);
/// How closely an answer must follow a repeat to be taken for the answer to it, on a fast link.
constexpr Duration answerSlack = 20ms;
/// On a slow link it waits for four tries, if they take no more than five minutes extra.
constexpr int rtosForFourTries = 15;
constexpr Duration maxExtraWait = 5min;
constexpr int maxStretch = 3;
constexpr Duration minLastTry = 3s;

} // namespace

void RetryTimer::await(Instant now, const Flight& flight) {
    m_flight = flight;
    m_waitingSince = m_lastHeard = now;
    m_measuring = true;
    postpone(now);
}

void RetryTimer::answered(Instant now) {
    const std::size_t bytes = m_flight.bytesEach;
    if (m_measuring &&
        m_roundTrip.measure(now - m_waitingSince, bytes,
                            m_lastRepeat ? RoundTrip::Sample::UpperBound : RoundTrip::Sample::Exact)) {
        m_doublings = 0;
    } else if (m_lastRepeat && m_roundTrip.isKnownFor(bytes) &&
               std::chrono::abs(now - *m_lastRepeat - *m_roundTrip.expected(bytes)) <=
                   std::max(m_roundTrip.margin(bytes), answerSlack)) {
        // The answer came one round trip after the repeat, so a packet was lost, and the peer was not just
        // slow.
        m_quick = true;
        m_doublings = std::min(m_doublings, 1U);
    }
    progressed(now);
}

void RetryTimer::progressed(Instant now) {
    ++m_progressCount;
    m_timeouts = 0;
    m_lastRepeat.reset();
    await(now, m_flight);
    m_measuring = false;
}

void RetryTimer::repeated(Instant now) {
    m_lastRepeat = now;
    postpone(now);
}

bool RetryTimer::retry(Instant now) {
    if (m_timeouts == maxRetries() || now >= giveUpTime()) {
        return false;
    }
    ++m_timeouts;
    m_doublings = std::min(m_doublings + 1, maxDoublings);
    repeated(now);
    if (const Instant lastTry = lastTryTime(); now < lastTry && !m_policy.timeout) {
        m_deadline = std::min(m_deadline, lastTry);
    }
    return true;
}

bool RetryTimer::isLastTry(Instant now) const {
    return m_timeouts == maxRetries() || now >= lastTryTime();
}

Duration RetryTimer::rto() const {
    if (m_policy.timeout) {
        return std::max(*m_policy.timeout, m_agreedTimeout);
    }
    const Duration least = rtoBeforeBackOff();
    return std::max(m_agreedTimeout, std::min(least * (1 << m_doublings), std::max(maxBackOff, 4 * least)));
}

Duration RetryTimer::rtoBeforeBackOff() const {
    const std::optional<Duration> expected = m_roundTrip.expected(m_flight.bytesEach);
    if (!expected) {
        return m_flight.bytesEach >= blockBytes ? firstBlockRto : usualMinRto;
    }
    return std::max(*expected + m_roundTrip.margin(m_flight.bytesEach), m_quick ? quickMinRto : usualMinRto);
}

Duration RetryTimer::flightTime() const {
    // Once a window has been timed, the estimate includes the time that it takes to cross.
    const std::size_t packets = m_roundTrip.isKnownFor(m_flight.bytesEach) ? 1 : m_flight.packets;
    return m_roundTrip.expected(m_flight.bytesEach * packets).value_or(Duration::zero());
}

std::optional<unsigned> RetryTimer::maxRetries() const {
    return m_policy.timeout && !m_policy.idleLimit ? m_policy.retries.value_or(m_usualRetries)
                                                   : m_policy.retries;
}

Instant RetryTimer::giveUpTime() const {
    if (m_policy.idleLimit) {
        return m_waitingSince + *m_policy.idleLimit;
    }
    if (maxRetries()) {
        return Instant::max();
    }
    Duration limit = std::max(m_idleLimit, 2 * m_agreedTimeout);
    if (m_roundTrip.expected(m_flight.bytesEach)) {
        const Duration one = rtoBeforeBackOff();
        limit = std::max({limit, std::min(rtosForFourTries * one, one + maxExtraWait), flightTime() + one});
    }
    return std::min(m_lastHeard + limit, m_waitingSince + maxStretch * limit);
}

Instant RetryTimer::lastTryTime() const {
    return giveUpTime() - std::max(minLastTry, rtoBeforeBackOff());
}

} // namespace bitmend
