#pragma once

#include "core/codes/code.h"

namespace bitmend {

/// What became of a word, as someone sees it who knows what was sent. From best to worst.
enum class WordOutcome : std::uint8_t { Intact, Repaired, Detected, Fooled };

/// Judges a decoder's answer. `flips` are the indices within the word that really flipped.
WordOutcome outcomeOf(const WordDiagnosis& diagnosis, std::span<const std::size_t> flips);

/// "clean", "corrected", "uncorrectable" or "fooled".
std::string_view outcomeName(WordOutcome outcome);

} // namespace bitmend
