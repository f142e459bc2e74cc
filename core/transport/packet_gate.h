#pragma once

#include "core/transport/clock.h"

#include <QElapsedTimer>

#include <deque>

namespace bitmend {

/// How fast a watched transfer goes.
struct Pace {
    std::chrono::milliseconds interval{}; ///< between packets; zero for full speed
    bool paused = false;
};

/// Lets packets through one at a time, in either direction. While any waits, the clock stands still.
class PacketGate {
public:
    explicit PacketGate(Clock& clock);
    ~PacketGate();
    Q_DISABLE_COPY_MOVE(PacketGate)

    void setPace(const Pace& pace);
    /// While paused: lets one packet through, now or when it comes.
    void step();

    /// Whether a packet may skip the gate.
    bool isOpen() const { return m_waiting.empty() && !m_pace.paused && m_pace.interval.count() == 0; }
    std::size_t waiting() const { return m_waiting.size(); }

    /// `passage` runs when the packet's turn comes, and never within this call.
    void hold(std::function<void()> passage);
    /// Drops what waits, and goes to full speed for good.
    void abandon();

private:
    void schedule();
    void release();

    Clock& m_clock;
    Pace m_pace;
    std::deque<std::function<void()>> m_waiting;
    QTimer m_timer;
    QElapsedTimer m_sinceRelease;
    bool m_stepOwed = false;
    bool m_abandoned = false;
};

} // namespace bitmend
