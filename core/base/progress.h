#pragma once

#include "core/base/error.h"

#include <atomic>
#include <cstdint>
#include <functional>

namespace bitmend {

/// Told now and then how much of some long work is done; `total` is 0 if that is unknown. It may throw to
/// stop the work. An empty one means that nobody wants to be told.
using ProgressReport = std::function<void(std::uint64_t done, std::uint64_t total)>;

/// Joins long work on one thread to whoever watches it, and may cancel it, from another.
class Progress {
public:
    /// For the work to call now and then. Throws Cancelled once cancel() has been called.
    void report(std::uint64_t done, std::uint64_t total) {
        m_fraction = total == 0 ? 0.0 : static_cast<double>(done) / static_cast<double>(total);
        if (m_cancelled) {
            throw Cancelled();
        }
    }

    /// Safe to call from a signal handler.
    void cancel() { m_cancelled = true; }
    bool cancelled() const { return m_cancelled; }
    double fraction() const { return m_fraction; }

private:
    std::atomic<double> m_fraction = 0.0;
    std::atomic<bool> m_cancelled = false;
};

} // namespace bitmend
