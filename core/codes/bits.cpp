#include "core/codes/bits.h"

namespace bitmend {

std::string bitText(ByteView bits) {
    std::string text;
    for (const std::uint8_t bit : bits) {
        text += bit != 0 ? '1' : '0';
    }
    return text;
}

Bits bitsOfText(std::string_view text) {
    Bits bits;
    for (const char digit : text) {
        bits.push_back(digit == '1' ? 1 : 0);
    }
    return bits;
}

Bits bitsOfNumber(std::uint64_t number, std::size_t width, BitOrder order) {
    Bits bits(width);
    for (std::size_t i = 0; i < width; ++i) {
        bits[order == BitOrder::LowFirst ? i : width - 1 - i] = number >> i & 1U;
    }
    return bits;
}

std::uint64_t numberOfBits(ByteView bits, BitOrder order) {
    std::uint64_t number = 0;
    for (std::size_t i = 0; i < bits.size(); ++i) {
        number |= std::uint64_t{bits[order == BitOrder::LowFirst ? i : bits.size() - 1 - i]} << i;
    }
    return number;
}

Bits bitsOfBytes(ByteView bytes, BitOrder order, std::size_t width) {
    Bits bits;
    for (const std::uint8_t byte : bytes) {
        append(bits, bitsOfNumber(byte, width, order));
    }
    return bits;
}

Bytes bytesOfBits(ByteView bits, BitOrder order, std::size_t width) {
    Bytes bytes;
    for (; bits.size() >= width; bits = bits.subspan(width)) {
        bytes.push_back(static_cast<std::uint8_t>(numberOfBits(bits.first(width), order)));
    }
    return bytes;
}

std::size_t onesCovered(const Check& check, const Bits& word) {
    std::size_t ones = 0;
    for (const std::size_t index : check.covers) {
        ones += word[index];
    }
    return ones;
}

std::string parityWanted(const Check& check, const Bits& word) {
    return (onesCovered(check, word) % 2 != 0) == check.fails ? "even" : "odd";
}

} // namespace bitmend
