#include "ui/grid/grid_geometry.h"

#include "ui/common/theme.h"

#include <QFontMetrics>

#include <algorithm>

namespace bitmend {
namespace {

constexpr int verdictLetters = 15;
constexpr int compactVerdictLetters = 8;
constexpr int symbolVerdictLetters = 11;
constexpr std::size_t maxBitColumns = 128;
constexpr int symbolPadding = 2; ///< above and below a word

} // namespace

std::size_t cellBitsOf(const WordExplanation& word) {
    return word.symbolBits == 1 ? 8 : word.symbolBits;
}

std::size_t symbolCellsFor(const std::vector<WordRow>& rows) {
    bool asBits = true;
    std::size_t cells = 0;
    for (const WordRow& row : rows) {
        const WordExplanation& word = row.word;
        asBits = asBits && word.symbolBits == 1 && word.received.size() <= maxBitColumns &&
                 row.codeName == rows.front().codeName;
        cells = std::max(cells, (word.received.size() + cellBitsOf(word) - 1) / cellBitsOf(word));
    }
    return asBits ? 0 : cells;
}

GridGeometry::GridGeometry(const QFont& font, int width, std::size_t columnCount, int labelLetters,
                           int syndromeLetters, int scroll)
    : columns(columnCount), letter(QFontMetrics(monoFont(font)).horizontalAdvance('0')),
      rowHeight(QFontMetrics(font).height() * 5 / 4), lineHeight(rowHeight),
      headerHeight(QFontMetrics(font).height() * 2) {
    const int labelWidth = (labelLetters + 2) * letter;
    const int syndromeWidth = (syndromeLetters + 2) * letter;
    const auto cellBeside = [&](int verdictWidth) {
        return (width - labelWidth - syndromeWidth - verdictWidth) / std::max(static_cast<int>(columns), 1);
    };
    compact = cellBeside(verdictLetters * letter) <= letter * 8 / 5;
    const int verdictWidth = (compact ? compactVerdictLetters : verdictLetters) * letter;
    cell = std::clamp(cellBeside(verdictWidth), letter * 5 / 4, letter * 4);
    left = -scroll;
    bitsLeft = left + labelWidth;
    syndromeRight = columnLeft(columns) + syndromeWidth;
    right = std::max(syndromeRight + verdictWidth, left + width);
}

std::optional<std::size_t> GridGeometry::columnAt(int x) const {
    return x >= bitsLeft && x < columnLeft(columns) ? std::optional<std::size_t>((x - bitsLeft) / cell)
                                                    : std::nullopt;
}

GridGeometry GridGeometry::ofSymbols(const QFont& font, QSize viewport, std::size_t symbols, int labelLetters,
                                     int scroll) {
    constexpr int group = 8; // lines start at round offsets
    GridGeometry at(font, viewport.width(), 0, labelLetters, 0, scroll);
    at.symbols = true;
    at.compact = false;
    at.lineHeight = QFontMetrics(font).height();
    at.headerHeight = at.rowHeight;
    const auto count = static_cast<int>(symbols);
    const int room = viewport.width() - (labelLetters + 2 + symbolVerdictLetters) * at.letter;
    const int maxLines =
        std::max(1, (viewport.height() - at.headerHeight - 2 * symbolPadding) / at.lineHeight);
    const int minCell = at.letter * 9 / 4;
    // A word that is too tall for the viewport gets longer lines, and scrolls sideways.
    const int groups = std::max(room / minCell / group, (count + maxLines * group - 1) / (maxLines * group));
    const int columns = std::min(count, groups * group);
    at.columns = columns;
    at.rowHeight = (count + columns - 1) / columns * at.lineHeight + 2 * symbolPadding;
    at.cell = std::clamp(room / columns, minCell, at.letter * 4);
    at.syndromeRight = at.columnLeft(at.columns);
    at.right = std::max(at.syndromeRight + symbolVerdictLetters * at.letter, at.left + viewport.width());
    return at;
}

QRect GridGeometry::symbolCell(int top, std::size_t symbol) const {
    return {columnLeft(symbol % columns),
            top + symbolPadding + static_cast<int>(symbol / columns) * lineHeight, cell, lineHeight};
}

} // namespace bitmend
