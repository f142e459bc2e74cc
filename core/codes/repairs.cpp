#include "core/codes/repairs.h"

namespace bitmend {

bool canRepair(const Code& code) {
    Bits word = code.encodeWord(Bits(code.shape().dataBitsFor(1)));
    word[0] ^= 1U;
    return code.diagnose(word).verdict == Verdict::Corrected;
}

Bits repairedWord(const WordExplanation& word) {
    Bits bits = word.received;
    for (const std::size_t bit : word.repairs()) {
        bits[bit] ^= 1U;
    }
    return bits;
}

std::vector<std::size_t> repairedSymbols(const WordExplanation& word) {
    std::vector<std::size_t> symbols;
    for (const std::size_t bit : word.repairs()) {
        if (symbols.empty() || symbols.back() != bit / word.symbolBits) {
            symbols.push_back(bit / word.symbolBits);
        }
    }
    return symbols;
}

std::string symbolLabel(const WordExplanation& word, std::size_t symbol) {
    return word.symbolBits == 1 ? word.places[symbol].label : std::to_string(symbol);
}

std::string repairLabels(const WordExplanation& word) {
    std::string list;
    for (const std::size_t symbol : repairedSymbols(word)) {
        list += (list.empty() ? "" : ", ") + symbolLabel(word, symbol);
    }
    return list;
}

std::string repairPlaces(const Code& code, const WordExplanation& word) {
    const std::vector<std::size_t> symbols = repairedSymbols(word);
    const bool binary = word.symbolBits == 1;
    std::string list;
    for (const std::size_t symbol : symbols) {
        if (symbol != symbols.front()) {
            list += symbol == symbols.back() ? " and " : ", ";
        } else if (!binary) {
            list = symbols.size() == 1 ? "symbol " : "symbols ";
        }
        list += binary ? code.placeName(word.places[symbol]) : symbolLabel(word, symbol);
    }
    return list;
}

} // namespace bitmend
