#pragma once

#include "core/codes/word_source.h"
#include "ui/grid/spotlight.h"

#include <QFont>
#include <QStaticText>

class QPainter;

namespace bitmend {

/// Where the parts of the bit grid lie, in the pixels of its viewport.
struct GridGeometry {
    /// Spreads the columns over `width`, within what stays legible. `scroll` shifts all to the left.
    GridGeometry(const QFont& font, int width, std::size_t columnCount, int labelLetters, int syndromeLetters,
                 int scroll = 0);

    int columnLeft(std::size_t column) const { return bitsLeft + static_cast<int>(column) * cell; }
    std::optional<std::size_t> columnAt(int x) const;
    int rowTop(std::size_t row) const { return headerHeight + static_cast<int>(row) * rowHeight; }

    std::size_t columns;
    int letter; ///< the width of a digit
    int rowHeight;
    int headerHeight;
    bool compact = false; ///< there is room only for a short verdict
    int cell = 0;
    int left = 0;
    int bitsLeft = 0;
    int syndromeRight = 0;
    int right = 0;
};

/// Paints the parts of the bit grid.
class GridPainter {
public:
    GridPainter(QPainter& painter, const QFont& font, const GridGeometry& geometry);

    /// The column tints and the header, for words shaped like `sample`.
    void paintColumns(const WordExplanation& sample, const Spotlight& spotlight, int bottom);
    void paintRow(const WordRow& row, std::size_t line, const Spotlight& spotlight);
    /// Marks that words are left out above this line.
    void paintGap(std::size_t line);
    void paintSelection(std::size_t line, bool focused);

private:
    void paintBits(const WordExplanation& word, int top, const Spotlight& spotlight);
    void paintVerdict(const WordRow& row, int top);

    QPainter& m_painter;
    GridGeometry m_at;
    QFont m_text;
    QFont m_mono;
    std::array<QStaticText, 2> m_digits;
};

} // namespace bitmend
