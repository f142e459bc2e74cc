#include "core/codes/typed_bits.h"

#include "core/base/text.h"
#include "core/codes/typed_text.h"

#include <array>

namespace bitmend {
namespace {

constexpr std::string_view typedHexDigits = "0123456789abcdef";

bool isHexDigitAt(std::string_view lower, std::size_t offset) {
    return offset < lower.size() && typedHexDigits.find(lower[offset]) != std::string_view::npos;
}

/// The bytes of the separator at `offset`, or 0. A hyphen is one only between digits: "-1" is no bit.
std::size_t separatorAt(std::string_view lower, std::size_t offset) {
    const bool joins = lower[offset] == '-' && offset > 0 && isHexDigitAt(lower, offset - 1) &&
                       isHexDigitAt(lower, offset + 1);
    if (joins || std::string_view(",;:|()[]{}<>'\"_").find(lower[offset]) != std::string_view::npos) {
        return 1;
    }
    return spaceAtStart(lower.substr(offset));
}

DigitPrefix prefixOf(std::string_view rest, DigitKind kind) {
    if (rest.starts_with("0x") || rest.starts_with("\\x")) {
        return DigitPrefix::Hex;
    }
    if (!rest.starts_with("0b") || kind == DigitKind::Hex) {
        return DigitPrefix::None;
    }
    // "0b" is also the byte 11, as in "0b 4c" or "0b4c".
    const std::string_view digits = rest.substr(2, rest.find_first_not_of("0123456789_", 2) - 2);
    const bool binary = !digits.empty() && !isHexDigitAt(rest, 2 + digits.size());
    return kind == DigitKind::Binary || binary ? DigitPrefix::Binary : DigitPrefix::None;
}

} // namespace

Bits DigitRun::hexBits() const {
    Bits bits;
    for (const char digit : digits) {
        append(bits, bitsOfNumber(typedHexDigits.find(digit), 4));
    }
    return bits;
}

std::vector<DigitRun> digitRuns(std::string_view text, DigitKind kind) {
    constexpr std::array problems{" is not a bit", " is not a hex digit",
                                  " is neither a bit nor a hex digit"};
    const std::string lower = asciiLower(text);
    std::vector<DigitRun> runs;
    for (std::size_t offset = 0; offset < lower.size();) {
        if (const std::size_t length = separatorAt(lower, offset); length != 0) {
            offset += length;
            continue;
        }
        DigitRun run{.prefix = prefixOf(std::string_view(lower).substr(offset), kind)};
        offset += run.prefix == DigitPrefix::None ? 0 : 2;
        for (; isHexDigitAt(lower, offset) || lower[offset] == '_'; ++offset) {
            if (lower[offset] != '_') {
                run.digits += lower[offset];
                run.offsets.push_back(offset);
            }
        }
        if (run.digits.empty()) {
            const bool ended = offset == lower.size() || separatorAt(lower, offset) != 0;
            refuseTyped(text, offset,
                        ended ? "digits must follow the prefix"
                              : quotedCharacter(text, offset) + problems[static_cast<std::size_t>(kind)]);
        }
        runs.push_back(std::move(run));
    }
    return runs;
}

Bits typedBits(std::string_view text) {
    Bits bits;
    for (const DigitRun& run : digitRuns(text, DigitKind::Binary)) {
        const std::size_t other = run.digits.find_first_not_of("01");
        if (run.prefix != DigitPrefix::Hex && other != std::string::npos) {
            refuseTyped(text, run.offsets[other],
                        quotedCharacter(text, run.offsets[other]) + " is not a bit");
        }
        append(bits, run.prefix == DigitPrefix::Hex ? run.hexBits() : bitsOfText(run.digits));
    }
    return bits;
}

Bytes typedBytes(std::string_view text) {
    Bytes bytes;
    for (DigitRun& run : digitRuns(text, DigitKind::Hex)) {
        if (run.prefix == DigitPrefix::Hex && run.digits.size() == 1) {
            run.digits = {'0', run.digits[0]};
        }
        if (run.digits.size() % 2 != 0) {
            refuseTyped(text, run.offsets.back(), "a byte takes two hex digits, and this one has no partner");
        }
        append(bytes, bytesOfBits(run.hexBits(), BitOrder::HighFirst));
    }
    return bytes;
}

} // namespace bitmend
