#pragma once

#include <cstdint>

namespace bitmend {

/// What a DATA payload holds.
enum class Coding : std::uint8_t { Plain, Hamming32 };

} // namespace bitmend
