#pragma once

#include "core/base/bytes.h"
#include "core/channel/bottleneck.h"
#include "core/transport/clock.h"

#include <deque>

namespace bitmend {

/// One direction of an emulated link: it holds each datagram for a bottleneck, and then for a fixed delay.
class DelayLine {
public:
    /// `deliver` is called from the event loop, or from flush().
    DelayLine(const Clock& clock, const Bottleneck& bottleneck, Duration delay,
              std::function<void(Bytes&)> deliver);

    /// False if the bottleneck's queue is full.
    bool enter(ByteView datagram);
    /// Delivers at once what it holds.
    void flush() { release(Instant::max()); }
    bool empty() const { return m_held.empty(); }

private:
    void release(Instant upTo);

    const Clock& m_clock;
    Bottleneck m_bottleneck;
    Duration m_delay;
    std::function<void(Bytes&)> m_deliver;
    Alarm m_alarm;
    std::deque<std::pair<Instant, Bytes>> m_held;
};

} // namespace bitmend
