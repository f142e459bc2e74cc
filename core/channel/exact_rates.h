#pragma once

#include "core/codes/code.h"

namespace bitmend {

/// The shares of all frames that end each way. The rest arrive undamaged.
struct FrameRates {
    double repaired = 0;
    double detected = 0;
    double wrong = 0; ///< handed over as good, with wrong data
};

/// The exact rates for one whole word of the code under independent errors, summed over every error
/// pattern. Nothing if the code has too many syndromes for that: word bits × 2^checks above 2^26.
std::optional<FrameRates> exactRates(const Code& code, double bitErrorRate);

} // namespace bitmend
