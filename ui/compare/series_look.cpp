#include "ui/compare/series_look.h"

#include "ui/common/theme.h"

#include <QPainter>

#include <cmath>
#include <numbers>

namespace bitmend {

QColor seriesColor(std::size_t series) {
    const std::array<QColor, maxComparedCodes> inks{colors().accent,  colors().corrected,     colors().clean,
                                                    colors().unusual, colors().uncorrectable, colors().text};
    return inks[series];
}

void paintSeriesMark(QPainter& painter, std::size_t series, const QPointF& centre, double radius) {
    struct Shape {
        int corners;
        double turn;   ///< of the first corner from the top, in corners
        double reach;  ///< so that all shapes look the same size
        double hollow; ///< the reach of every second corner, as a share
    };
    // A disc, a square, a triangle, a diamond, a triangle on its point and a star.
    constexpr std::array<Shape, maxComparedCodes> shapes{{{24, 0, 1, 1},
                                                          {4, 0.5, 1.25, 1},
                                                          {3, 0, 1.4, 1},
                                                          {4, 0, 1.3, 1},
                                                          {3, 0.5, 1.4, 1},
                                                          {10, 0, 1.5, 0.45}}};
    const Shape& shape = shapes[series];
    QPolygonF outline;
    for (int corner = 0; corner < shape.corners; ++corner) {
        const double angle = 2 * std::numbers::pi * (corner + shape.turn) / shape.corners;
        const double reach = radius * shape.reach * (corner % 2 == 0 ? 1 : shape.hollow);
        outline << centre + reach * QPointF(std::sin(angle), -std::cos(angle));
    }
    painter.setPen(QPen(colors().surface, 0.7));
    painter.setBrush(seriesColor(series));
    painter.drawPolygon(outline);
    painter.setBrush(Qt::NoBrush);
}

} // namespace bitmend
