#pragma once

#include "core/codes/bits.h"

// Bits and bytes as people type them. Spaces, line ends, commas, colons, brackets and quotes divide the
// digits into runs; underscores within a run mean nothing. Failures are Errors that point at the place.
namespace bitmend {

enum class DigitPrefix : std::uint8_t { None, Binary, Hex };

/// Hex digits with nothing between them.
struct DigitRun {
    DigitPrefix prefix = DigitPrefix::None;
    std::string digits;               ///< in lower case, without the prefix
    std::vector<std::size_t> offsets; ///< of each digit in the text

    /// The digits as bits, four for each.
    Bits hexBits() const;
};

/// What the digits are expected to be. It decides whether "0b" is a prefix, and how messages are worded.
enum class DigitKind : std::uint8_t { Binary, Hex, Either };

std::vector<DigitRun> digitRuns(std::string_view text, DigitKind kind);

/// "10001000 00000001", "0b1011", "1011_0001", "[1, 0, 1]"; after "0x", four bits for each hex digit.
Bits typedBits(std::string_view text);

/// "88 01 4b 89", "88014B89", "0x88, 0x1", "88:01", "\x88\x01", in the order written.
Bytes typedBytes(std::string_view text);

} // namespace bitmend
