#pragma once

#include "core/codes/code_shape.h"
#include "core/codes/worksheet.h"

namespace bitmend {

/// A frame of two-dimensional parity as a grid, with a step for each row and each column.
/// The word's checks are its rows from the top, then its columns from the left.
Worksheet gridWorksheet(const WordExplanation& word, const CodeShape& shape, bool odd, Viewpoint side);

/// One of the four things that can become of a frame: "no error", "a data bit repaired",
/// "only a parity bit hit" or "not repairable".
std::string frameStatus(const WordExplanation& word);

} // namespace bitmend
