#pragma once

#include "core/codes/code.h"

namespace bitmend {

/// A Reed-Solomon code of the catalogue, told that these symbols of each word are unreliable. They are
/// counted from the left, from 0. Throws Error if the code is of another kind.
CodePtr withErasures(const Code& code, std::vector<std::size_t> symbols);

} // namespace bitmend
