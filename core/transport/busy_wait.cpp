#include "core/transport/busy_wait.h"

#include <algorithm>

namespace bitmend {

BusyWait::BusyWait(Clock::Source now) : m_now(std::move(now)) {
    m_idler.callOnTimeout([this] { giveUpIfLate(); });
}

void BusyWait::expectMore() {
    if (m_toLeaveOut > 0) {
        --m_toLeaveOut;
        return;
    }
    m_until = m_now() + longest;
    if (isWaiting()) {
        m_penalty = 0;
    } else {
        m_idler.start(0);
    }
}

void BusyWait::giveUpIfLate() {
    if (m_now() >= m_until) {
        m_idler.stop();
        m_toLeaveOut = m_penalty;
        m_penalty = std::clamp(2 * m_penalty, 1U, mostLeftOut);
    }
}

} // namespace bitmend
