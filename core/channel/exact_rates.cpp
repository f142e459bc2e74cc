#include "core/channel/exact_rates.h"

#include "core/codes/word_outcome.h"

#include <bit>
#include <cmath>

namespace bitmend {
namespace {

constexpr std::size_t mostExactWorkLog2 = 26;

/// For each bit, the checks that its flip makes fail.
std::vector<std::size_t> syndromesOfFlips(const WordExplanation& word) {
    std::vector<std::size_t> syndromes(word.received.size());
    for (std::size_t check = 0; check < word.checks.size(); ++check) {
        for (const std::size_t index : word.checks[check].covers) {
            syndromes[index] |= std::size_t{1} << check;
        }
    }
    return syndromes;
}

/// For each syndrome, the chance that two or more bits flip and give it. The bits are taken in one by one.
/// Nothing is ever subtracted, so even a chance of 1e-30 keeps all of its digits.
std::vector<double> chancesOfMultipleFlips(const std::vector<std::size_t>& syndromes, std::size_t checks,
                                           double flip) {
    const double keep = 1 - flip;
    std::vector<double> chances(std::size_t{1} << checks);
    double* const chance = chances.data();
    for (std::size_t bit = 0; bit < syndromes.size(); ++bit) {
        const std::size_t change = syndromes[bit];
        const std::size_t half = std::bit_floor(change);
        for (std::size_t start = 0; half != 0 && start < chances.size(); start += 2 * half) {
            for (std::size_t low = start; low < start + half; ++low) {
                const double first = chance[low];
                const double second = chance[low ^ change];
                chance[low] = first * keep + second * flip;
                chance[low ^ change] = second * keep + first * flip;
            }
        }
        const double secondFlipHere = flip * flip * std::pow(keep, static_cast<double>(bit) - 1);
        for (std::size_t earlier = 0; earlier < bit; ++earlier) {
            chance[syndromes[earlier] ^ change] += secondFlipHere;
        }
    }
    return chances;
}

} // namespace

std::optional<FrameRates> exactRates(const Code& code, double bitErrorRate) {
    Bits word = code.encodeWord(Bits(code.shape().dataBits));
    const WordExplanation explanation = code.explain(word);
    const std::size_t checks = explanation.checks.size();
    if (checks > mostExactWorkLog2 || word.size() > std::size_t{1} << (mostExactWorkLog2 - checks)) {
        return std::nullopt;
    }
    const std::vector<std::size_t> syndromes = syndromesOfFlips(explanation);
    const double oneFlip = bitErrorRate * std::pow(1 - bitErrorRate, static_cast<double>(word.size() - 1));

    FrameRates rates;
    std::vector<bool> accepted(std::size_t{1} << checks);
    accepted[0] = true;
    for (std::size_t bit = 0; bit < word.size(); ++bit) {
        word[bit] ^= 1U;
        const WordOutcome outcome = outcomeOf(code.diagnose(word), {&bit, 1});
        word[bit] ^= 1U;
        accepted[syndromes[bit]] = outcome != WordOutcome::Detected;
        rates.repaired += outcome == WordOutcome::Repaired ? oneFlip : 0;
        rates.detected += outcome == WordOutcome::Detected ? oneFlip : 0;
        rates.wrong += outcome == WordOutcome::Fooled ? oneFlip : 0;
    }
    // One repair cannot undo two flips, so whatever the decoder accepts here is wrong.
    const std::vector<double> chances = chancesOfMultipleFlips(syndromes, checks, bitErrorRate);
    for (std::size_t syndrome = 0; syndrome < chances.size(); ++syndrome) {
        (accepted[syndrome] ? rates.wrong : rates.detected) += chances[syndrome];
    }
    return rates;
}

} // namespace bitmend
