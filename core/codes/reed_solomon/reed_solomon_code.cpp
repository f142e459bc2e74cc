#include "core/codes/reed_solomon/reed_solomon_code.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/codes/catalogue.h"
#include "core/codes/reed_solomon/reed_solomon_worksheet.h"
#include "core/codes/repairs.h"
#include "core/codes/symbols.h"
#include "core/codes/typed_text.h"

#include <algorithm>

namespace bitmend {
namespace {

std::string reedSolomonName(const ReedSolomon::Parameters& code) {
    return "rs:" + std::to_string(code.wordSymbols) + ':' + std::to_string(code.dataSymbols) +
           (code.symbolBits == 8 ? "" : ":bits=" + std::to_string(code.symbolBits)) +
           (code.firstRoot == 0 ? "" : ":root=" + std::to_string(code.firstRoot));
}

/// Only a code of bytes shortens its last word. The zeros that end a stream would pass for smaller symbols.
CodeShape reedSolomonShape(const ReedSolomon::Parameters& code) {
    const std::size_t step = code.symbolBits == 8 ? 8 : 0;
    return {.dataBits = code.dataSymbols * code.symbolBits,
            .wordBits = code.wordSymbols * code.symbolBits,
            .dataStep = step,
            .wordStep = step,
            .symbolBits = code.symbolBits};
}

/// Cuts a stream of bits into `count` pieces of another width. Zeros follow the stream's end.
Bytes regrouped(ByteView pieces, std::size_t fromBits, std::size_t toBits, std::size_t count) {
    Bytes result(count);
    if (fromBits == 1 && toBits == 8 && pieces.size() >= 8 * count) { // a multiplication gathers eight bits
        for (std::size_t i = 0; i < count; ++i) {
            result[i] = static_cast<std::uint8_t>(
                loadLittle<std::uint64_t>(pieces, 8 * i) * 0x8040'2010'0804'0201U >> 56U);
        }
        return result;
    }
    auto next = pieces.begin();
    unsigned pending = 0;
    std::size_t pendingBits = 0;
    for (std::uint8_t& piece : result) {
        for (; pendingBits < toBits; pendingBits += fromBits) {
            pending = pending << fromBits | (next == pieces.end() ? 0U : *next++);
        }
        pendingBits -= toBits;
        piece = static_cast<std::uint8_t>(pending >> pendingBits & ((1U << toBits) - 1));
    }
    return result;
}

class ReedSolomonCode final : public Code {
public:
    explicit ReedSolomonCode(const ReedSolomon::Parameters& parameters,
                             std::vector<std::size_t> erasures = {})
        : Code(reedSolomonName(parameters), reedSolomonShape(parameters)), m_codec(parameters),
          m_bits(parameters.symbolBits), m_erasures(std::move(erasures)) {}

    const ReedSolomon::Parameters& parameters() const { return m_codec.parameters(); }

    std::string title() const override {
        return "Reed-Solomon " + sizeText() +
               (m_bits == 8 ? "" : ", " + std::to_string(m_bits) + "-bit symbols");
    }

    std::string description() const override {
        return "The " + sizeText() + " Reed-Solomon code on " + std::to_string(m_bits) +
               "-bit symbols: repairs " + counted(m_codec.checkSymbols() / 2, "wrong symbol") +
               " in a word, or " + counted(m_codec.checkSymbols(), "erased one") + '.';
    }

    CodeTerms terms() const override {
        return {.syndromeForm =
                    counted(m_codec.checkSymbols(), "symbol") + (m_bits == 8 ? " in hex" : "") + ", or 0"};
    }

    std::string placeName(const BitPlace& place) const override {
        const std::size_t dot = place.label.find('.');
        return "symbol " + place.label.substr(0, dot) + ", bit " + place.label.substr(dot + 1);
    }

    Bits encodeWord(const Bits& data) const override {
        requireDataSize(data);
        Bytes word = symbolsOf(data);
        word.resize(word.size() + m_codec.checkSymbols());
        m_codec.encode(word);
        return regrouped(word, m_bits, 1, word.size() * m_bits);
    }

    WordDiagnosis diagnose(const Bits& word) const override {
        requireWordSize(word);
        const ReedSolomon::Decoding found = m_codec.decode(symbolsOf(word), m_erasures);
        std::vector<std::size_t> bits;
        for (const ReedSolomon::SymbolError& error : found.errors) {
            for (std::size_t bit = 0; bit < m_bits; ++bit) {
                if ((error.value >> (m_bits - 1 - bit) & 1U) != 0) {
                    bits.push_back(error.index * m_bits + bit);
                }
            }
        }
        return bits.empty() ? WordDiagnosis{found.verdict} : WordDiagnosis::repairing(std::move(bits));
    }

    WordExplanation explain(const Bits& word) const override {
        const Bytes symbols = symbolsOf(word);
        std::vector<BitPlace> places;
        places.reserve(word.size());
        for (std::size_t symbol = 0; symbol < symbols.size(); ++symbol) {
            BitPlace place{symbol + m_codec.checkSymbols() < symbols.size() ? BitRole::Data : BitRole::Check,
                           std::to_string(symbol) + ".0"};
            for (std::size_t bit = m_bits; bit-- > 0;) {
                place.label.back() = static_cast<char>('0' + bit);
                places.push_back(place);
            }
        }
        WordExplanation explanation = outline(word, std::move(places));
        const ReedSolomon::Decoding found = m_codec.decode(symbols, m_erasures);
        explanation.syndrome = found.syndromes.empty() ? "0" : symbolsText(found.syndromes, m_bits);
        explanation.findings = findingsOf(explanation, found);
        explanation.summary = summaryOf(explanation, found);
        return explanation;
    }

    Worksheet worksheet(const Bits& word, Viewpoint side) const override {
        requireWordSize(word);
        return side == Viewpoint::Sender
                   ? reedSolomonEncoding(m_codec, symbolsOf(word))
                   : reedSolomonDecoding(m_codec, symbolsOf(word), m_erasures, explain(word).summary);
    }

    void encode(ByteView data, ByteSpan wire) const override {
        requireRoomToEncode(data, wire);
        if (m_bits == 8) {
            encodeSymbols(data, wire);
            return;
        }
        const std::size_t words = (data.size() * 8 + shape().dataBits - 1) / shape().dataBits;
        Bytes symbols(words * parameters().wordSymbols);
        encodeSymbols(regrouped(data, 8, m_bits, words * parameters().dataSymbols), symbols);
        std::ranges::copy(regrouped(symbols, m_bits, 8, shape().encodedSize(data.size())), wire.begin());
    }

    VerdictCounts decode(ByteView wire, ByteSpan data) const override {
        requireRoomToDecode(wire, data);
        if (m_bits == 8) {
            return decodeSymbols(wire, data);
        }
        const std::size_t words = shape().wordCount(wire.size());
        Bytes symbols(words * parameters().dataSymbols);
        const VerdictCounts counts =
            decodeSymbols(regrouped(wire, 8, m_bits, words * parameters().wordSymbols), symbols);
        std::ranges::copy(regrouped(symbols, m_bits, 8, shape().decodedSize(wire.size())), data.begin());
        return counts;
    }

private:
    Bytes symbolsOf(const Bits& bits) const { return regrouped(bits, 1, m_bits, bits.size() / m_bits); }

    void encodeSymbols(ByteView data, ByteSpan wire) const {
        while (!data.empty()) {
            const std::size_t count = std::min(data.size(), parameters().dataSymbols);
            const ByteSpan word = wire.first(count + m_codec.checkSymbols());
            std::copy_n(data.begin(), count, word.begin());
            m_codec.encode(word);
            data = data.subspan(count);
            wire = wire.subspan(word.size());
        }
    }

    VerdictCounts decodeSymbols(ByteView wire, ByteSpan data) const {
        VerdictCounts counts;
        while (wire.size() > m_codec.checkSymbols()) {
            const ByteView word = wire.first(std::min(wire.size(), parameters().wordSymbols));
            const std::size_t count = word.size() - m_codec.checkSymbols();
            const ReedSolomon::Decoding found = m_codec.decode(word, m_erasures);
            std::copy_n(word.begin(), count, data.begin());
            for (const ReedSolomon::SymbolError& error : found.errors) {
                if (error.index < count) {
                    data[error.index] ^= error.value;
                }
            }
            counts.add(found.verdict);
            wire = wire.subspan(word.size());
            data = data.subspan(count);
        }
        return counts;
    }

    std::vector<Finding> findingsOf(const WordExplanation& word, const ReedSolomon::Decoding& found) const {
        std::vector<Finding> findings{{"Syndromes", found.syndromes.empty() ? "all 0" : word.syndrome}};
        if (!found.locator.empty()) {
            findings.push_back({"Locator", polynomialText(found.locator, m_bits)});
        }
        if (!found.errors.empty()) {
            Bytes values;
            for (const ReedSolomon::SymbolError& error : found.errors) {
                values.push_back(error.value);
            }
            findings.push_back({"Places", repairLabels(word)});
            findings.push_back({"Values", symbolsText(values, m_bits)});
        }
        return findings;
    }

    std::string summaryOf(const WordExplanation& word, const ReedSolomon::Decoding& found) const {
        const std::size_t checks = m_codec.checkSymbols();
        if (found.verdict == Verdict::Clean) {
            return "Every syndrome is 0: there is nothing to repair.";
        }
        if (m_erasures.size() > checks) {
            return counted(m_erasures.size(), "symbol") + " are erased, and the code can restore only " +
                   std::to_string(checks) + '.';
        }
        const std::string reach = std::to_string((checks - m_erasures.size()) / 2);
        if (found.verdict == Verdict::Uncorrectable) {
            return "More symbols are wrong than the " + reach + " that the code can find" +
                   (m_erasures.empty() ? "" : " beside the erased ones") +
                   ", so the word cannot be repaired.";
        }
        constexpr std::size_t maxListed = 6;
        return "The locator points at " +
               (found.errors.size() > maxListed ? counted(found.errors.size(), "symbol")
                                                : repairPlaces(*this, word)) +
               ", and the repair flips " + counted(word.repairs().size(), "bit") + " there.";
    }

    ReedSolomon m_codec;
    std::size_t m_bits;
    std::vector<std::size_t> m_erasures;
};

CodePtr makeReedSolomon(const CodeValues& values) {
    return std::make_shared<ReedSolomonCode>(
        ReedSolomon::Parameters{typedCount(values[0], "the number of symbols in a word", 255),
                                typedCount(values[1], "the number of data symbols", 254),
                                typedNumber(values[2], "the number of bits in a symbol", 3, 8),
                                typedNumber(values[3], "the first root's power", 0, 254)});
}

} // namespace

CodePtr withErasures(const Code& code, std::vector<std::size_t> symbols) {
    const auto* known = dynamic_cast<const ReedSolomonCode*>(&code);
    if (known == nullptr) {
        throw Error(code.name() + " cannot use erasures; Reed-Solomon codes such as rs:255:223 can");
    }
    return std::make_shared<ReedSolomonCode>(known->parameters(), std::move(symbols));
}

std::vector<CodeKind> reedSolomonKinds() {
    return {{"rs",
             "Reed-Solomon",
             {{.label = "Symbols", .usual = "255", .required = true, .characters = 3},
              {.label = "Data symbols", .usual = "223", .required = true, .characters = 3},
              {.label = "Bits", .key = "bits", .usual = "8", .characters = 2},
              {.label = "Root", .key = "root", .usual = "0", .characters = 2}},
             makeReedSolomon,
             "rs:N:K"}};
}

} // namespace bitmend
