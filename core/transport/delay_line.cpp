#include "core/transport/delay_line.h"

namespace bitmend {

DelayLine::DelayLine(const Clock& clock, const Bottleneck& bottleneck, Duration delay,
                     std::function<void(Bytes&)> deliver)
    : m_clock(clock), m_bottleneck(bottleneck), m_delay(delay), m_deliver(std::move(deliver)),
      m_alarm(clock, [this] { release(m_clock.now()); }) {}

bool DelayLine::enter(ByteView datagram) {
    const std::optional<Instant> sent = m_bottleneck.pass(datagram.size(), m_clock.now());
    if (sent) {
        m_held.emplace_back(*sent + m_delay, Bytes(datagram.begin(), datagram.end()));
        m_alarm.ringBy(m_held.front().first);
    }
    return sent.has_value();
}

void DelayLine::release(Instant upTo) {
    while (!empty() && m_held.front().first <= upTo) {
        Bytes datagram = std::move(m_held.front().second);
        m_held.pop_front();
        m_deliver(datagram);
    }
    if (!empty()) {
        m_alarm.ringBy(m_held.front().first);
    }
}

} // namespace bitmend
