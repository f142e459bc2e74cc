#pragma once

#include "core/codes/bits.h"

#include <optional>

// Symbols of several bits, as Reed-Solomon has them. Each is kept in a byte, and written high bit first.
namespace bitmend {

/// "5b" for a byte, and decimal for a smaller symbol, as textbooks write those.
std::string symbolText(std::uint8_t symbol, std::size_t symbolBits);

/// Each symbolText(), with spaces between.
std::string symbolsText(ByteView symbols, std::size_t symbolBits);

/// Bits as the code's users write them: "1011" in a binary code, and otherwise as symbolsText().
std::string writtenBits(ByteView bits, std::size_t symbolBits);

/// "α¹²", "x", "1": the base raised to a power.
std::string powerText(std::string_view base, std::size_t exponent);

/// The bits of a list of decimal symbols, such as "32 91 11 120". Nothing if the text is no such list, or is
/// more likely meant as bits or as hex bytes. Throws Error for a number that is too large for a symbol.
std::optional<Bits> typedDecimalSymbols(std::string_view text, std::size_t symbolBits);

} // namespace bitmend
