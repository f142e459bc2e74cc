#pragma once

#include "core/codes/word_source.h"

#include <QFont>
#include <QRect>

namespace bitmend {

/// The bits in each cell when a word is shown as symbols: the code's own symbols, or else bytes.
std::size_t cellBitsOf(const WordExplanation& word);

/// The cells that the longest of the words needs, if they must be shown as symbols. It is 0 if they can be
/// shown as bits, which takes short words of one binary code.
std::size_t symbolCellsFor(const std::vector<WordRow>& rows);

/// Where the parts of the grid lie, in the pixels of its viewport.
struct GridGeometry {
    /// A column for each bit, spread over `width` within what stays legible. `scroll` shifts all to the left.
    GridGeometry(const QFont& font, int width, std::size_t columnCount, int labelLetters, int syndromeLetters,
                 int scroll = 0);

    /// Words of so many symbols, each wrapped into lines so that it fits the viewport.
    static GridGeometry ofSymbols(const QFont& font, QSize viewport, std::size_t symbols, int labelLetters,
                                  int scroll);

    int columnLeft(std::size_t column) const { return bitsLeft + static_cast<int>(column) * cell; }
    std::optional<std::size_t> columnAt(int x) const;
    int rowTop(std::size_t row) const { return headerHeight + static_cast<int>(row) * rowHeight; }
    /// The cell of a symbol of the word whose row starts at `top`.
    QRect symbolCell(int top, std::size_t symbol) const;

    std::size_t columns;
    int letter; ///< the width of a digit
    int rowHeight;
    int lineHeight; ///< less than rowHeight where a word is wrapped
    int headerHeight;
    bool symbols = false;
    bool compact = false; ///< there is room only for a short verdict
    int cell = 0;
    int left = 0;
    int bitsLeft = 0;
    int syndromeRight = 0;
    int right = 0;
};

} // namespace bitmend
