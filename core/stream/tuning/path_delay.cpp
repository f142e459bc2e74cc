#include "core/stream/tuning/path_delay.h"

#include <algorithm>

namespace bitmend::stream {
namespace {

using std::chrono::microseconds;

constexpr Duration guessedRoundTrip = std::chrono::milliseconds(800);
constexpr Duration minDelayPeriod = std::chrono::seconds(10);
constexpr int roundTripsPerPeriod = 16;
/// A shorter wait on the way back may be no more than a busy computer.
constexpr Duration minReturnQueue = std::chrono::milliseconds(25);
constexpr Duration maxReportGap = std::chrono::seconds(3);

} // namespace

Duration PathDelay::LeastDelay::add(Duration delay, std::uint32_t bytes, double byteRate) {
    const auto excessOver = [&](const Sample& least) {
        const double moreBytes = static_cast<double>(bytes) - least.bytes;
        return delay - least.delay - fromSeconds(byteRate > 0 ? moreBytes / byteRate : 0);
    };
    if (!m_current || excessOver(*m_current) < Duration::zero()) {
        m_current = {delay, bytes};
    }
    return std::max(excessOver(*m_current), m_previous ? excessOver(*m_previous) : Duration::zero());
}

Duration PathDelay::LeastDelay::value() const {
    return std::min(m_current ? m_current->delay : Duration::max(),
                    m_previous ? m_previous->delay : Duration::max());
}

Duration PathDelay::roundTrip() const {
    return isMeasured() ? m_roundTrip.value() : m_opening.value_or(guessedRoundTrip);
}

void PathDelay::add(const SentPacket& packet, std::uint32_t clock, bool prompt, double byteRate,
                    Instant now) {
    // The receiver's clock wraps around, so it is read as the nearest time to that which ours suggests.
    const auto expected = std::chrono::duration_cast<microseconds>(m_arrival + packet.time - m_sent);
    const Instant arrival =
        expected +
        microseconds(static_cast<std::int32_t>(clock - static_cast<std::uint32_t>(expected.count())));
    const bool isFirst = !m_periodStart;
    if (isFirst) {
        m_periodStart = now;
    } else if (now - *m_periodStart >
                   std::max(minDelayPeriod, roundTripsPerPeriod * (roundTrip() + m_queue)) &&
               prompt) {
        m_periodStart = now;
        for (LeastDelay* least : {&m_out, &m_back, &m_roundTrip}) {
            least->startPeriod();
        }
    }
    m_queue = m_out.add(arrival - packet.time, packet.wireBytes, byteRate);
    if (prompt) {
        m_roundTrip.add(now - packet.time);
        m_opening = std::min(m_opening.value_or(Duration::max()), now - packet.time);
        m_returnQueue = m_back.add(now - arrival);
        if (!isFirst) {
            spaceReports(arrival - m_arrival, now - m_heard);
        }
    }
    m_sent = packet.time;
    m_arrival = arrival;
    m_heard = now;
}

/// Reports that queue on the way back come at the pace of its bottleneck. Two in a row must show that.
void PathDelay::spaceReports(Duration sentApart, Duration heardApart) {
    const bool stretched = heardApart > sentApart * 1.05 && m_returnQueue > minReturnQueue;
    const Duration gap =
        std::min(heardApart, std::exchange(m_stretchedGap, stretched ? heardApart : Duration{}));
    if (stretched) {
        m_minReportGap = std::max(m_minReportGap, std::min(gap * 3 / 2, maxReportGap));
    } else if (m_returnQueue < minReturnQueue) {
        m_minReportGap -= m_minReportGap / 32;
    }
}

} // namespace bitmend::stream
