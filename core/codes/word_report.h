#pragma once

#include "core/codes/typed_words.h"

namespace bitmend {

/// Everything about some received words as lines of text for a fixed-width font: how they were read,
/// then each word's working, verdict and data.
std::string wordReport(const Code& code, const TypedWords& typed);

/// The word with the decoder's repair made, if there is one.
Bits repairedWord(const WordExplanation& word);

} // namespace bitmend
