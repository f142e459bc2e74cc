#include "core/blocks/interleaver.h"

#include <algorithm>

namespace bitmend {

template <typename Visit>
void Interleaver::forEachBit(Visit visit) const {
    std::size_t wireBit = 0;
    for (std::size_t column = 0; column < m_stride; ++column) {
        for (std::size_t streamBit = column; streamBit < m_bits; streamBit += m_stride) {
            visit(streamBit / 8, m_order == BitOrder::LowFirst ? streamBit % 8 : 7 - streamBit % 8,
                  wireBit++);
        }
    }
}

std::size_t Interleaver::wireBit(std::size_t streamBit) const {
    const std::size_t column = streamBit % m_stride;
    // The bits after the last whole word make the first columns one longer.
    return column * (m_bits / m_stride) + std::min(column, m_bits % m_stride) + streamBit / m_stride;
}

Bytes Interleaver::toWire(ByteView words) const {
    Bytes wire(words.size());
    forEachBit([from = words.data(), to = wire.data()](std::size_t byte, std::size_t shift, std::size_t bit) {
        to[bit / 8] |= static_cast<std::uint8_t>((from[byte] >> shift & 1U) << bit % 8);
    });
    return wire;
}

Bytes Interleaver::toWords(ByteView wire) const {
    Bytes words(wire.size());
    forEachBit([from = wire.data(), to = words.data()](std::size_t byte, std::size_t shift, std::size_t bit) {
        to[byte] |= static_cast<std::uint8_t>((from[bit / 8] >> bit % 8 & 1U) << shift);
    });
    return words;
}

} // namespace bitmend
