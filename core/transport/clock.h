#pragma once

#include "core/base/time.h"

#include <QTimer>

#include <functional>

namespace bitmend {

/// The time that state machines see. It can be stopped, so that a paused transfer times nothing out.
/// For one thread.
class Clock {
public:
    /// Where the time comes from. A test gives its own, to let minutes pass at once.
    using Source = std::function<Instant()>;
    static Instant steadyNow() { return std::chrono::steady_clock::now().time_since_epoch(); }

    explicit Clock(Source source = steadyNow) : m_source(std::move(source)) {}

    Instant now() const { return (m_stoppedAt ? *m_stoppedAt : m_source()) - m_lost; }
    void stop();
    void resume();

private:
    Source m_source;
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
