#include "ui/lab/circle_diagram.h"

#include "ui/common/theme.h"

#include <QPainter>

#include <array>
#include <bit>

namespace bitmend {
namespace {

// In lines of text. Regions are indexed by their circles' bits, and region 0 lies outside them all.
constexpr QSizeF diagramSize(10.8, 9.8);
constexpr double circleRadius = 2.85;
constexpr std::array<QPointF, 3> circleCentres{{{3.85, 3.6}, {6.75, 3.6}, {5.3, 6.1}}};
constexpr std::array<QPointF, 8> regionCentres{
    {{9.3, 8.3}, {2.5, 3.0}, {8.1, 3.0}, {5.3, 2.35}, {5.3, 7.8}, {3.5, 5.6}, {7.1, 5.6}, {5.3, 4.6}}};
/// Of the captions of the three circles, and then of the whole.
constexpr std::array<QPointF, 4> captionCentres{{{0.85, 0.6}, {9.0, 0.6}, {1.0, 7.0}, {1.55, 9.2}}};

std::size_t circleOf(std::size_t region) {
    return std::countr_zero(region | 1U << circleCentres.size());
}

} // namespace

QSizeF CircleDiagram::size(double unit) {
    return diagramSize * unit;
}

QRectF CircleDiagram::boxAround(const QPointF& centre, const QSizeF& size) const {
    QRectF box({}, size * m_unit);
    box.moveCenter(m_corner + centre * m_unit);
    return box;
}

QRectF CircleDiagram::cellBox(const Cell& cell) const {
    if (cell.column == 0) {
        const bool label = cell.style == CellStyle::Index;
        return label ? boxAround(regionCentres[cell.row] - QPointF(0, 0.92), {1, 0.7}) : bandBox({cell.row});
    }
    const double width = cell.row == 0 ? 3.7 : 1.7;
    const QPointF centre = captionCentres[circleOf(cell.row)] + QPointF(cell.row == 0 ? 0.3 : 0, 0);
    return cell.style == CellStyle::Label ? boxAround(centre, {width, 1})
                                          : boxAround(centre + QPointF(width / 2 + 0.3, 0), {0.8, 1});
}

QRectF CircleDiagram::bandBox(const Band& band) const {
    if (band.column == 0) {
        return boxAround(regionCentres[band.row], {1.15, 1.15});
    }
    return band.row == 0 ? QRectF(m_corner, size(m_unit))
                         : boxAround(circleCentres[circleOf(band.row)], QSizeF(2, 2) * circleRadius);
}

void CircleDiagram::paintCircles(QPainter& painter, const Panel& panel, std::size_t step) const {
    for (const Cell& caption : panel.cells) {
        if (caption.column == 0 || caption.style != CellStyle::Label) {
            continue;
        }
        const auto has = [&](BandStyle style) {
            return std::ranges::any_of(panel.bands, [&](const Band& band) {
                return band.column == 1 && band.row == caption.row && band.style == style &&
                       band.shownAt(step);
            });
        };
        QColor ink = has(BandStyle::Failing) ? colors().uncorrectable : colors().muted;
        ink = has(BandStyle::Focus) ? colors().accent : ink;
        const bool marked = ink != colors().muted;
        painter.setPen(QPen(ink, marked ? 1.6 : 1));
        ink.setAlphaF(marked && caption.row != 0 ? 0.12F : 0); // see-through, so that an overlap is darker
        painter.setBrush(ink);
        if (const QRectF box = bandBox({caption.row, 1}); caption.row == 0) {
            painter.drawRoundedRect(box, 6, 6);
        } else {
            painter.drawEllipse(box);
        }
    }
    painter.setBrush(Qt::NoBrush);
}

} // namespace bitmend
