#include "core/transport/clock.h"

#include <algorithm>

namespace bitmend {

void Clock::stop() {
    m_stoppedAt = m_stoppedAt.value_or(m_source());
}

void Clock::resume() {
    if (m_stoppedAt) {
        m_lost += m_source() - *m_stoppedAt;
        m_stoppedAt.reset();
    }
}

Alarm::Alarm(const Clock& clock, std::function<void()> ring) : m_clock(clock) {
    m_timer.setSingleShot(true);
    m_timer.setTimerType(Qt::PreciseTimer);
    m_timer.callOnTimeout(std::move(ring));
}

void Alarm::ringBy(Instant deadline) {
    if (m_timer.isActive() && m_setFor <= deadline) {
        return;
    }
    m_setFor = deadline;
    const Duration wait =
        std::clamp<Duration>(deadline - m_clock.now(), Duration::zero(), std::chrono::hours(1));
    m_timer.start(std::chrono::ceil<std::chrono::milliseconds>(wait));
}

} // namespace bitmend
