#include "core/codes/typed_words.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/codes/symbols.h"
#include "core/codes/typed_bits.h"
#include "core/codes/typed_text.h"

#include <algorithm>

namespace bitmend {
namespace {

/// Decides what the runs of digits stand for, and cuts them into words.
class WordReader {
public:
    WordReader(const Code& code, std::string_view text)
        : m_code(code), m_shape(code.shape()), m_text(text), m_runs(digitRuns(text, DigitKind::Either)) {
        for (const DigitRun& run : m_runs) {
            m_digits += run.digits;
        }
    }

    TypedWords read() const {
        if (m_runs.empty()) {
            throw Error("there are no bits or hex digits to read");
        }
        if (const std::optional<Bits> symbols = typedDecimalSymbols(m_text, m_shape.symbolBits);
            symbols && !(onlyBitDigits() && bitsFit(m_digits.size()))) {
            return fromBits(*symbols, "Read as decimal symbols");
        }
        if (anyPrefix(DigitPrefix::Hex)) {
            requireOneBase();
            return looksLikeNumbers() ? fromNumbers() : fromWire(typedBytes(m_text), "hex");
        }
        if (!meantAsBits()) {
            return fromWire(typedBytes(m_text), "hex");
        }
        const Bits bits = typedBits(m_text);
        if (m_runs.size() > 1 && allRunsHave(8) && m_shape.order == BitOrder::LowFirst &&
            m_shape.wordBits > 8) {
            return fromWire(bytesOfBits(bits, BitOrder::HighFirst), "binary");
        }
        return fromBits(bits, "Read as bits");
    }

private:
    bool anyPrefix(DigitPrefix prefix) const {
        return std::any_of(m_runs.begin(), m_runs.end(),
                           [&](const DigitRun& run) { return run.prefix == prefix; });
    }

    bool onlyBitDigits() const { return m_digits.find_first_not_of("01") == std::string::npos; }

    bool allRunsHave(std::size_t digits) const {
        return std::all_of(m_runs.begin(), m_runs.end(),
                           [&](const DigitRun& run) { return run.digits.size() == digits; });
    }

    void requireOneBase() const {
        for (const DigitRun& run : m_runs) {
            if (run.prefix == DigitPrefix::Binary) {
                refuseTyped(m_text, run.offsets[0], "bits and hex cannot be mixed");
            }
        }
    }

    bool bitsFit(std::size_t count) const {
        return count % m_shape.wordBits == 0 || m_shape.isWordSize(count % m_shape.wordBits);
    }

    bool meantAsBits() const {
        const auto bitDigits = static_cast<std::size_t>(
            std::count_if(m_digits.begin(), m_digits.end(), [](char digit) { return digit <= '1'; }));
        if (anyPrefix(DigitPrefix::Binary)) {
            return true;
        }
        if (!allRunsHave(2)) {
            // A stray digit among many bits is a slip of the finger, to be pointed at, and not hex.
            return bitDigits * 5 >= m_digits.size() * 4;
        }
        if (bitDigits < m_digits.size()) {
            return false;
        }
        const bool bytesFit = m_shape.isEncodedSize(m_runs.size());
        if (bytesFit && bitsFit(bitDigits)) {
            refuseTyped(m_text, m_runs[0].offsets[0],
                        "this could be " + counted(bitDigits, "bit") + " or " +
                            counted(m_runs.size(), "hex byte") + ": begin with 0b or 0x");
        }
        return !bytesFit;
    }

    bool looksLikeNumbers() const {
        if (m_shape.shortens()) {
            return m_runs.size() == 1 && m_shape.order == BitOrder::HighFirst;
        }
        const bool bytes = std::all_of(m_runs.begin(), m_runs.end(),
                                       [](const DigitRun& run) { return run.digits.size() <= 2; });
        const bool vectorsAreBytes = m_shape.order == BitOrder::LowFirst && !m_shape.rightmostFirst;
        return !vectorsAreBytes && (m_runs.size() == 1 || !bytes);
    }

    /// Joins runs such as "0x894B 0188": a run with no prefix continues a number that is shorter than a word.
    std::vector<DigitRun> numbers() const {
        std::vector<DigitRun> joined;
        for (const DigitRun& run : m_runs) {
            if (!joined.empty() && run.prefix == DigitPrefix::None &&
                joined.back().digits.size() * 4 < m_shape.wordBits) {
                joined.back().digits += run.digits;
            } else {
                joined.push_back(run);
            }
        }
        return joined;
    }

    TypedWords fromNumbers() const {
        Bits all;
        bool filled = false;
        for (const DigitRun& run : numbers()) {
            const Bits bits = run.hexBits();
            const std::size_t width = m_shape.shortens() ? bits.size() : m_shape.wordBits;
            const auto significant =
                static_cast<std::size_t>(bits.end() - std::find(bits.begin(), bits.end(), 1));
            if (significant > width) {
                refuseTyped(m_text, run.offsets[0],
                            "this number has " + counted(significant, "bit") + ", but " + sizeRule());
            }
            filled = filled || bits.size() < width;
            all.resize(all.size() + width - significant);
            append(all, ByteView(bits).last(significant));
        }
        return fromBits(all, filled ? "Read as a number that is short of a word and gets leading zeros"
                                    : "Read as a number, most significant bit first");
    }

    TypedWords fromBits(const Bits& bits, const std::string& reading) const {
        if (!bitsFit(bits.size())) {
            const bool couldBeHex = !anyPrefix(DigitPrefix::Hex) && bits.size() * 4 == m_shape.wordBits;
            refuseAtEnd("this ends after " + sizeText(bits.size()) + ", but " + sizeRule() +
                        (couldBeHex ? "; for hex, begin with 0x" : ""));
        }
        TypedWords typed;
        for (std::size_t start = 0; start < bits.size(); start += m_shape.wordBits) {
            const ByteView word =
                ByteView(bits).subspan(start, std::min(m_shape.wordBits, bits.size() - start));
            typed.words.emplace_back(word.begin(), word.end());
        }
        typed.reading = reading + ", with " + m_code.placeName(m_code.explain(typed.words[0]).places[0]) +
                        " on the left.";
        return typed;
    }

    TypedWords fromWire(const Bytes& wire, const std::string& base) const {
        // One typed word may hold less than a byte of data, which isEncodedSize() would refuse.
        const std::size_t count =
            m_shape.shortens() ? m_shape.wordCount(wire.size()) : wire.size() * 8 / m_shape.wordBits;
        const bool whole = m_shape.shortens() ? m_shape.isEncodedSize(wire.size())
                                              : (count * m_shape.wordBits + 7) / 8 == wire.size();
        if (!whole) {
            refuseAtEnd("this ends after " + counted(wire.size(), "byte") + ", but " + sizeRule());
        }
        TypedWords typed{.reading = "Read as " + base + " bytes in wire order"};
        if (m_shape.rightmostFirst) {
            typed.reading += ", least significant byte first.";
        } else {
            typed.reading += m_shape.order == BitOrder::LowFirst ? ", each from its low bit."
                                                                 : ", each from its high bit.";
        }
        if (const std::size_t spare = m_shape.shortens() ? 0 : wire.size() * 8 - count * m_shape.wordBits;
            spare > 0) {
            typed.reading += " What is left over, " + counted(spare, "bit") + ", plays no part.";
        }
        for (std::size_t index = 0; index < count; ++index) {
            typed.words.push_back(m_shape.wordAt(wire, index));
        }
        return typed;
    }

    std::string sizeText(std::size_t bits) const {
        const bool inSymbols = m_shape.symbolBits > 1 && bits % m_shape.symbolBits == 0;
        return inSymbols ? counted(bits / m_shape.symbolBits, "symbol") : counted(bits, "bit");
    }

    std::string sizeRule() const {
        const std::string start = "a " + m_code.terms().word + " of " + m_code.name() + " has ";
        if (!m_shape.shortens()) {
            return start + sizeText(m_shape.wordBits);
        }
        const std::size_t least =
            m_shape.wordBits - (m_shape.dataBits / m_shape.dataStep - 1) * m_shape.wordStep;
        return start + std::to_string(least / m_shape.symbolBits) + " to " + sizeText(m_shape.wordBits) +
               (m_shape.wordStep > m_shape.symbolBits ? " in rows of " + std::to_string(m_shape.wordStep)
                                                      : "");
    }

    [[noreturn]] void refuseAtEnd(const std::string& problem) const {
        refuseTyped(m_text, m_runs.back().offsets.back(), problem);
    }

    const Code& m_code;
    const CodeShape& m_shape;
    std::string_view m_text;
    std::vector<DigitRun> m_runs;
    std::string m_digits;
};

} // namespace

TypedWords typedWords(const Code& code, std::string_view text) {
    requireTypedSize(text);
    TypedWords typed = WordReader(code, text).read();
    const std::size_t most = (mostMessageBits + code.shape().dataBits - 1) / code.shape().dataBits;
    if (typed.words.size() > most) {
        throw Error("that is " + counted(typed.words.size(), code.terms().word) + ", and the limit for " +
                    code.name() + " is " + grouped(most));
    }
    return typed;
}

void requireTypedSize(std::string_view text) {
    if (text.size() > mostTypedBytes) {
        throw Error("the text is too long: the limit is " + counted(mostMessageBits / 8, "byte") +
                    " of data, typed in at most " + counted(mostTypedBytes, "character"));
    }
}

} // namespace bitmend
