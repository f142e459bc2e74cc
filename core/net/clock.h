#pragma once

#include "core/tftp/retry_timer.h"

#include <QTimer>

#include <functional>

namespace bitmend {

/// The time that state machines see. It can be stopped, so that a paused transfer times nothing out.
/// For one thread.
class Clock {
public:
    Instant now() const { return m_stoppedAt.value_or(steadyNow()) - m_lost; }
    void stop();
    void resume();

private:
    static Instant steadyNow() { return std::chrono::steady_clock::now().time_since_epoch(); }

    std::optional<Instant> m_stoppedAt;
    Duration m_lost{};
};

/// Calls back no later than a deadline, and maybe earlier. A deadline that moves away with every packet
/// thus costs nothing: the callback looks at the time, and asks again.
class Alarm {
public:
    Alarm(const Clock& clock, std::function<void()> ring);

    void ringBy(Instant deadline);

private:
    const Clock& m_clock;
    QTimer m_timer;
    Instant m_setFor{};
};

} // namespace bitmend
