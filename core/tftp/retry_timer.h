#pragma once

#include "core/engine/retry_policy.h"
#include "core/tftp/round_trip.h"

namespace bitmend {

/// The retransmission timer of one TFTP end, after RFC 6298 and RFC 1123. Its rules:
///
///  - The retransmission time-out (RTO) follows the round trip, and doubles after each repeat, up to
///    a minute. It stays doubled until an exchange needs no repeat.
///  - A needless repeat can do harm, so the RTO is at least 1 s until the link has shown that it loses
///    packets. From then on, and between two Bitmend ends, it is at least 0.2 s.
///  - A peer may be busy, so the timer gives up after a time without progress, and not after a number of
///    repeats, unless the user has set one. It makes a last try shortly before that.
///  - A duplicate is a sign of life. It stretches that time, up to three times.
class RetryTimer {
public:
    /// What goes out for one answer, in RoundTrip::exchangeBytes().
    struct Flight {
        std::size_t bytesEach = 0;
        std::size_t packets = 1;
    };

    /// `usualRetries` applies where the policy has a time-out and nothing else to bound it.
    RetryTimer(const RetryPolicy& policy, unsigned usualRetries)
        : m_policy(policy), m_usualRetries(usualRetries) {}

    /// The time after which it gives up on an ordinary link, where the policy does not say.
    void setIdleLimit(Duration limit) { m_idleLimit = limit; }
    /// RFC 2349's timeout option: the RTO is never shorter.
    void setAgreedTimeout(Duration timeout) { m_agreedTimeout = timeout; }
    /// Lowers the least RTO, since the link loses packets or the peer is known to bear repeats.
    void allowQuickRepeats() { m_quick = true; }

    /// Something new has gone out that the peer must answer.
    void await(Instant now, const Flight& flight);
    /// The peer has made progress.
    void answered(Instant now);
    /// The same, where it cannot be told which packet is answered, so that nothing is measured.
    void progressed(Instant now);
    /// The peer has sent something that it had sent before.
    void heardDuplicate(Instant now) { m_lastHeard = now; }
    /// What the peer must answer has gone out again, or is held up behind other packets.
    void postpone(Instant now) { m_deadline = now + rto(); }
    /// The same for a repeat that the peer asked for, whose answer measures nothing.
    void repeated(Instant now);
    /// The deadline has passed. Sets the next one, or returns false to give up.
    [[nodiscard]] bool retry(Instant now);

    Instant deadline() const { return std::min(m_deadline, giveUpTime()); }
    /// Whether no further repeat will follow the one that retry() has just allowed.
    bool isLastTry(Instant now) const;
    Duration rto() const;
    unsigned timeouts() const { return m_timeouts; }
    /// A NACK shows that the peer is alive, so a block may have many more of those than of time-outs.
    unsigned maxNacks() const { return 10 * (m_policy.retries.value_or(m_usualRetries) + 1); }
    const RoundTrip& roundTrip() const { return m_roundTrip; }
    /// Whether the awaited packets may still be crossing a link whose speed is not known yet.
    bool mayBeInFlight(Instant now) const { return now - m_waitingSince < flightTime() * 5 / 4; }
    /// The time since the peer last made progress.
    Duration silence(Instant now) const { return now - m_waitingSince; }
    /// How often the peer has made progress.
    std::uint64_t progressCount() const { return m_progressCount; }

private:
    Duration rtoBeforeBackOff() const;
    Duration flightTime() const;
    std::optional<unsigned> maxRetries() const;
    Instant giveUpTime() const;
    Instant lastTryTime() const;

    RetryPolicy m_policy;
    unsigned m_usualRetries;
    Duration m_idleLimit = usualIdleLimit;
    Duration m_agreedTimeout{};
    RoundTrip m_roundTrip;
    Flight m_flight;
    Instant m_waitingSince{};
    Instant m_lastHeard{};
    std::optional<Instant> m_lastRepeat;
    Instant m_deadline = Instant::max();
    std::uint64_t m_progressCount = 0;
    unsigned m_timeouts = 0; ///< since the last progress
    unsigned m_doublings = 0;
    bool m_measuring = false;
    bool m_quick = false;
};

} // namespace bitmend
