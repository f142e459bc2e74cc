#pragma once

#include "core/base/bytes.h"

#include <string>

namespace bitmend {

/// Foreign text made safe to show on one line: control characters, direction overrides and broken
/// UTF-8 become escapes such as \x1b. Applying it twice changes nothing more.
std::string printable(std::string_view text);

/// printable(text) in double quotes.
std::string inQuotes(std::string_view text);

/// "1,234,567".
std::string grouped(std::uint64_t number);

/// "1 word", "1,200 words". The noun must take a plain "s".
std::string counted(std::uint64_t number, std::string_view noun);

/// A number to so many significant digits, whatever the locale: "0.0125", "3.16e-05".
std::string withDigits(double value, int digits);

/// "830 B", "41.2 kB", "1.05 GB": powers of 1000.
std::string byteSize(double bytes);

/// "12 ms", "3.2 s", "4 min 10 s", "2 h 5 min".
std::string timeSpan(double seconds);

/// Lower-case hex digits, two a byte, with `separator` between bytes.
std::string toHex(ByteView bytes, std::string_view separator = "");

/// The text with A to Z in lower case, whatever the locale.
std::string asciiLower(std::string_view text);

} // namespace bitmend
