#include "core/codes/code_shape.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <algorithm>
#include <numeric>

namespace bitmend {

double CodeShape::overhead() const {
    return static_cast<double>(wordBits - dataBits) / static_cast<double>(dataBits);
}

bool CodeShape::isWordSize(std::size_t bits) const {
    if (!shortens() || bits >= wordBits) {
        return bits == wordBits;
    }
    const std::size_t missing = wordBits - bits;
    return missing % wordStep == 0 && missing / wordStep * dataStep < dataBits;
}

std::size_t CodeShape::dataBitsFor(std::size_t bits) const {
    return shortens() ? dataBits - (dataBits - bits) / dataStep * dataStep : dataBits;
}

std::size_t CodeShape::groupWords() const {
    constexpr std::size_t wireByteBits = 8;
    return std::lcm(bitsPerByte / std::gcd(bitsPerByte, dataBits),
                    wireByteBits / std::gcd(wireByteBits, strideBits()));
}

std::uint64_t CodeShape::encodedSize(std::uint64_t dataBytes) const {
    const std::uint64_t words = (dataBytes * bitsPerByte + dataBits - 1) / dataBits;
    const std::uint64_t unused = words * dataBits - dataBytes * bitsPerByte;
    const std::uint64_t saved = shortens() ? unused / dataStep * wordStep : 0;
    return (words * strideBits() - saved + 7) / 8;
}

std::uint64_t CodeShape::decodedSize(std::uint64_t wireBytes) const {
    const std::size_t stride = strideBits();
    std::uint64_t bits = wireBytes * 8 / stride * dataBits;
    if (shortens()) {
        const std::uint64_t missing = (stride - wireBytes * 8 % stride) / wordStep * dataStep;
        bits += dataBits - std::min<std::uint64_t>(missing, dataBits);
    }
    return bits / bitsPerByte;
}

bool CodeShape::isEncodedSize(std::uint64_t wireBytes) const {
    return encodedSize(decodedSize(wireBytes)) == wireBytes;
}

std::uint64_t CodeShape::wordCount(std::uint64_t wireBytes) const {
    return (decodedSize(wireBytes) * bitsPerByte + dataBits - 1) / dataBits;
}

std::uint64_t CodeShape::wireBitOf(std::uint64_t word, std::size_t index) const {
    return word * strideBits() + (rightmostFirst ? wordBits - 1 - index : index);
}

Bits CodeShape::wordAt(ByteView wire, std::size_t index) const {
    if (wire.size() * 8 < index * strideBits() + gapBits + (shortens() ? 1 : wordBits)) {
        throw Error("there is no word " + grouped(index) + " in " + counted(wire.size(), "byte"));
    }
    Bits word(std::min(wordBits, wire.size() * 8 - index * strideBits() - gapBits));
    std::size_t i = 0;
    if (const std::uint64_t start = wireBitOf(index, 0);
        start % 8 == 0 && !rightmostFirst && order == BitOrder::HighFirst) {
        // A multiplication spreads each byte over eight, since a stream's words have thousands of bits.
        for (; i + 8 <= word.size(); i += 8) {
            storeLittle(word, i,
                        std::uint64_t{wire[(start + i) / 8]} * 0x8040'2010'0804'0201U >> 7U &
                            0x0101'0101'0101'0101U);
        }
    }
    for (; i < word.size(); ++i) {
        const std::uint64_t offset = wireBitOf(index, i);
        word[i] = (wire[offset / 8] & streamBitMask(offset, order)) != 0 ? 1 : 0;
    }
    return word;
}

void requireRoom(ByteView buffer, std::uint64_t needed) {
    if (buffer.size() < needed) {
        throw Error("the buffer holds " + counted(buffer.size(), "byte") + ", but the result takes " +
                    grouped(needed));
    }
}

} // namespace bitmend
