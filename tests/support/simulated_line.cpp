#include "tests/support/simulated_line.h"

namespace bitmend::test {

Instant SimulatedLine::carry(Side from, Bytes& bytes, Instant now) {
    Instant& freeAt = m_freeAt.at(static_cast<std::size_t>(from));
    freeAt = std::max(freeAt, now) + fromSeconds(10 * static_cast<double>(bytes.size()) /
                                                 static_cast<double>(m_faults.baud) / m_faults.speed);
    while (m_noise.peek() < m_bits + 8 * bytes.size()) {
        const std::uint64_t bit = m_noise.take() - m_bits;
        bytes[bit / 8] ^= static_cast<std::uint8_t>(1U << bit % 8);
    }
    m_bits += 8 * bytes.size();
    if (m_faults.drops > 0 || m_faults.strays > 0) {
        Bytes arriving;
        for (const std::uint8_t byte : bytes) {
            if (!m_random.chance(m_faults.drops)) {
                arriving.push_back(byte);
            }
            if (m_random.chance(m_faults.strays)) {
                arriving.push_back(static_cast<std::uint8_t>(m_random.next()));
            }
        }
        bytes = std::move(arriving);
    }
    return freeAt + m_faults.delay;
}

} // namespace bitmend::test
