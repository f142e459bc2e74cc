#include "ui/lab/worksheet_layout.h"

#include "core/system/qt_bytes.h"
#include "ui/common/theme.h"

#include <QFontMetricsF>

#include <numeric>

namespace bitmend {
namespace {

// In lines of text.
constexpr double sheetTitleHeight = 1.4;
constexpr double sheetFooterHeight = 1.6;
constexpr double sheetRowHeight = 1.3;
constexpr double sheetIndexRowHeight = 0.9;
constexpr double sheetMargin = 0.3;
constexpr double sheetPanelGap = 1.2;

/// Few and coarse steps, so that the sheet does not twitch as bits are flipped.
constexpr std::array sheetScales{3.0, 2.6, 2.3, 2.0, 1.8, 1.6, 1.45, 1.3, 1.2, 1.1, 1.0, 0.9, 0.8, 0.7};
/// A panel with more columns than this is set tighter.
constexpr std::size_t maxRoomyColumns = 48;

} // namespace

WorksheetLayout::WorksheetLayout(const Worksheet& sheet, const QFont& font)
    : m_plain(font), m_small(scaledFont(font, 0.8)), m_bold(scaledFont(font, 1, QFont::Bold)),
      m_digits(monoFont(font)), m_boldDigits(monoFont(font, QFont::Bold)),
      m_unit(QFontMetrics(font).height()) {
    for (QFont* scalable : {&m_plain, &m_small, &m_bold, &m_digits, &m_boldDigits}) {
        scalable->setHintingPreference(QFont::PreferNoHinting);
    }
    for (const Panel& panel : sheet.panels) {
        m_panels.push_back(measure(panel));
    }
    for (std::size_t i = 0; i + 1 < m_panels.size(); ++i) {
        m_panels[i].nextStart =
            widthDownTo(sheet.panels[i], m_panels[i], m_panels[i + 1].box.height()) + m_unit * sheetPanelGap;
    }
}

WorksheetLayout::PanelPlace WorksheetLayout::measure(const Panel& panel) const {
    if (panel.form == PanelForm::Circles) {
        const QSizeF size = CircleDiagram::size(m_unit) + QSizeF(0, m_unit * sheetTitleHeight);
        return {.box = {{}, size}, .ys = {size.height()}, .form = panel.form};
    }
    const std::size_t columns = panel.columnCount();
    PanelPlace place{
        .xs = std::vector(columns + 1, m_unit * (columns > maxRoomyColumns ? 0.8 : sheetRowHeight)),
        .ys = std::vector(panel.rowCount() + 1, m_unit * sheetIndexRowHeight)};
    for (const Cell& cell : panel.cells) {
        const bool index = cell.style == CellStyle::Index;
        if (!index) {
            place.ys[cell.row + 1] = m_unit * sheetRowHeight;
        }
        if (cell.text.size() > 1) {
            const double width = QFontMetricsF(fontOf(cell.style)).horizontalAdvance(qtText(cell.text));
            place.xs[cell.column + 1] =
                std::max(place.xs[cell.column + 1], width + m_unit * (index ? 0.3 : 0.8));
        }
    }
    place.xs[0] = 0;
    place.ys[0] = m_unit * sheetTitleHeight;
    std::partial_sum(place.xs.begin(), place.xs.end(), place.xs.begin());
    std::partial_sum(place.ys.begin(), place.ys.end(), place.ys.begin());
    const QFontMetricsF bold(m_bold);
    place.box.setSize({std::max({place.xs.back(), bold.horizontalAdvance(qtText(panel.title)) + m_unit,
                                 bold.horizontalAdvance(qtText(panel.footer.text)) + m_unit}),
                       place.ys.back() + (panel.footer.text.empty() ? 0 : m_unit * sheetFooterHeight)});
    return place;
}

double WorksheetLayout::widthDownTo(const Panel& panel, const PanelPlace& place, double depth) const {
    if (depth >= place.ys.back() || panel.form == PanelForm::Circles) {
        return place.box.width();
    }
    double width = QFontMetricsF(m_bold).horizontalAdvance(qtText(panel.title)) + m_unit;
    for (const Cell& cell : panel.cells) {
        width = place.ys[cell.row] < depth ? std::max(width, place.xs[cell.column + 1]) : width;
    }
    return width;
}

double WorksheetLayout::arrange(const QSizeF& room) {
    for (const double scale : sheetScales) {
        flow(room.width() / scale);
        if (m_size.width() * scale <= room.width() && m_size.height() * scale <= room.height()) {
            return scale;
        }
    }
    flow(room.width());
    return 1; // it has to scroll in any case
}

double WorksheetLayout::leastHeight() const {
    double tallest = 0;
    for (const PanelPlace& place : m_panels) {
        tallest = std::max(tallest, place.box.height());
    }
    return (tallest + 2 * m_unit * sheetMargin) * sheetScales.back();
}

void WorksheetLayout::flow(double width) {
    const double margin = m_unit * sheetMargin;
    QPointF next(margin, margin);
    m_size = {0, 0};
    for (PanelPlace& place : m_panels) {
        const bool overflows = next.x() + place.box.width() + margin > width;
        const bool fitsAlone = place.box.width() + 2 * margin <= width;
        if (overflows && fitsAlone) {
            next = {margin, m_size.height() + m_unit / 2};
        }
        place.box.moveTopLeft(next);
        m_size = m_size.expandedTo({place.box.right() + margin, place.box.bottom() + margin});
        next.rx() += place.nextStart;
    }
}

const QFont& WorksheetLayout::fontOf(CellStyle style) const {
    switch (style) {
    case CellStyle::Label:
        return m_plain;
    case CellStyle::Index:
        return m_small;
    case CellStyle::Bit:
    case CellStyle::Faint:
    case CellStyle::CheckBit:
    case CellStyle::ParityBit:
        return m_digits;
    case CellStyle::Result:
        return m_boldDigits;
    default:
        return m_bold;
    }
}

QRectF WorksheetLayout::titleBox(std::size_t panel) const {
    const QRectF& box = m_panels[panel].box;
    return {box.topLeft(), QSizeF(box.width(), m_unit * sheetTitleHeight)};
}

QRectF WorksheetLayout::footerBox(std::size_t panel) const {
    return m_panels[panel].box.adjusted(0, m_panels[panel].ys.back(), 0, 0);
}

QRectF WorksheetLayout::cellBox(std::size_t panel, const Cell& cell) const {
    return m_panels[panel].form == PanelForm::Circles ? circles(panel).cellBox(cell)
                                                      : bandBox(panel, {cell.row, cell.column});
}

CircleDiagram WorksheetLayout::circles(std::size_t panel) const {
    return {titleBox(panel).bottomLeft(), m_unit};
}

QRectF WorksheetLayout::bandBox(std::size_t panel, const Band& band) const {
    const PanelPlace& place = m_panels[panel];
    if (place.form == PanelForm::Circles) {
        return circles(panel).bandBox(band);
    }
    // A band can reach past the cells that are left when results are withheld.
    const auto edge = [](const std::vector<double>& edges, std::size_t index) {
        return edges[std::min(index, edges.size() - 1)];
    };
    return QRectF(QPointF(edge(place.xs, band.column), edge(place.ys, band.row)),
                  QPointF(edge(place.xs, band.column + band.columns), edge(place.ys, band.row + band.rows)))
        .translated(place.box.topLeft());
}

} // namespace bitmend
