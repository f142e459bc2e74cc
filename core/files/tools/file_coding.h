#pragma once

#include "core/codes/code.h"
#include "core/files/tools/byte_stream.h"

// Encoding and decoding of streams of any length in constant memory. The encoded form has no header.
namespace bitmend {

/// The largest size that can be asked for: a petabyte, which keeps counts of bits within 64 bits.
constexpr std::uint64_t maxStreamBytes = std::uint64_t{1} << 50U;

/// "3 words: 2 clean, 1 corrected, 0 uncorrectable".
std::string verdictSummary(const Code& code, const VerdictCounts& words);

struct EncodeResult {
    std::uint64_t bytesRead = 0;
    std::uint64_t bytesWritten = 0;
    /// The data ends in bytes that look like padding, so only decoding with its size gives it back.
    bool needsSize = false;

    std::string summary() const;
};

struct DecodeResult {
    std::uint64_t bytesRead = 0;
    std::uint64_t bytesWritten = 0;
    std::uint64_t paddingDropped = 0;
    VerdictCounts words;

    /// The share of words that were not clean.
    double errorRate() const;
    std::string summary(const Code& code) const;
    /// What to tell the user if any word was uncorrectable.
    std::string damageWarning(const Code& code) const;
    /// What to tell the user if none was, yet so many were corrected that the code may well have been fooled.
    std::optional<std::string> doubt(const Code& code) const;
};

/// Throws Error for a byte that the code cannot carry.
EncodeResult encodeStream(const Code& code, const ByteStream& stream);

/// Without a `size`, drops those fill bytes at the end that could be padding. Uncorrectable words give
/// their data as received. Throws Error if the input is cut short or does not fit the size.
DecodeResult decodeStream(const Code& code, const ByteStream& stream, std::optional<std::uint64_t> size);

/// Throws Error unless some data encodes to so many bytes.
void requireEncodedSize(const Code& code, std::uint64_t wireBytes);

} // namespace bitmend
