#pragma once

#include "ui/lab/circle_diagram.h"

#include <QFont>
#include <QRectF>

namespace bitmend {

/// Where the panels, rows and columns of a worksheet lie, before any scaling.
class WorksheetLayout {
public:
    WorksheetLayout() = default;
    WorksheetLayout(const Worksheet& sheet, const QFont& font);

    /// Sets the panels in lines, and returns the scale at which they best fill `room`.
    double arrange(const QSizeF& room);

    /// Sets the panels in lines of this width, at their own size.
    void flow(double width);

    /// Of the tallest panel, at the smallest scale that arrange() goes to.
    double leastHeight() const;
    QSizeF size() const { return m_size; }
    const QFont& fontOf(CellStyle style) const;
    const QFont& titleFont() const { return m_bold; }

    QRectF panelBox(std::size_t panel) const { return m_panels[panel].box; }
    QRectF titleBox(std::size_t panel) const;
    QRectF footerBox(std::size_t panel) const;
    QRectF cellBox(std::size_t panel, const Cell& cell) const;
    QRectF bandBox(std::size_t panel, const Band& band) const;
    /// Of a panel that has the form of circles.
    CircleDiagram circles(std::size_t panel) const;

private:
    struct PanelPlace {
        QRectF box;
        /// The edges of the columns and the rows, from the box's corner.
        std::vector<double> xs;
        std::vector<double> ys;
        PanelForm form = PanelForm::Table;
        double nextStart = 0; ///< where the next panel may start, which can be in an empty corner of this one
    };

    PanelPlace measure(const Panel& panel) const;
    double widthDownTo(const Panel& panel, const PanelPlace& place, double depth) const;

    QFont m_plain;
    QFont m_small;
    QFont m_bold;
    QFont m_digits;
    QFont m_boldDigits;
    double m_unit = 0;
    std::vector<PanelPlace> m_panels;
    QSizeF m_size;
};

} // namespace bitmend
