#pragma once

#include "core/transport/clock.h"

namespace bitmend {

/// Keeps a thread's event loop awake for a moment after a datagram, while that pays.
///
/// Waking a thread that sleeps takes longer than a peer on the same machine or switch takes to answer. The
/// loop goes on serving every socket and timer meanwhile. Each wait in vain doubles the number that are left
/// out after it, so a distant peer or a busy machine costs next to no processor time.
class BusyWait {
public:
    static constexpr Duration longest = std::chrono::microseconds(300);
    static constexpr unsigned mostLeftOut = 256;

    explicit BusyWait(Clock::Source now = Clock::steadyNow);

    /// Datagrams have come, and been dealt with.
    void expectMore();
    bool isWaiting() const { return m_idler.isActive(); }

private:
    void giveUpIfLate();

    Clock::Source m_now;
    QTimer m_idler; ///< with no interval, so that the loop never sleeps
    Instant m_until{};
    unsigned m_penalty = 0;
    unsigned m_toLeaveOut = 0;
};

} // namespace bitmend
