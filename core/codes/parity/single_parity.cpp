#include "core/base/text.h"
#include "core/codes/parity/parity_codes.h"
#include "core/codes/tabled_code.h"

#include <algorithm>

namespace bitmend {
namespace {

class SingleParityCode final : public TabledCode {
public:
    SingleParityCode(std::size_t dataBits, bool odd)
        : TabledCode("parity:" + std::to_string(dataBits) + (odd ? ":odd" : ""),
                     {.dataBits = dataBits, .wordBits = dataBits + 1}),
          m_odd(odd) {}

    std::string title() const override { return (m_odd ? "Odd parity " : "Even parity ") + sizeText(); }

    std::string description() const override {
        return std::string(m_odd ? "One odd" : "One even") +
               " parity bit, on the right: detects an odd number of flips, and repairs none.";
    }

    CodeTerms terms() const override { return {.syndromeForm = "1 if the check fails, or 0"}; }

    Bits encodeWord(const Bits& data) const override {
        requireDataSize(data);
        Bits word = data;
        word.push_back(fails(data) ? 1 : 0);
        return word;
    }

    WordDiagnosis diagnose(const Bits& word) const override {
        requireWordSize(word);
        return {fails(word) ? Verdict::Uncorrectable : Verdict::Clean};
    }

    WordExplanation explain(const Bits& word) const override {
        std::vector<BitPlace> places;
        Check check{.name = "Parity", .fails = fails(word)};
        for (std::size_t i = 0; i < word.size(); ++i) {
            places.push_back({i + 1 < word.size() ? BitRole::Data : BitRole::Check, std::to_string(i)});
            check.covers.push_back(i);
        }
        WordExplanation explanation = outline(word, std::move(places));
        explanation.syndrome = check.fails ? "1" : "0";
        explanation.summary = "The word holds " + counted(onesCovered(check, word), "one") +
                              (check.fails ? ", which is not " : ", which is ") + (m_odd ? "odd" : "even") +
                              (check.fails ? ": it is damaged, and one parity bit cannot say where."
                                           : ": the receiver sees no error.");
        explanation.checks = {std::move(check)};
        return explanation;
    }

private:
    bool fails(const Bits& bits) const { return (std::ranges::count(bits, 1) % 2 != 0) != m_odd; }

    bool m_odd;
};

} // namespace

CodePtr makeSingleParity(std::size_t dataBits, bool odd) {
    return std::make_shared<SingleParityCode>(dataBits, odd);
}

} // namespace bitmend
