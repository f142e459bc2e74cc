#pragma once

#include "core/codes/explanation.h"

namespace bitmend {

constexpr std::size_t mostGeneratorDegree = 64;

/// A CRC's generator, highest term first, from its bits ("1011") or its terms ("x^3+x+1", "x³ + x + 1").
/// Its degree is from 1 to mostGeneratorDegree. Throws Error, which points at the place.
Bits typedPolynomial(std::string_view text);

} // namespace bitmend
