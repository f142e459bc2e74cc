#include "core/channel/exact_rates.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace bitmend {
namespace {

constexpr std::size_t maxExactWorkLog2 = 26;

using Syndromes = std::span<const std::size_t>;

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

/// Bits whose syndromes form a basis, so that flipping sets of them reaches each syndrome once.
std::vector<std::size_t> independentBits(Syndromes syndromes) {
    std::vector<std::size_t> bits;
    std::vector<std::size_t> basis;
    for (std::size_t bit = 0; bit < syndromes.size(); ++bit) {
        std::size_t rest = syndromes[bit];
        for (const std::size_t known : basis) {
            rest = std::min(rest, rest ^ known);
        }
        if (rest != 0) {
            basis.push_back(rest);
            bits.push_back(bit);
        }
    }
    return bits;
}

/// Visits the syndrome, XOR `start`, of every way to flip `weight` of the bits.
template <typename Visit>
void forEachPattern(Syndromes bits, std::size_t weight, std::size_t start, const Visit& visit) {
    if (weight == 0) {
        visit(start);
        return;
    }
    for (std::size_t last = weight - 1; last < bits.size(); ++last) {
        forEachPattern(bits.first(last), weight - 1, start ^ bits[last], visit);
    }
}

/// The number of ways to flip at most `weight` of so many bits.
double patternsUpTo(std::size_t weight, std::size_t bits) {
    double ways = 1;
    double sum = 1;
    for (std::size_t flips = 0; flips < std::min(weight, bits); ++flips) {
        ways *= static_cast<double>(bits - flips) / static_cast<double>(flips + 1);
        sum += ways;
    }
    return sum;
}

double chanceOfPattern(double flip, std::size_t weight, std::size_t bits) {
    return std::pow(flip, static_cast<double>(weight)) *
           std::pow(1 - flip, static_cast<double>(bits - weight));
}

} // namespace

std::optional<RateFormula> RateFormula::of(const Code& code) {
    const Bits word = code.encodeWord(Bits(code.shape().dataBits));
    const WordExplanation explanation = code.explain(word);
    const std::size_t checks = explanation.checks.size();
    if (checks > maxExactWorkLog2 || word.size() > std::size_t{1} << (maxExactWorkLog2 - checks)) {
        return std::nullopt;
    }
    RateFormula formula;
    formula.m_syndromes = syndromesOfFlips(explanation);
    formula.m_accepted.resize(std::size_t{1} << checks);
    const std::vector<std::size_t> basis = independentBits(formula.m_syndromes);
    if (basis.size() != word.size() - code.shape().dataBits) {
        return std::nullopt; // the listed checks are not all that the decoder knows
    }
    formula.decodeEverySyndrome(code, word, basis);
    if (patternsUpTo(formula.m_byWeight.size(), word.size()) > std::size_t{1} << maxExactWorkLog2) {
        return std::nullopt;
    }
    for (std::size_t weight = 1; weight < formula.m_byWeight.size(); ++weight) {
        FrameRates& patterns = formula.m_byWeight[weight];
        forEachPattern(formula.m_syndromes, weight, 0, [&](std::size_t syndrome) {
            ++(formula.m_accepted[syndrome] ? patterns.wrong : patterns.detected);
        });
        patterns.wrong -= patterns.repaired;
    }
    return formula;
}

void RateFormula::decodeEverySyndrome(const Code& code, Bits word, std::span<const std::size_t> basis) {
    m_accepted[0] = true;
    std::size_t syndrome = 0;
    for (std::size_t step = 1; step < std::size_t{1} << basis.size(); ++step) {
        const std::size_t bit = basis[std::countr_zero(step)]; // a Gray code: one flip for each step
        word[bit] ^= 1U;
        syndrome ^= m_syndromes[bit];
        const WordDiagnosis found = code.diagnose(word);
        m_accepted[syndrome] = found.verdict != Verdict::Uncorrectable;
        std::size_t undone = 0;
        for (const std::size_t repaired : found.repairs()) {
            undone ^= m_syndromes[repaired];
        }
        if (undone == syndrome) {
            m_byWeight.resize(std::max(m_byWeight.size(), found.repairs().size() + 1));
            ++m_byWeight[found.repairs().size()].repaired;
        }
    }
}

// The bits are taken in one by one. Nothing is subtracted, so even a chance of 1e-30 keeps all of its digits.
std::vector<double> RateFormula::chancesBeyondRepair(double flip) const {
    const double keep = 1 - flip;
    const std::size_t maxRepairs = m_byWeight.size() - 1;
    std::vector<double> chances(m_accepted.size());
    double* const chance = chances.data();
    for (std::size_t bit = maxRepairs; bit < m_syndromes.size(); ++bit) {
        const std::size_t change = m_syndromes[bit];
        const std::size_t half = std::bit_floor(change);
        for (std::size_t start = 0; half != 0 && start < chances.size(); start += 2 * half) {
            for (std::size_t low = start; low < start + half; ++low) {
                const double first = chance[low];
                const double second = chance[low ^ change];
                chance[low] = first * keep + second * flip;
                chance[low ^ change] = second * keep + first * flip;
            }
        }
        const double oneTooManyHere = chanceOfPattern(flip, maxRepairs + 1, bit + 1);
        forEachPattern(Syndromes(m_syndromes).first(bit), maxRepairs, change,
                       [&](std::size_t syndrome) { chance[syndrome] += oneTooManyHere; });
    }
    return chances;
}

FrameRates RateFormula::at(double bitErrorRate) const {
    FrameRates rates;
    for (std::size_t weight = 1; weight < m_byWeight.size(); ++weight) {
        const double chance = chanceOfPattern(bitErrorRate, weight, m_syndromes.size());
        rates.repaired += m_byWeight[weight].repaired * chance;
        rates.detected += m_byWeight[weight].detected * chance;
        rates.wrong += m_byWeight[weight].wrong * chance;
    }
    // No repair undoes so many flips, so whatever the decoder accepts here is wrong.
    const std::vector<double> chances = chancesBeyondRepair(bitErrorRate);
    for (std::size_t syndrome = 0; syndrome < chances.size(); ++syndrome) {
        (m_accepted[syndrome] ? rates.wrong : rates.detected) += chances[syndrome];
    }
    return rates;
}

std::optional<FrameRates> exactRates(const Code& code, double bitErrorRate) {
    const std::optional<RateFormula> formula = RateFormula::of(code);
    return formula ? std::optional(formula->at(bitErrorRate)) : std::nullopt;
}

} // namespace bitmend
