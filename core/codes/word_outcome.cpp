#include "core/codes/word_outcome.h"

#include <algorithm>
#include <array>

namespace bitmend {

WordOutcome outcomeOf(const WordDiagnosis& diagnosis, std::span<const std::size_t> flips) {
    if (diagnosis.verdict == Verdict::Uncorrectable) {
        return WordOutcome::Detected;
    }
    if (flips.empty()) {
        return WordOutcome::Intact;
    }
    return std::ranges::is_permutation(diagnosis.repairs(), flips) ? WordOutcome::Repaired
                                                                   : WordOutcome::Fooled;
}

std::string_view outcomeName(WordOutcome outcome) {
    constexpr std::array names{"clean", "corrected", "uncorrectable", "fooled"};
    return names[static_cast<std::size_t>(outcome)];
}

} // namespace bitmend
