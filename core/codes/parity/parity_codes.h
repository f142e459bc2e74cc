#pragma once

#include "core/codes/code.h"

namespace bitmend {

/// A grid has a check bit for each row and column, and one in the corner. The tables hold 64.
constexpr std::size_t maxGridRowsAndColumns = 63;

/// Two-dimensional parity over so many rows and columns of data. `fill` completes the last frame.
CodePtr makeGridParity(std::string name, std::size_t rows, std::size_t columns, bool odd,
                       std::uint8_t fill = 0);

/// Even two-dimensional parity over six 7-bit characters.
CodePtr makeParity7x8();

/// One parity bit, on the right of the data.
CodePtr makeSingleParity(std::size_t dataBits, bool odd);

} // namespace bitmend
