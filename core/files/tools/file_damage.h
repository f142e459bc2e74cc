#pragma once

#include "core/channel/bit_noise.h"
#include "core/codes/code.h"
#include "core/files/tools/byte_stream.h"

#include <set>
#include <variant>

// Deliberate damage to an encoded stream. Bits are counted from 0 in the order that the code sends them.
namespace bitmend {

/// One burst, shaped as in NoiseModel.
struct OneBurst {
    std::uint64_t bits = 1;
    std::optional<std::uint64_t> start; ///< or a seeded place in the first mebibyte
};

using NamedBits = std::set<std::uint64_t>;
using Damage = std::variant<NoiseModel, OneBurst, NamedBits>;

struct CorruptResult {
    std::uint64_t bytes = 0;
    std::uint64_t flips = 0;
    std::vector<std::uint64_t> firstFlips; ///< up to eight

    std::string summary() const;
};

/// Bits named by offset ("11"), or by word from 1 and the code's label for the place ("2:12", "1:r3c4"),
/// with commas or spaces between. Throws Error, which points at the place.
NamedBits typedNamedBits(const Code& code, std::string_view text);

/// Copies the stream with bits flipped, in constant memory. The same input and seed give the same output.
/// Throws Error if a named bit or the one burst lies past the end.
CorruptResult corruptStream(const Code& code, const ByteStream& stream, const Damage& damage,
                            std::uint64_t seed);

} // namespace bitmend
