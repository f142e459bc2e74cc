#pragma once

#include "core/codes/code_shape.h"

namespace bitmend {

/// Spreads a payload's words over all of it: first comes the first bit of every word, then the second bit
/// of every word, and so on. A burst no longer than the number of whole words then hits each word once at
/// most. Bits on the wire count from the low end of each byte.
class Interleaver {
public:
    Interleaver(const CodeShape& shape, std::size_t payloadSize)
        : m_order(shape.order), m_stride(shape.strideBits()), m_bits(payloadSize * 8) {}

    /// Where a bit goes, given its offset in the code's own stream.
    std::size_t wireBit(std::size_t streamBit) const;

    Bytes toWire(ByteView words) const;
    Bytes toWords(ByteView wire) const;

private:
    template <typename Visit>
    void forEachBit(Visit visit) const;

    BitOrder m_order;
    std::size_t m_stride;
    std::size_t m_bits;
};

} // namespace bitmend
