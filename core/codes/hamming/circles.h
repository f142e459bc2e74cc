#pragma once

#include "core/codes/worksheet.h"

#include <array>

namespace bitmend {

/// The three circles of a (7,4) or (8,4) word. Each circle is one of the first three checks, and an eighth
/// bit lies outside them all. `checkSteps` are the steps that work the circles and then the overall parity.
Panel circlesPanel(const WordExplanation& word, Viewpoint side, const std::array<std::size_t, 4>& checkSteps,
                   std::size_t lastStep);

} // namespace bitmend
