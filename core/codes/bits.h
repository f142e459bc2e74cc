#pragma once

#include "core/base/bytes.h"
#include "core/codes/explanation.h"

namespace bitmend {

/// Which end of a byte comes first when bytes are read as a stream of bits.
enum class BitOrder : std::uint8_t { HighFirst, LowFirst };

/// The mask, within byte `offset / 8`, of the stream's bit `offset`.
constexpr std::uint8_t streamBitMask(std::uint64_t offset, BitOrder order) {
    return static_cast<std::uint8_t>(order == BitOrder::LowFirst ? 1U << offset % 8 : 0x80U >> offset % 8);
}

/// "1011".
std::string bitText(ByteView bits);

/// The bits of a text that holds only 0 and 1.
Bits bitsOfText(std::string_view text);

/// The low `width` bits of a number, at most 64.
Bits bitsOfNumber(std::uint64_t number, std::size_t width, BitOrder order = BitOrder::HighFirst);

/// The number that at most 64 bits spell.
std::uint64_t numberOfBits(ByteView bits, BitOrder order = BitOrder::HighFirst);

/// The low `width` bits of each byte.
Bits bitsOfBytes(ByteView bytes, BitOrder order, std::size_t width = 8);

/// A byte for every `width` bits. Bits left over are dropped.
Bytes bytesOfBits(ByteView bits, BitOrder order, std::size_t width = 8);

/// How many of the bits that the check covers are 1.
std::size_t onesCovered(const Check& check, const Bits& word);

/// "even" or "odd": the count of ones that the check wants. `word` is the one that it was worked on.
std::string parityWanted(const Check& check, const Bits& word);

} // namespace bitmend
