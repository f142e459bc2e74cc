#include "core/codes/catalogue.h"
#include "core/codes/check_worksheet.h"
#include "core/codes/tabled_code.h"
#include "core/codes/typed_text.h"

#include <algorithm>
#include <bit>

namespace bitmend {
namespace {

constexpr std::size_t maxHammingDataBits = 1024;

struct HammingSettings {
    std::size_t dataBits = 0;
    bool secded = false;
    bool appended = false;

    std::size_t checkCount() const {
        std::size_t count = 1;
        while (std::size_t{1} << count < dataBits + count + 1) {
            ++count;
        }
        return count;
    }

    /// The highest position that the syndrome can name.
    std::size_t lastPosition() const { return dataBits + checkCount(); }

    std::string name() const {
        return (secded ? "secded:" : "hamming:") + std::to_string(dataBits) + (appended ? ":appended" : "");
    }
};

/// Hamming's code for any number of data bits. The overall parity bit takes the position after the last.
class HammingCode final : public TabledCode {
public:
    explicit HammingCode(const HammingSettings& settings)
        : TabledCode(settings.name(), {.dataBits = settings.dataBits,
                                       .wordBits = settings.lastPosition() + (settings.secded ? 1 : 0)}),
          m_secded(settings.secded), m_last(settings.lastPosition()), m_indexOf(m_last + 2) {
        for (std::size_t position = m_last; position > 0; --position) {
            m_positions.push_back(position);
        }
        if (settings.appended) {
            std::stable_partition(m_positions.begin(), m_positions.end(),
                                  [](std::size_t position) { return !std::has_single_bit(position); });
        }
        if (m_secded) {
            m_positions.insert(settings.appended ? m_positions.end() : m_positions.begin(), m_last + 1);
        }
        for (std::size_t i = 0; i < m_positions.size(); ++i) {
            m_indexOf[m_positions[i]] = i;
        }
    }

    std::string description() const override {
        const std::string size =
            '(' + std::to_string(shape().wordBits) + ',' + std::to_string(shape().dataBits) + ')';
        return m_secded ? "The " + size + " SECDED code: repairs one flip in a word and detects two."
                        : "The " + size + " Hamming code: repairs one flip in a word; two can fool it.";
    }

    CodeTerms terms() const override {
        return {.syndromeForm = "a number, or " + std::to_string(m_last - shape().dataBits) + " bits"};
    }

    std::string placeName(const BitPlace& place) const override { return "position " + place.label; }

    std::vector<std::string> syndromeSpellings(const WordExplanation& word) const override {
        return {word.syndrome, hammingSyndromeBits(word)};
    }

    Bits encodeWord(const Bits& data) const override {
        requireDataSize(data);
        Bits word(m_positions.size());
        auto next = data.begin();
        for (std::size_t i = 0; i < word.size(); ++i) {
            word[i] = roleAt(m_positions[i]) == BitRole::Data ? *next++ : 0;
        }
        const std::size_t syndrome = syndromeOf(word);
        for (std::size_t position = 1; position <= m_last; position *= 2) {
            word[m_indexOf[position]] = (syndrome & position) != 0 ? 1 : 0;
        }
        if (m_secded) {
            word[m_indexOf[m_last + 1]] = isOdd(word) ? 1 : 0;
        }
        return word;
    }

    WordDiagnosis diagnose(const Bits& word) const override {
        requireWordSize(word);
        const std::size_t syndrome = syndromeOf(word);
        const bool looksSingle = m_secded ? isOdd(word) : syndrome != 0;
        if (looksSingle && syndrome <= m_last) {
            return {Verdict::Corrected, m_indexOf[syndrome == 0 ? m_last + 1 : syndrome]};
        }
        return {syndrome == 0 ? Verdict::Clean : Verdict::Uncorrectable};
    }

    WordExplanation explain(const Bits& word) const override {
        requireWordSize(word);
        std::vector<BitPlace> places(word.size());
        std::transform(m_positions.begin(), m_positions.end(), places.begin(), [this](std::size_t position) {
            return BitPlace{roleAt(position), std::to_string(position)};
        });
        WordExplanation explanation = outline(word, std::move(places));
        for (std::size_t position = 1; position <= m_last; position *= 2) {
            explanation.checks.push_back(
                workedCheck("P" + std::to_string(position), word,
                            [&](std::size_t other) { return other <= m_last && (other & position) != 0; }));
        }
        if (m_secded) {
            explanation.checks.push_back(
                workedCheck("Overall", word, [](std::size_t /*other*/) { return true; }));
        }
        explanation.syndrome = std::to_string(syndromeOf(word));
        explanation.summary = summaryOf(explanation);
        return explanation;
    }

    Worksheet worksheet(const Bits& word, Viewpoint side) const override {
        return hammingWorksheet(explain(word), side);
    }

private:
    static bool isOdd(const Bits& word) { return std::count(word.begin(), word.end(), 1) % 2 != 0; }

    BitRole roleAt(std::size_t position) const {
        if (position > m_last) {
            return BitRole::OverallParity;
        }
        return std::has_single_bit(position) ? BitRole::Check : BitRole::Data;
    }

    std::size_t syndromeOf(const Bits& word) const {
        std::size_t syndrome = 0;
        for (std::size_t position = 1; position <= m_last; ++position) {
            syndrome ^= position * word[m_indexOf[position]];
        }
        return syndrome;
    }

    template <typename Covers>
    Check workedCheck(std::string name, const Bits& word, Covers covers) const {
        Check check{.name = std::move(name)};
        for (std::size_t i = 0; i < word.size(); ++i) {
            if (covers(m_positions[i])) {
                check.covers.push_back(i);
            }
        }
        check.fails = onesCovered(check, word) % 2 != 0;
        return check;
    }

    std::string summaryOf(const WordExplanation& word) const {
        if (word.verdict == Verdict::Clean) {
            return "Each check counts an even number of ones, so the syndrome is 0 and the word stands.";
        }
        const std::string start = "The syndrome is " + hammingSyndromeBits(word) + " = " + word.syndrome;
        if (word.repairedBit) {
            return start + (m_secded ? " and the overall parity is odd" : "") + ": flip " +
                   placeName(word.places[*word.repairedBit]) +
                   (word.received[*word.repairedBit] != 0 ? " from 1 to 0." : " from 0 to 1.");
        }
        if (m_secded && !isOdd(word.received)) {
            return start +
                   ", but the overall parity is even: an even number of bits flipped, nobody knows which.";
        }
        return start + ", which points past position " + std::to_string(m_last) +
               ", the last that the checks cover: more than one bit flipped.";
    }

    bool m_secded;
    std::size_t m_last;
    std::vector<std::size_t> m_positions; ///< of each bit from the left
    std::vector<std::size_t> m_indexOf;   ///< of each position
};

CodeKind hammingKind(std::string name, std::string title, bool secded) {
    return {
        std::move(name),
        std::move(title),
        {{.label = "Data bits", .usual = "7", .required = true},
         {.label = "Checks", .usual = "in-place", .choices = {"in-place", "appended"}}},
        [secded](const CodeValues& values) {
            const std::size_t dataBits = typedCount(values[0], "the number of data bits", maxHammingDataBits);
            return std::make_shared<HammingCode>(HammingSettings{dataBits, secded, values[1] == "appended"});
        }};
}

} // namespace

std::vector<CodeKind> hammingKinds() {
    return {hammingKind("hamming", "Hamming, any size", false),
            hammingKind("secded", "SECDED, any size", true)};
}

} // namespace bitmend
