#include "core/transport/packet_gate.h"

namespace bitmend {

PacketGate::PacketGate(Clock& clock) : m_clock(clock) {
    m_timer.setSingleShot(true);
    m_timer.setTimerType(Qt::PreciseTimer);
    m_timer.callOnTimeout([this] { release(); });
}

PacketGate::~PacketGate() {
    m_clock.resume();
}

void PacketGate::setPace(const Pace& pace) {
    if (!m_abandoned) {
        m_pace = pace;
        m_stepOwed = m_stepOwed && pace.paused;
        schedule();
    }
}

void PacketGate::step() {
    m_stepOwed = m_pace.paused;
    schedule();
}

void PacketGate::hold(std::function<void()> passage) {
    m_clock.stop();
    m_waiting.push_back(std::move(passage));
    schedule();
}

void PacketGate::abandon() {
    m_waiting.clear();
    setPace({});
    m_abandoned = true;
    m_clock.resume();
}

void PacketGate::schedule() {
    if (m_waiting.empty() || (m_pace.paused && !m_stepOwed)) {
        m_timer.stop();
        return;
    }
    const bool atOnce = m_stepOwed || !m_sinceRelease.isValid();
    m_timer.start(
        atOnce ? 0
               : static_cast<int>(std::max<qint64>(0, m_pace.interval.count() - m_sinceRelease.elapsed())));
}

void PacketGate::release() {
    const std::function<void()> passage = std::move(m_waiting.front());
    m_waiting.pop_front();
    m_stepOwed = false;
    m_sinceRelease.start();
    passage();
    if (m_waiting.empty()) {
        m_clock.resume();
    }
    schedule();
}

} // namespace bitmend
