#include "core/transport/capped_transport.h"

#include "core/system/route.h"

#include <algorithm>

namespace bitmend {
namespace {

/// Timers ring a little late, and the time that this loses may be made up for.
constexpr Duration maxCapCredit = std::chrono::milliseconds(5);

} // namespace

Instant RateCap::book(std::size_t packetBytes, Instant now) {
    const Instant turn = std::max(m_freeAt, now - maxCapCredit);
    m_freeAt = turn + fromSeconds(8 * static_cast<double>(packetBytes) / static_cast<double>(m_rate));
    return turn;
}

CappedTransport::CappedTransport(Transport& inner, RateCap& cap, const Clock& clock)
    : TransportFilter(inner), m_cap(cap), m_clock(clock), m_alarm(clock, [this] { listener().onReady(); }) {}

std::size_t CappedTransport::send(std::span<Bytes> datagrams) {
    if (!m_cap.limits() || m_flushing) {
        return TransportFilter::send(datagrams);
    }
    const Instant now = m_clock.now();
    std::size_t due = 0;
    for (; due < datagrams.size(); ++due) {
        if (!m_turn) {
            m_turn = m_cap.book(datagrams[due].size() + ipAndUdpBytes(path().remote.address), now);
        }
        if (*m_turn > now) {
            m_alarm.ringBy(*m_turn);
            break;
        }
        m_turn.reset();
    }
    return due == 0 ? 0 : TransportFilter::send(datagrams.first(due));
}

void CappedTransport::flush() {
    m_flushing = true;
    TransportFilter::flush();
}

} // namespace bitmend
