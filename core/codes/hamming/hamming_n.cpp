#include "core/codes/catalogue.h"
#include "core/codes/check_worksheet.h"
#include "core/codes/hamming/syndrome_text.h"
#include "core/codes/tabled_code.h"
#include "core/codes/typed_text.h"

#include <algorithm>
#include <bit>
#include <numeric>

namespace bitmend {
namespace {

constexpr std::size_t maxHammingDataBits = 1024;

struct HammingSettings {
    std::size_t dataBits = 0;
    bool secded = false;
    bool appended = false;
    bool fromLeft = false; ///< position 1 is written first
    bool odd = false;
    bool overallFirst = false; ///< the overall parity bit is position 0, and not the one after the last

    std::size_t checkCount() const {
        std::size_t count = 1;
        while (std::size_t{1} << count < dataBits + count + 1) {
            ++count;
        }
        return count;
    }

    /// The highest position that the syndrome can name.
    std::size_t lastPosition() const { return dataBits + checkCount(); }

    std::size_t overallPosition() const { return overallFirst ? 0 : lastPosition() + 1; }

    std::string name() const {
        return (secded ? "secded:" : "hamming:") + std::to_string(dataBits) + (appended ? ":appended" : "") +
               (fromLeft ? ":left" : "") + (odd ? ":odd" : "") + (overallFirst ? ":overall=first" : "");
    }

    /// Of each bit, in the order that they are written.
    std::vector<std::size_t> positions() const {
        std::vector<std::size_t> all(lastPosition());
        std::iota(all.begin(), all.end(), 1);
        if (!fromLeft) {
            std::ranges::reverse(all);
        }
        if (appended) {
            std::stable_partition(all.begin(), all.end(),
                                  [](std::size_t position) { return !std::has_single_bit(position); });
        }
        if (secded) {
            const bool leftmost = overallFirst == (fromLeft || appended);
            all.insert(leftmost ? all.begin() : all.end(), overallPosition());
        }
        return all;
    }
};

/// Hamming's code for any number of data bits, in any of the conventions that books use.
class HammingCode final : public TabledCode {
public:
    explicit HammingCode(const HammingSettings& settings)
        : TabledCode(settings.name(), {.dataBits = settings.dataBits,
                                       .wordBits = settings.lastPosition() + (settings.secded ? 1 : 0)}),
          m_settings(settings), m_last(settings.lastPosition()), m_positions(settings.positions()),
          m_indexOf(m_last + 2) {
        for (std::size_t i = 0; i < m_positions.size(); ++i) {
            m_indexOf[m_positions[i]] = i;
        }
    }

    std::string title() const override {
        return (m_settings.secded ? "SECDED " : "Hamming ") + sizeText() +
               (m_settings.fromLeft ? "" : ", numbered from the right") +
               (m_settings.odd ? ", odd parity" : "") +
               (m_settings.overallFirst ? ", overall bit at 0" : "") +
               (m_settings.appended ? ", checks appended" : "");
    }

    std::string description() const override {
        return "The " + sizeText() +
               (m_settings.secded ? " SECDED code: repairs one flip in a word and detects two."
                                  : " Hamming code: repairs one flip in a word; two can fool it.") +
               " Positions count from the " + (m_settings.fromLeft ? "left" : "right") + ", and parity is " +
               (m_settings.odd ? "odd." : "even.");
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
        if (m_settings.secded) {
            word[m_indexOf[m_settings.overallPosition()]] = overallFails(word) ? 1 : 0;
        }
        return word;
    }

    WordDiagnosis diagnose(const Bits& word) const override {
        requireWordSize(word);
        const std::size_t syndrome = syndromeOf(word);
        const bool looksSingle = m_settings.secded ? overallFails(word) : syndrome != 0;
        if (looksSingle && syndrome <= m_last) {
            return {Verdict::Corrected, m_indexOf[syndrome == 0 ? m_settings.overallPosition() : syndrome]};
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
        if (m_settings.secded) {
            explanation.checks.push_back(
                workedCheck("Overall", word, [](std::size_t /*other*/) { return true; }));
        }
        explanation.syndrome = std::to_string(syndromeOf(word));
        explanation.summary = hammingSummary(explanation);
        return explanation;
    }

    Worksheet worksheet(const Bits& word, Viewpoint side) const override {
        return hammingWorksheet(explain(word), side);
    }

private:
    bool overallFails(const Bits& word) const {
        return (std::ranges::count(word, 1) % 2 != 0) != m_settings.odd;
    }

    BitRole roleAt(std::size_t position) const {
        if (position == m_settings.overallPosition()) {
            return BitRole::OverallParity;
        }
        return std::has_single_bit(position) ? BitRole::Check : BitRole::Data;
    }

    std::size_t syndromeOf(const Bits& word) const {
        std::size_t syndrome = m_settings.odd ? (std::size_t{1} << (m_last - shape().dataBits)) - 1 : 0;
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
        check.fails = (onesCovered(check, word) % 2 != 0) != m_settings.odd;
        return check;
    }

    HammingSettings m_settings;
    std::size_t m_last;
    std::vector<std::size_t> m_positions; ///< of each bit from the left
    std::vector<std::size_t> m_indexOf;   ///< of each position
};

/// A caller may leave out the values after the second, which then have their defaults.
CodePtr makeHamming(const CodeValues& values, bool secded) {
    const auto chosen = [&](const char* choice) { return std::ranges::count(values, choice) > 0; };
    return std::make_shared<HammingCode>(
        HammingSettings{.dataBits = typedCount(values[0], "the number of data bits", maxHammingDataBits),
                        .secded = secded,
                        .appended = chosen("appended"),
                        .fromLeft = chosen("left"),
                        .odd = chosen("odd"),
                        .overallFirst = secded && chosen("first")});
}

} // namespace

std::vector<CodeKind> hammingKinds() {
    const std::vector<CodeSetting> plain{
        {.label = "Data bits", .usual = "7", .required = true, .characters = 3},
        {.label = "Checks", .usual = "in-place", .choices = {"in-place", "appended"}},
        {.label = "Count from", .usual = "right", .choices = {"left", "right"}},
        {.label = "Parity", .usual = "even", .choices = {"even", "odd"}}};
    std::vector<CodeSetting> extended = plain;
    extended.push_back({.label = "Overall", .key = "overall", .usual = "last", .choices = {"last", "first"}});
    return {{"hamming",
             "Hamming, any size",
             plain,
             [](const CodeValues& values) { return makeHamming(values, false); },
             "hamming74, hamming:N",
             {{"hamming74", "4:left"}}},
            {"secded", "SECDED, any size", extended,
             [](const CodeValues& values) { return makeHamming(values, true); }, "secded:N"}};
}

} // namespace bitmend
