#pragma once

#include "ui/grid/grid_geometry.h"
#include "ui/grid/spotlight.h"

#include <QFont>
#include <QStaticText>

class QPainter;

namespace bitmend {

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
    void paintBits(const WordRow& row, int top, const Spotlight& spotlight);
    void paintSymbolHeader();
    void paintSymbols(const WordRow& row, int top, const Spotlight& spotlight);
    void paintVerdict(const WordRow& row, int top);

    QPainter& m_painter;
    GridGeometry m_at;
    QFont m_text;
    QFont m_mono;
    std::array<QStaticText, 2> m_digits;
};

} // namespace bitmend
