#pragma once

#include "core/codes/repairs.h"
#include "core/codes/typed_words.h"

namespace bitmend {

/// Everything about some received words as lines of text for a fixed-width font: how they were read,
/// then each word's working, verdict and data.
std::string wordReport(const Code& code, const TypedWords& typed);

/// "verdict:   clean", as such a report has its results.
std::string reportLine(std::string label, const std::string& value);

} // namespace bitmend
