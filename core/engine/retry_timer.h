#pragma once

#include "core/base/time.h"

#include <optional>

namespace bitmend {

/// How long one end waits for the other.
struct Patience {
    std::optional<Duration> timeout; ///< unset: follow the measured round trip
    unsigned retries = 6;            ///< repeats that may go unanswered in a row
    Duration shortestTimeout = std::chrono::milliseconds(200);
    std::optional<Duration> idleLimit; ///< gives up after so long without progress, even with retries left

    /// A NACK shows that the peer is alive, so a block may have many more of those than of time-outs.
    unsigned nacksPerBlock() const { return 10 * (retries + 1); }
};

/// The deadline for the peer's answer: RFC 6298's estimate of the round trip, doubled after each time-out.
class RetryTimer {
public:
    explicit RetryTimer(const Patience& patience) : m_patience(patience) {}

    const Patience& patience() const { return m_patience; }
    void fixTimeout(Duration timeout) { m_patience.timeout = timeout; }

    /// Something new has gone out that the peer must answer.
    void await(Instant now);
    /// The peer has made progress. Duplicates must not come here, or they would put off the deadline.
    void answered(Instant now);
    /// The same, where it cannot be told which packet is answered, so that nothing is measured.
    void heard(Instant now);
    /// What the peer must answer is still going out, or going out again.
    void postpone(Instant now) { m_deadline = now + timeout(); }
    /// The deadline has passed. Sets the next one, or returns false when patience is used up.
    bool retry(Instant now);

    Instant deadline() const;
    /// How often the packet that awaits an answer has gone out.
    unsigned attempts() const { return m_retriesUsed + 1; }
    Duration timeout() const;
    /// Zero until one has been measured.
    Duration roundTrip() const { return m_roundTrip.value_or(Duration::zero()); }
    /// The time since the peer last made progress.
    Duration silence(Instant now) const { return now - m_waitingSince; }

private:
    void measure(Duration sample, bool exact);

    Patience m_patience;
    std::optional<Duration> m_roundTrip;
    Duration m_variation{};
    Instant m_waitingSince{};
    Instant m_deadline = Instant::max();
    unsigned m_retriesUsed = 0;
    unsigned m_doublings = 0;
    bool m_measuring = false;
    bool m_measuredExactly = false;
};

} // namespace bitmend
