#include "core/codes/explanation.h"

#include <algorithm>

namespace bitmend {
namespace {

/// For a single repair `repairedBit` decides, since a code may know of no other member.
template <typename Word>
std::span<const std::size_t> repairsIn(const Word& word) {
    if (word.repairedBit && word.repairedBits.size() <= 1) {
        return {&*word.repairedBit, 1};
    }
    return word.verdict == Verdict::Corrected ? word.repairedBits : std::span<const std::size_t>();
}

} // namespace

WordDiagnosis WordDiagnosis::repairing(std::vector<std::size_t> bits) {
    return bits.empty() ? WordDiagnosis{} : WordDiagnosis{Verdict::Corrected, bits.front(), std::move(bits)};
}

std::span<const std::size_t> WordDiagnosis::repairs() const {
    return repairsIn(*this);
}

std::span<const std::size_t> WordExplanation::repairs() const {
    return repairsIn(*this);
}

bool WordExplanation::isRepaired(std::size_t bit) const {
    return std::ranges::binary_search(repairs(), bit);
}

} // namespace bitmend
