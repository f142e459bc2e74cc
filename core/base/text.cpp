#include "core/base/text.h"

#include <array>
#include <bit>
#include <charconv>
#include <cmath>

namespace bitmend {
namespace {

bool isHarmless(char32_t point) {
    const bool control = point < 0x20 || (point >= 0x7f && point <= 0x9f);
    const bool reordersOrBreaks = point == 0x61c || point == 0x200e || point == 0x200f ||
                                  (point >= 0x2028 && point <= 0x202e) ||
                                  (point >= 0x2066 && point <= 0x2069);
    const bool invalid = (point >= 0xd800 && point <= 0xdfff) || point > 0x10ffff;
    return !control && !reordersOrBreaks && !invalid;
}

/// The length of the harmless UTF-8 character that starts the bytes, or 0.
std::size_t harmlessPrefix(ByteView bytes) {
    const auto length = static_cast<std::size_t>(std::countl_one(bytes[0]));
    if (length == 0) {
        return isHarmless(bytes[0]) ? 1 : 0;
    }
    if (length == 1 || length > 4 || length > bytes.size()) {
        return 0;
    }
    char32_t point = bytes[0] & (0x7fU >> length);
    for (const std::uint8_t next : bytes.subspan(1, length - 1)) {
        if ((next & 0xc0U) != 0x80) {
            return 0;
        }
        point = point << 6U | (next & 0x3fU);
    }
    constexpr std::array<char32_t, 5> leastOfLength{0, 0, 0x80, 0x800, 0x10000};
    return point >= leastOfLength[length] && isHarmless(point) ? length : 0;
}

std::string formattedNumber(double value, std::chars_format format, int precision) {
    std::array<char, 400> text{}; // room for any double
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value, format, precision).ptr};
}

std::string withDecimals(double value, int decimals) {
    return formattedNumber(value, std::chars_format::fixed, decimals);
}

} // namespace

std::string printable(std::string_view text) {
    std::string shown;
    while (!text.empty()) {
        const std::size_t length = harmlessPrefix(asBytes(text));
        if (length == 0) {
            shown += "\\x" + toHex(asBytes(text).first(1));
        } else {
            shown += text.substr(0, length);
        }
        text.remove_prefix(length == 0 ? 1 : length);
    }
    return shown;
}

std::string inQuotes(std::string_view text) {
    return '"' + printable(text) + '"';
}

std::string grouped(std::uint64_t number) {
    std::string digits = std::to_string(number);
    for (std::size_t end = digits.size(); end > 3; end -= 3) {
        digits.insert(end - 3, 1, ',');
    }
    return digits;
}

std::string counted(std::uint64_t number, std::string_view noun) {
    return grouped(number) + ' ' + std::string(noun) + (number == 1 ? "" : "s");
}

std::string withDigits(double value, int digits) {
    return formattedNumber(value, std::chars_format::general, digits);
}

std::string byteSize(double bytes) {
    constexpr std::array units{" B", " kB", " MB", " GB", " TB"};
    std::size_t unit = 0;
    for (; bytes >= 999.5 && unit + 1 < units.size(); ++unit) {
        bytes /= 1000;
    }
    if (unit == 0 || bytes >= 99.95) {
        return withDecimals(bytes, 0) + units[unit];
    }
    return withDecimals(bytes, bytes < 9.995 ? 2 : 1) + units[unit];
}

std::string timeSpan(double seconds) {
    if (seconds < 0.9995) {
        return withDecimals(seconds * 1000, seconds < 0.00995 ? 1 : 0) + " ms";
    }
    if (seconds < 59.5) {
        return withDecimals(seconds, seconds < 9.95 ? 1 : 0) + " s";
    }
    const long long whole = std::llround(seconds);
    if (whole < 3600) {
        return std::to_string(whole / 60) + " min " + std::to_string(whole % 60) + " s";
    }
    return std::to_string(whole / 3600) + " h " + std::to_string(whole / 60 % 60) + " min";
}

std::string toHex(ByteView bytes, std::string_view separator) {
    constexpr std::string_view digits = "0123456789abcdef";
    std::string hex;
    for (const std::uint8_t byte : bytes) {
        if (!hex.empty()) {
            hex += separator;
        }
        hex += digits[byte >> 4U];
        hex += digits[byte & 0xfU];
    }
    return hex;
}

std::string asciiLower(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        }
    }
    return lower;
}

} // namespace bitmend
