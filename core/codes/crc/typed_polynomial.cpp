#include "core/codes/crc/typed_polynomial.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/codes/typed_bits.h"
#include "core/codes/typed_text.h"

#include <algorithm>
#include <array>

namespace bitmend {
namespace {

/// Reads a sum of powers of x.
class TermScanner {
public:
    explicit TermScanner(std::string_view text) : m_typed(text), m_lower(asciiLower(text)) {}

    Bits polynomial() {
        Bits terms(mostGeneratorDegree + 1);
        do {
            skipFiller();
            const std::size_t start = m_offset;
            std::uint8_t& term = terms[mostGeneratorDegree - power()];
            if (term != 0) {
                refuseTyped(m_typed, start, "this term is there twice");
            }
            term = 1;
        } while (take("+"));
        if (m_offset < m_lower.size()) {
            refuseTyped(m_typed, m_offset, "terms are joined by +");
        }
        return terms;
    }

private:
    void skipFiller() {
        while (m_offset < m_lower.size()) {
            const bool bracket = std::string_view("(){}[]").find(m_lower[m_offset]) != std::string_view::npos;
            const std::size_t length = bracket ? 1 : spaceAtStart(m_typed.substr(m_offset));
            if (length == 0) {
                return;
            }
            m_offset += length;
        }
    }

    bool takeHere(std::string_view sign) {
        const bool there = m_lower.compare(m_offset, sign.size(), sign) == 0;
        m_offset += there ? sign.size() : 0;
        return there;
    }

    bool take(std::string_view sign) {
        skipFiller();
        return takeHere(sign);
    }

    std::optional<std::size_t> digit() {
        constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
        for (std::size_t value = 0; value < raised.size(); ++value) {
            if (takeHere(raised[value]) || takeHere(std::to_string(value))) {
                return value;
            }
        }
        return std::nullopt;
    }

    std::size_t power() {
        if (take("1")) {
            return 0;
        }
        if (!take("x")) {
            refuseTyped(m_typed, m_offset, "a term such as x^3, x or 1 belongs here");
        }
        const bool announced = take("^") || take("**");
        skipFiller();
        const std::size_t start = m_offset;
        std::size_t value = 0;
        while (const std::optional<std::size_t> next = digit()) {
            value = value * 10 + *next;
            if (value > mostGeneratorDegree) {
                refuseTyped(m_typed, start, "the highest power is " + std::to_string(mostGeneratorDegree));
            }
        }
        if (announced && m_offset == start) {
            refuseTyped(m_typed, start, "a power belongs here");
        }
        return m_offset == start ? 1 : value;
    }

    std::string_view m_typed;
    std::string m_lower;
    std::size_t m_offset = 0;
};

} // namespace

Bits typedPolynomial(std::string_view text) {
    const std::string lower = asciiLower(text);
    if (const std::size_t hex = lower.find("0x"); hex != std::string::npos) {
        refuseTyped(text, hex,
                    "a generator in hex may or may not include its highest term: write its bits, or its "
                    "terms as in x^3+x+1, or give its width as in crc-custom:width=16:poly=0x1021");
    }
    Bits generator =
        lower.find_first_of("x+") == std::string::npos ? typedBits(text) : TermScanner(text).polynomial();
    generator.erase(generator.begin(), std::find(generator.begin(), generator.end(), 1));
    if (generator.size() < 2 || generator.size() > mostGeneratorDegree + 1) {
        throw Error("a generator such as 1011 or x^3+x+1 has a degree from 1 to " +
                    std::to_string(mostGeneratorDegree) + ", which " + inQuotes(text) + " has not");
    }
    return generator;
}

} // namespace bitmend
