#pragma once

#include <algorithm>
#include <cmath>

namespace bitmend::stream {

/// The share of recent packets that were lost. Older packets count for less and less.
class LossRate {
public:
    /// `lost` is from 0 to 1, since it is not always known which packets a kind of loss has hit.
    void add(double lost) {
        fade(1 - 1 / horizon);
        m_sent += 1;
        m_lost += lost;
    }
    void fade(double factor) {
        m_sent *= factor;
        m_lost *= factor;
    }

    double share() const { return m_lost / std::max(m_sent, 1.0); }
    /// The share, and two standard errors more.
    double upperBound() const { return (m_lost + 2 * std::sqrt(m_lost + 1)) / std::max(m_sent, 1.0); }

private:
    static constexpr double horizon = 300;

    double m_sent = 0;
    double m_lost = 0;
};

/// Half the deviance of a count from its expected value: 0 if they agree, and about 2 at two standard errors.
inline double surprise(double count, double expected) {
    expected = std::max(expected, 1e-4);
    return (count > 1e-9 ? count * std::log(count / expected) : 0) - count + expected;
}

/// The same for so many survivors and casualties, if each had this chance to survive.
inline double surprise(double survived, double failed, double chance) {
    return surprise(survived, (survived + failed) * chance) +
           surprise(failed, (survived + failed) * (1 - chance));
}

} // namespace bitmend::stream
