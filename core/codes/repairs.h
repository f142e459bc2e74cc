#pragma once

#include "core/codes/code.h"

// The repairs made to a word, in the forms that views and reports need.
namespace bitmend {

/// False for a code that only detects damage, such as a CRC.
bool canRepair(const Code& code);

/// The word with the decoder's repairs made.
Bits repairedWord(const WordExplanation& word);

/// The indices of the symbols that hold a repaired bit, ascending. In a binary code, each bit is a symbol.
std::vector<std::size_t> repairedSymbols(const WordExplanation& word);

/// What the code calls a symbol: its place's label in a binary code, and otherwise its index.
std::string symbolLabel(const WordExplanation& word, std::size_t symbol);

/// The labels of the repaired symbols: "12", or "3, 17, 20". Empty if there is no repair.
std::string repairLabels(const WordExplanation& word);

/// For a sentence: "position 12", "bit 1 and bit 4", "symbols 3, 17 and 20". Empty if there is no repair.
std::string repairPlaces(const Code& code, const WordExplanation& word);

} // namespace bitmend
