#include "core/channel/error_pattern.h"

#include <algorithm>

namespace bitmend {
namespace {

struct FlipOdds {
    double ofDouble;
    double ofSingles;
    std::uint64_t minSingles;
    std::uint64_t maxSingles;
};

/// In the order of FlipStrength.
constexpr std::array<FlipOdds, 3> flipOdds{{{0, 0.95, 2, 8}, {0.5, 0.95, 2, 8}, {1, 1, 16, 48}}};

} // namespace

void ErrorPattern::damage(ByteSpan payload, const PayloadWords& layout, bool firstTransmission) {
    const std::size_t wordBits = layout.wordBits;
    const std::size_t words = layout.count;
    if (!firstTransmission || words == 0) {
        return;
    }
    const auto flip = [&](std::uint64_t word, std::uint64_t bit) {
        const std::size_t at = layout.wireBit(word, bit);
        payload[at / 8] ^= static_cast<std::uint8_t>(1U << at % 8);
    };

    const FlipOdds& odds = flipOdds[static_cast<std::size_t>(m_strength)];
    std::vector<std::uint64_t> hit;
    if (m_random.chance(odds.ofDouble)) {
        hit.push_back(m_random.below(words));
        const std::uint64_t first = m_random.below(wordBits);
        flip(hit.back(), first);
        flip(hit.back(), (first + 1 + m_random.below(wordBits - 1)) % wordBits);
        ++m_injected.doubles;
    }
    if (!m_random.chance(odds.ofSingles)) {
        return;
    }
    for (auto left = odds.minSingles + m_random.below(odds.maxSingles - odds.minSingles + 1); left > 0;
         --left) {
        if (const std::uint64_t word = m_random.below(words);
            std::find(hit.begin(), hit.end(), word) == hit.end()) {
            hit.push_back(word);
            flip(word, m_random.below(wordBits));
            ++m_injected.singles;
        }
    }
}

} // namespace bitmend
