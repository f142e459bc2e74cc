#pragma once

#include "core/codes/reed_solomon/reed_solomon.h"
#include "core/codes/worksheet.h"

namespace bitmend {

/// "1 + 6·x + 3·x²", from the lowest power up.
std::string polynomialText(ByteView coefficients, std::size_t symbolBits);

/// How the sender arrives at a codeword: the generator, the division, and the check symbols.
Worksheet reedSolomonEncoding(const ReedSolomon& codec, ByteView word);

/// How the receiver decodes a word: the syndromes, the locator, the places and the values.
Worksheet reedSolomonDecoding(const ReedSolomon& codec, ByteView word, ReedSolomon::Erasures erasures,
                              std::string conclusion);

} // namespace bitmend
