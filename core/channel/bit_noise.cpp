#include "core/channel/bit_noise.h"

#include "core/base/error.h"

#include <cmath>

namespace bitmend {

void NoiseModel::requireReachable() const {
    if (burstBits > 1 && rate > 0.5) {
        throw Error("bursts flip about half of their bits, so their error rate is 0.5 at most");
    }
}

BitNoise::BitNoise(const NoiseModel& model, std::uint64_t seed)
    : m_random(seed), m_burstBits(model.burstBits) {
    model.requireReachable();
    if (model.rate > 0) {
        // Bursts never overlap. The mean gap between them is chosen so that the bit error rate is exact.
        const auto length = static_cast<double>(model.burstBits);
        const double flipsInBurst = model.burstBits == 1 ? 1 : 1 + length / 2;
        const double meanGap = flipsInBurst / model.rate - length;
        m_logOfQuiet = std::log1p(-1 / (meanGap + 1));
    }
    startBurst(0);
}

BitNoise BitNoise::oneBurst(std::uint64_t start, std::uint64_t bits, std::uint64_t seed) {
    BitNoise noise({.rate = 0, .burstBits = bits}, seed);
    noise.m_next = start;
    noise.m_burstEnd = start + bits - 1;
    return noise;
}

std::uint64_t BitNoise::take() {
    const std::uint64_t flip = m_next;
    if (flip == never) {
        return never;
    }
    if (flip == m_burstEnd) {
        startBurst(flip + 1);
    } else {
        do {
            ++m_next;
        } while (m_next < m_burstEnd && m_random.chance(0.5));
    }
    return flip;
}

void BitNoise::startBurst(std::uint64_t earliest) {
    constexpr double horizon = 0x1p62;
    const double gap = m_logOfQuiet == 0 ? horizon : std::log1p(-m_random.unit()) / m_logOfQuiet;
    if (static_cast<double>(earliest) + gap >= horizon) {
        m_next = never;
        return;
    }
    m_next = earliest + static_cast<std::uint64_t>(gap);
    m_burstEnd = m_next + m_burstBits - 1;
}

} // namespace bitmend
