#pragma once

#include "core/codes/explanation.h"

// Words for a Hamming word's syndrome. Its checks are P1, P2, P4 and so on, and then any overall parity.
namespace bitmend {

/// Whether the word's last check is an overall parity, which plays no part in the syndrome.
bool hasOverallCheck(const WordExplanation& word);

/// How many checks make up the syndrome.
std::size_t hammingCheckCount(const WordExplanation& word);

/// The failing checks added up: "16 + 4 + 2 = 22". With fewer than two it is the syndrome alone.
std::string syndromeSum(const WordExplanation& word);

/// A sentence on what the checks say, for WordExplanation::summary.
std::string hammingSummary(const WordExplanation& word);

} // namespace bitmend
