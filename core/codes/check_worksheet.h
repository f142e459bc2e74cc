#pragma once

#include "core/codes/worksheet.h"

namespace bitmend {

/// A table of the word's parity checks, a step for each, with the bits that each covers.
/// `gapRows` rows are left free under the positions. Column 0 holds labels; bit i is in column i + 1.
Worksheet checkWorksheet(const WordExplanation& word, Viewpoint side, std::size_t gapRows = 0);

/// checkWorksheet() with the positions in binary and the syndrome put together bit by bit.
/// The places' labels are positions, and the checks are P1, P2, P4 and so on, then any overall parity.
Worksheet hammingWorksheet(const WordExplanation& word, Viewpoint side);

/// The Hamming syndrome of such a word in binary, highest check first.
std::string hammingSyndromeBits(const WordExplanation& word);

} // namespace bitmend
