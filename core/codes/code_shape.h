#pragma once

#include "core/codes/bits.h"

namespace bitmend {

/// The sizes of a code's words, and how bytes become data bits and words become bytes.
/// "Wire" is the encoded stream, in a file or a packet: the words end to end, then zeros up to a whole byte.
struct CodeShape {
    std::size_t dataBits = 0; ///< in a whole word
    std::size_t wordBits = 0;
    std::size_t gapBits = 0; ///< zeros that follow each word on the wire and that no decoder reads
    BitOrder order = BitOrder::HighFirst;
    bool rightmostFirst = false; ///< a word goes onto the wire from its right end
    std::size_t bitsPerByte = 8; ///< 7 for a code that carries only ASCII
    /// The last word may lack `dataStep` data bits, and so `wordStep` bits in all, any number of times.
    /// With 0 it is filled up with `fill` bytes instead.
    std::size_t dataStep = 0;
    std::size_t wordStep = 0;
    std::uint8_t fill = 0;
    std::size_t rowBits = 0; ///< the width of a word that is written as a grid; otherwise 0
    /// The decoder finds and repairs errors in units of so many bits, such as bytes in Reed-Solomon.
    std::size_t symbolBits = 1;

    bool shortens() const { return dataStep != 0; }
    /// From the start of one word on the wire to the start of the next.
    std::size_t strideBits() const { return wordBits + gapBits; }
    /// Check bits for each data bit of a whole word.
    double overhead() const;
    /// Whether a word can have so many bits.
    bool isWordSize(std::size_t bits) const;
    /// The data bits of the smallest word that carries `bits` of them, at most dataBits.
    std::size_t dataBitsFor(std::size_t bits) const;

    /// The fewest words that take whole bytes of data and of wire. A stream may be cut after any such group.
    std::size_t groupWords() const;
    std::size_t groupDataBytes() const { return groupWords() * dataBits / bitsPerByte; }
    std::size_t groupWireBytes() const { return groupWords() * strideBits() / 8; }

    /// Wire bytes for so many bytes of data.
    std::uint64_t encodedSize(std::uint64_t dataBytes) const;
    /// Whole data bytes, padding included, in so many wire bytes.
    std::uint64_t decodedSize(std::uint64_t wireBytes) const;
    /// Whether some data encodes to exactly so many bytes.
    bool isEncodedSize(std::uint64_t wireBytes) const;
    /// The words that carry decodedSize(wireBytes) bytes.
    std::uint64_t wordCount(std::uint64_t wireBytes) const;

    /// The wire bit, counted in `order`, of a word's bit `index` from the left.
    std::uint64_t wireBitOf(std::uint64_t word, std::size_t index) const;
    /// Word `index`, which must be below wordCount(wire.size()), as it is written. Throws Error past the end.
    Bits wordAt(ByteView wire, std::size_t index) const;
};

/// Throws Error if the buffer has fewer bytes than are needed.
void requireRoom(ByteView buffer, std::uint64_t needed);

} // namespace bitmend
