#pragma once

#include <QFont>
#include <QSizeF>

#include <functional>

class QPainter;

namespace bitmend {

/// A drawing for a slide or a page. It owns all that it draws, so any thread may draw it.
struct Figure {
    QSizeF size; ///< in pixels at 96 to the inch
    std::function<void(QPainter&)> paint;
};

/// Figures have one size of text, whatever the window's zoom.
QFont figureFont();

/// Plain text, wrapped to `width`.
Figure textFigure(const QString& text, double width, const QFont& font = figureFont());

/// The parts one above the other, from the left.
Figure stacked(std::vector<Figure> parts, double gap = 10);

/// The figure made smaller, if it must be, to fit `room`.
Figure shrunkToFit(Figure figure, const QSizeF& room);

/// Draws it with its corner at `corner`, in the colours for white paper.
void drawFigure(QPainter& painter, const Figure& figure, const QPointF& corner);

} // namespace bitmend
