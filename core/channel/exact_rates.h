#pragma once

#include "core/codes/code.h"

namespace bitmend {

/// The shares of all frames that end each way. The rest arrive undamaged.
struct FrameRates {
    double repaired = 0;
    double detected = 0;
    double wrong = 0; ///< handed over as good, with wrong data
};

/// The exact rates for one whole word of a code under independent errors, summed over every error pattern.
/// It holds for a decoder that goes by the syndrome alone, however many bits it repairs.
class RateFormula {
public:
    /// Nothing if the code does not list all of its parity checks, or if the sum is too long: word bits ×
    /// 2^checks above 2^26, or as many patterns of up to one flip more than the decoder repairs.
    [[nodiscard]] static std::optional<RateFormula> of(const Code& code);

    [[nodiscard]] FrameRates at(double bitErrorRate) const;

private:
    RateFormula() = default;

    void decodeEverySyndrome(const Code& code, Bits word, std::span<const std::size_t> basis);
    /// For each syndrome, the chance that it arises from more flips than the decoder ever repairs.
    std::vector<double> chancesBeyondRepair(double flip) const;

    std::vector<std::size_t> m_syndromes; ///< of each single flip
    std::vector<bool> m_accepted;         ///< by syndrome
    /// The number of patterns that end each way, by their flips, up to the most that the decoder repairs.
    std::vector<FrameRates> m_byWeight{FrameRates{}};
};

/// RateFormula for a single rate.
[[nodiscard]] std::optional<FrameRates> exactRates(const Code& code, double bitErrorRate);

} // namespace bitmend
