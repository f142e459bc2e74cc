#include "core/codes/typed_text.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace bitmend {
namespace {

bool startsCharacter(char byte) {
    return (byte & 0xc0) != 0x80;
}

/// The offset `count` characters further on, or the end.
std::size_t charactersOn(std::string_view text, std::size_t offset, std::size_t count) {
    for (; offset < text.size() && count > 0; --count) {
        do {
            ++offset;
        } while (offset < text.size() && !startsCharacter(text[offset]));
    }
    return offset;
}

/// Reads numbers and signs from a rate, skipping spaces.
class RateScanner {
public:
    explicit RateScanner(std::string_view text) : m_typed(text), m_plain(text) {
        std::replace(m_plain.begin(), m_plain.end(), ',', '.');
    }

    bool take(std::string_view sign) {
        skipSpaces();
        const bool there = std::string_view(m_plain).substr(m_offset).starts_with(sign);
        m_offset += there ? sign.size() : 0;
        return there;
    }

    double number() {
        skipSpaces();
        double value = 0;
        const auto [end, failure] =
            std::from_chars(m_plain.data() + m_offset, m_plain.data() + m_plain.size(), value);
        if (failure != std::errc() || !std::isfinite(value)) {
            refuse("a rate such as 0.001, 1e-3 or 0.1% needs a number here");
        }
        m_offset = end - m_plain.data();
        return value;
    }

    /// "1/1,000" is a thousandth to some and 1 to others.
    double divisor() {
        if (const std::size_t mark = m_plain.find('.', m_offset); mark != std::string::npos) {
            refuseTyped(m_typed, mark, "write the number under the stroke in digits alone");
        }
        return number();
    }

    void finish() {
        skipSpaces();
        if (m_offset < m_plain.size()) {
            refuse(quotedCharacter(m_typed, m_offset) + " does not belong in a rate");
        }
    }

private:
    [[noreturn]] void refuse(const std::string& problem) const { refuseTyped(m_typed, m_offset, problem); }

    void skipSpaces() {
        while (const std::size_t length = spaceAtStart(m_typed.substr(m_offset))) {
            m_offset += length;
        }
    }

    std::string_view m_typed;
    std::string m_plain;
    std::size_t m_offset = 0;
};

} // namespace

std::size_t spaceAtStart(std::string_view text) {
    for (const std::string_view space :
         {" ", "\t", "\r", "\n", "\u00a0", "\u2009", "\u200b", "\u202f", "\ufeff"}) {
        if (text.starts_with(space)) {
            return space.size();
        }
    }
    return 0;
}

std::string_view trimmedText(std::string_view text) {
    while (const std::size_t length = spaceAtStart(text)) {
        text.remove_prefix(length);
    }
    std::size_t end = 0;
    for (std::size_t offset = 0; offset < text.size();) {
        const std::size_t length = spaceAtStart(text.substr(offset));
        offset += std::max<std::size_t>(length, 1);
        end = length == 0 ? offset : end;
    }
    return text.substr(0, end);
}

void refuseTyped(std::string_view text, std::size_t offset, const std::string& problem) {
    constexpr std::size_t context = 12;
    const std::string_view before = text.substr(0, offset);
    const std::size_t index = std::count_if(before.begin(), before.end(), startsCharacter);
    const std::size_t start = charactersOn(text, 0, index - std::min(index, context));
    const std::size_t after = charactersOn(text, offset, 1);
    const std::size_t end = charactersOn(text, after, context);
    throw Error(problem + " (character " + std::to_string(index + 1) + ": " + (start > 0 ? "…" : "") +
                printable(before.substr(start)) + "»" + printable(text.substr(offset, after - offset)) + "«" +
                printable(text.substr(after, end - after)) + (end < text.size() ? "…)" : ")"));
}

std::string quotedCharacter(std::string_view text, std::size_t offset) {
    return inQuotes(text.substr(offset, charactersOn(text, offset, 1) - offset));
}

std::size_t typedCount(std::string_view text, const std::string& what, std::size_t most) {
    return typedNumber(text, what, 1, most);
}

std::size_t typedNumber(std::string_view text, const std::string& what, std::size_t min, std::size_t max) {
    const std::string_view digits = trimmedText(text);
    std::size_t value = 0;
    const char* end = digits.data() + digits.size();
    const std::from_chars_result read = std::from_chars(digits.data(), end, value);
    if (read.ec != std::errc() || read.ptr != end || value < min || value > max) {
        throw Error(what + " must be from " + std::to_string(min) + " to " + std::to_string(max) + ", not " +
                    inQuotes(text));
    }
    return value;
}

double typedRate(std::string_view text) {
    RateScanner scanner(text);
    double rate = scanner.number();
    if (scanner.take("%")) {
        rate /= 100;
    } else if (scanner.take("/")) {
        rate /= scanner.divisor();
    } else if (scanner.take("^")) {
        rate = std::pow(rate, scanner.number());
    }
    scanner.finish();
    if (std::isnan(rate) || rate < 0 || rate > 1) {
        throw Error("a rate lies between 0 and 1, or 0% and 100%, which " + inQuotes(trimmedText(text)) +
                    " does not");
    }
    return rate;
}

std::string rateText(double rate) {
    return withDigits(rate, 3);
}

} // namespace bitmend
