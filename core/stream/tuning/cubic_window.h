#pragma once

#include "core/base/time.h"

#include <algorithm>
#include <cmath>

namespace bitmend::stream {

/// The congestion window of TCP CUBIC (RFC 9438), in bytes. A stream follows it while it shares a queue with
/// flows that fill it, and so gets the share that one more of them would.
class CubicWindow {
public:
    /// Starts as if this window had just met a loss.
    CubicWindow(double bytes, Instant now) : m_bytes(bytes) {
        cut(now);
        m_hasMetLoss = true;
    }

    double bytes() const { return m_bytes; }
    bool hasMetLoss() const { return m_hasMetLoss; }
    void limit(double maxBytes) {
        m_bytes = std::min(m_bytes, std::max(maxBytes, 2 * segment));
        m_reno = std::min(m_reno, m_bytes);
    }

    void grow(double arrivedBytes, Instant now) {
        m_reno += renoGrowth * segment * arrivedBytes / m_bytes;
        const double pastPeak = inSeconds(now - m_cutAt) - std::cbrt(m_peak * (1 - beta) / (scale * segment));
        const double target = std::max(m_reno, m_peak + scale * segment * pastPeak * pastPeak * pastPeak);
        m_bytes = std::clamp(target, m_bytes, m_bytes + arrivedBytes / 2);
    }

    /// All the losses of one round trip count as one.
    void noteLoss(Instant sent, Instant now) {
        if (sent > m_cutAt) {
            cut(now);
        }
    }

private:
    static constexpr double segment = 1500;
    static constexpr double beta = 0.7;
    static constexpr double scale = 0.4;
    static constexpr double renoGrowth = 3 * (1 - beta) / (1 + beta);

    void cut(Instant now) {
        // A flow that has not regained its last peak is losing ground to another, and makes room for it.
        m_peak = m_bytes < m_peak ? m_bytes * (1 + beta) / 2 : m_bytes;
        m_reno = m_bytes = std::max(beta * m_bytes, 2 * segment);
        m_cutAt = now;
    }

    double m_bytes;
    double m_peak = 0;
    double m_reno = 0;
    Instant m_cutAt{};
    bool m_hasMetLoss = false;
};

} // namespace bitmend::stream
