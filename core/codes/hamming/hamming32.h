#pragma once

#include "core/base/bytes.h"
#include "core/codes/explanation.h"

/// The (32,26) SECDED code of the wire. It repairs one flipped bit in a word and detects two.
/// It cannot detect three, which look like one and are "corrected" wrongly, nor some sets of four.
///
/// Position p, from 1 to 32, is bit p - 1. A word travels least significant byte first. A buffer that is too
/// small throws Error.
namespace bitmend::hamming32 {

constexpr int wordBits = 32;
constexpr int dataBits = 26;
constexpr std::size_t wordBytes = 4;
/// Four words carry exactly thirteen bytes, so a stream may be cut after any such group.
constexpr std::size_t groupDataBytes = 13;
constexpr std::size_t groupWireBytes = 16;
/// The most NUL bytes that filling the last word can add to a file.
constexpr std::size_t maxPadding = 3;

struct Diagnosis {
    Verdict verdict = Verdict::Clean;
    std::uint8_t syndrome = 0; ///< XOR of the positions, 1 to 31, that hold a 1
    std::uint8_t position = 0; ///< the position to flip, 1 to 32; 0 unless the verdict is Corrected
};

/// The word for 26 data bits. Bit 0 of `data` is the first of the stream and goes to position 31.
std::uint32_t encodeWord(std::uint32_t data);

[[nodiscard]] Diagnosis diagnose(std::uint32_t word);

/// The 26 data bits after repair; as received if the word is uncorrectable.
std::uint32_t decodeWord(std::uint32_t word);

/// The word check by check. Index 0 is position 32.
WordExplanation explain(std::uint32_t word);

/// Wire bytes for so many bytes of data.
constexpr std::uint64_t encodedSize(std::uint64_t dataBytes) {
    return (dataBytes * 8 + dataBits - 1) / dataBits * wordBytes;
}

/// Whole data bytes, padding included, in so many wire bytes.
constexpr std::uint64_t decodedSize(std::uint64_t wireBytes) {
    return wireBytes / wordBytes * dataBits / 8;
}

/// Word `index` of a payload.
inline std::uint32_t wordAt(ByteView wire, std::size_t index) {
    return loadLittle<std::uint32_t>(wire, index * wordBytes);
}

/// The first word from `first` on that is not clean, or else the number of words, which `first` may not pass.
std::size_t nextDamaged(ByteView wire, std::size_t first);

/// Fills `wire`, which must hold encodedSize(data.size()) bytes. Zero bits fill the last word.
void encode(ByteView data, ByteSpan wire);

/// Fills `data`, which must hold decodedSize(wire.size()) bytes. Bytes after the last whole word are ignored.
BITMEND_MUST_CHECK VerdictCounts decode(ByteView wire, ByteSpan data);

} // namespace bitmend::hamming32
