#pragma once

#include "core/transport/clock.h"
#include "core/transport/transport.h"

namespace bitmend {

/// A rate that any number of sessions share. They get their turns in the order in which they ask.
class RateCap {
public:
    /// In bit/s of IP packets. 0 is no limit.
    explicit RateCap(std::uint64_t rate) : m_rate(rate) {}

    bool limits() const { return m_rate > 0; }
    /// Books the time for a packet, and returns when it may go.
    Instant book(std::size_t packetBytes, Instant now);

private:
    std::uint64_t m_rate;
    Instant m_freeAt{};
};

/// Holds what a session sends to its share of a RateCap.
class CappedTransport : public TransportFilter {
public:
    CappedTransport(Transport& inner, RateCap& cap, const Clock& clock);

    std::size_t send(std::span<Bytes> datagrams) override;
    void flush() override;

private:
    RateCap& m_cap;
    const Clock& m_clock;
    Alarm m_alarm;
    std::optional<Instant> m_turn; ///< booked for the first datagram that has not been taken
    bool m_flushing = false;
};

} // namespace bitmend
