#pragma once

#include "core/channel/random.h"

#include <limits>

namespace bitmend {

constexpr std::uint64_t mostBurstBits = 65536;

/// How a channel damages bits.
struct NoiseModel {
    double rate = 0; ///< the share of all bits that flip
    /// 1 for independent errors. A longer burst flips its first and last bit, and each between by a coin's
    /// toss.
    std::uint64_t burstBits = 1;

    /// Throws Error for a rate that bursts of that length cannot reach.
    void requireReachable() const;
};

/// The bits that a channel flips in an endless stream, in rising order. It costs time for each flip and
/// none for the bits between, and the same seed always gives the same flips.
class BitNoise {
public:
    static constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max();

    /// Throws as NoiseModel::requireReachable().
    BitNoise(const NoiseModel& model, std::uint64_t seed);
    /// One burst, from bit `start`.
    static BitNoise oneBurst(std::uint64_t start, std::uint64_t bits, std::uint64_t seed);

    /// The offset of the next flip, or `never`.
    std::uint64_t peek() const { return m_next; }
    /// Returns peek() and moves on to the flip after it.
    std::uint64_t take();

private:
    void startBurst(std::uint64_t earliest);

    Random m_random;
    std::uint64_t m_burstBits;
    double m_logOfQuiet = 0; ///< of the chance that no burst starts at a given bit
    std::uint64_t m_next = never;
    std::uint64_t m_burstEnd = 0; ///< the last bit of the current burst
};

} // namespace bitmend
