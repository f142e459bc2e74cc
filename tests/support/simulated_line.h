#pragma once

#include "core/channel/bit_noise.h"
#include "tests/support/faulty_link.h"

#include <array>

namespace bitmend::test {

/// What a serial line does to its bytes, in either direction.
struct LineFaults {
    std::uint64_t baud = 115200;
    NoiseModel noise;
    double drops = 0;  ///< the share of bytes that are lost
    double strays = 0; ///< and of those that a random one follows
    Duration delay = std::chrono::milliseconds(1);
    std::uint64_t seed = 0;
    double speed = 1; ///< as a share of what the baud rate promises
};

/// Both directions of a serial line on a simulated clock. What was written together arrives together.
class SimulatedLine {
public:
    explicit SimulatedLine(const LineFaults& faults)
        : m_faults(faults), m_random(faults.seed), m_noise(faults.noise, faults.seed) {}

    /// Returns when the bytes arrive, and changes them to what does.
    Instant carry(Side from, Bytes& bytes, Instant now);

private:
    LineFaults m_faults;
    Random m_random;
    BitNoise m_noise;
    std::uint64_t m_bits = 0;
    std::array<Instant, 2> m_freeAt{};
};

} // namespace bitmend::test
