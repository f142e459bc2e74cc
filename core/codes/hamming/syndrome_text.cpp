#include "core/codes/hamming/syndrome_text.h"

namespace bitmend {

bool hasOverallCheck(const WordExplanation& word) {
    return word.checks.size() > 1 && word.checks.front().name == "P1" &&
           word.checks.back().covers.size() == word.received.size();
}

std::size_t hammingCheckCount(const WordExplanation& word) {
    return word.checks.size() - (hasOverallCheck(word) ? 1 : 0);
}

std::string syndromeSum(const WordExplanation& word) {
    std::string terms;
    for (std::size_t check = hammingCheckCount(word); check-- > 0;) {
        if (word.checks[check].fails) {
            terms += (terms.empty() ? "" : " + ") + std::to_string(1U << check);
        }
    }
    return terms.find('+') == std::string::npos ? word.syndrome : terms + " = " + word.syndrome;
}

std::string hammingSummary(const WordExplanation& word) {
    if (word.verdict == Verdict::Clean) {
        return "Every check passes, so the syndrome is 0: there is nothing to repair.";
    }
    const std::string start = "The syndrome is " + syndromeSum(word);
    const bool secded = hasOverallCheck(word);
    if (word.repairedBit) {
        const BitPlace& place = word.places[*word.repairedBit];
        return start + (secded ? ", and the overall parity fails" : "") + ": flip position " + place.label +
               (place.role == BitRole::OverallParity ? ", the parity bit itself," : "") +
               (word.received[*word.repairedBit] != 0 ? " from 1 to 0." : " from 0 to 1.");
    }
    if (secded && !word.checks.back().fails) {
        return start + ", yet the overall parity holds: two bits flipped, and the code cannot tell which.";
    }
    return start + ", which points past position " + std::to_string(word.received.size() - (secded ? 1 : 0)) +
           ", the last that the checks cover: more than one bit flipped.";
}

} // namespace bitmend
