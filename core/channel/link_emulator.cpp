#include "core/channel/link_emulator.h"

#include <algorithm>

namespace bitmend {
namespace {

/// `start` is the offset of the payload in the noise's stream.
std::uint64_t flipPayloadBits(ByteSpan payload, BitNoise& noise, std::uint64_t start) {
    std::uint64_t flips = 0;
    for (; noise.peek() < start + payload.size() * 8; ++flips) {
        const std::uint64_t bit = noise.take() - start;
        payload[bit / 8] ^= static_cast<std::uint8_t>(1U << bit % 8);
    }
    return flips;
}

} // namespace

LinkEmulator::LinkEmulator(const LinkSettings& settings, std::uint64_t seed)
    : m_model(settings.noise.value_or(NoiseModel{})), m_loss(settings.loss), m_random(seed),
      m_noise(m_model, m_random.next()) {}

std::uint64_t LinkEmulator::damage(ByteSpan payload) {
    const std::uint64_t bits = payload.size() * 8;
    if (m_model.rate == 0 && m_model.burstBits > 1 && bits > 0) {
        const std::uint64_t length = std::min(m_model.burstBits, bits);
        const std::uint64_t start = m_random.below(bits - length + 1);
        BitNoise burst = BitNoise::oneBurst(start, length, m_random.next());
        return flipPayloadBits(payload, burst, 0);
    }
    m_bitsSent += bits;
    return flipPayloadBits(payload, m_noise, m_bitsSent - bits);
}

} // namespace bitmend
