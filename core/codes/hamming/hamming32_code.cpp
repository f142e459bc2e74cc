#include "core/codes/catalogue.h"
#include "core/codes/check_worksheet.h"
#include "core/codes/hamming/hamming32.h"

namespace bitmend {
namespace {

/// The code of the wire, behind the common interface.
class Hamming32Code : public Code {
public:
    Hamming32Code()
        : Code("hamming32", {.dataBits = hamming32::dataBits,
                             .wordBits = hamming32::wordBits,
                             .order = BitOrder::LowFirst,
                             .rightmostFirst = true}) {}

    std::string title() const override { return "SECDED (32,26)"; }
    std::string description() const override {
        return "The (32,26) SECDED code of the wire: repairs one flip in a word and detects two.";
    }

    CodeTerms terms() const override { return {.syndromeForm = "a number, or 5 bits"}; }
    std::string placeName(const BitPlace& place) const override { return "position " + place.label; }

    std::vector<std::string> syndromeSpellings(const WordExplanation& word) const override {
        return {word.syndrome, hammingSyndromeBits(word)};
    }

    Bits encodeWord(const Bits& data) const override {
        requireDataSize(data);
        const auto number = static_cast<std::uint32_t>(numberOfBits(data, BitOrder::LowFirst));
        return bitsOfNumber(hamming32::encodeWord(number), hamming32::wordBits);
    }

    WordDiagnosis diagnose(const Bits& word) const override {
        requireWordSize(word);
        const hamming32::Diagnosis found = hamming32::diagnose(numberOf(word));
        if (found.verdict != Verdict::Corrected) {
            return {found.verdict};
        }
        return {found.verdict, word.size() - found.position};
    }

    WordExplanation explain(const Bits& word) const override {
        requireWordSize(word);
        return hamming32::explain(numberOf(word));
    }

    Worksheet worksheet(const Bits& word, Viewpoint side) const override {
        return hammingWorksheet(explain(word), side);
    }

    void encode(ByteView data, ByteSpan wire) const override { hamming32::encode(data, wire); }
    VerdictCounts decode(ByteView wire, ByteSpan data) const override {
        return hamming32::decode(wire, data);
    }

private:
    static std::uint32_t numberOf(const Bits& word) { return static_cast<std::uint32_t>(numberOfBits(word)); }
};

} // namespace

std::vector<CodeKind> hamming32Kinds() {
    return {{"hamming32", "SECDED (32,26), the wire's code", {}, [](const CodeValues& /*values*/) {
                 return std::make_shared<Hamming32Code>();
             }}};
}

} // namespace bitmend
