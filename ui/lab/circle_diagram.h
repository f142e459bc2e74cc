#pragma once

#include "core/codes/worksheet.h"

#include <QRectF>

class QPainter;

namespace bitmend {

/// The geometry and the outlines of a panel of three circles.
class CircleDiagram {
public:
    /// `unit` is the height of a line of text.
    CircleDiagram(const QPointF& corner, double unit) : m_corner(corner), m_unit(unit) {}

    static QSizeF size(double unit);

    QRectF cellBox(const Cell& cell) const;
    /// A band in column 0 is a bit's, and one in column 1 is a circle's or that of the whole.
    QRectF bandBox(const Band& band) const;
    /// Draws the circles with the bands that they have at this step, and a frame if a bit lies outside them.
    void paintCircles(QPainter& painter, const Panel& panel, std::size_t step) const;

private:
    QRectF boxAround(const QPointF& centre, const QSizeF& size) const;

    QPointF m_corner;
    double m_unit;
};

} // namespace bitmend
