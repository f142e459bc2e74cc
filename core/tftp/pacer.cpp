#include "core/tftp/pacer.h"

#include <algorithm>

namespace bitmend {

namespace {

constexpr double maxStep = 0.5;
constexpr double growth = 1.5;
/// Timers are no finer than this, so a window that would take less goes out at once.
constexpr double minSpread = 0.001;

} // namespace

void Pacer::learn(const Round& round) {
    m_opening = std::min(m_opening, inSeconds(round.roundTrip));
    const double delay = timeOnLink(round.roundTrip);
    if (round.delivered == round.sent) {
        m_harmlessDelay = round.sinceProbe ? m_harmlessDelay : std::max(m_harmlessDelay, delay);
        speedUp(delay, round.sent);
    } else if (delay <= std::max(growth * m_harmlessDelay, growth * m_gap) && !round.sinceProbe) {
        m_harmlessDelay *= 7.0 / 8; // or else a queue that others now share would pass for harmless for ever
        speedUp(delay, round.sent);
    } else {
        slowDown(round, delay);
    }
}

/// What a block's round trip holds beyond the link's delay: its wait in the queue, and the time to send it.
double Pacer::timeOnLink(Duration roundTrip) const {
    return std::max(0.0, inSeconds(roundTrip) - m_opening + m_gap * m_openingShare);
}

void Pacer::speedUp(double delay, std::size_t window) {
    if (delay < m_gap) { // there was no queue, so this is the time for one block
        m_gap = std::max(delay, m_gap * (1 - m_step));
        m_gap = m_gap * static_cast<double>(window) < minSpread ? 0 : m_gap;
        m_step = std::min(maxStep, m_step * growth);
    }
}

void Pacer::slowDown(const Round& round, double delay) {
    // Each block that got through added to the queue what the link takes beyond the gap. An early loss may
    // have been noise, with the whole window queued behind it, so it is not trusted to the full.
    const std::size_t queued =
        std::max({round.delivered, round.sinceProbe ? 0 : round.sent / 8, std::size_t{1}});
    double gap = m_gap + delay / static_cast<double>(queued);
    // The link may also have been idle for much of that time. No block takes longer than the probe did.
    if (round.sinceProbe) {
        gap = std::min(gap, std::max(timeOnLink(*round.sinceProbe), growth * m_gap));
    }
    m_step = m_gap > 0 ? 1 / static_cast<double>(round.sent) : maxStep;
    m_gap = std::min(gap, std::max(m_opening / m_openingShare, growth * m_gap));
    m_harmlessDelay = 0;
}

} // namespace bitmend
