#include "ui/lab/worksheet_painter.h"

#include "core/system/qt_bytes.h"
#include "ui/common/painting.h"
#include "ui/common/theme.h"
#include "ui/lab/bit_painting.h"

#include <QPainter>

namespace bitmend {
namespace {

QColor inkOfCell(CellStyle style) {
    switch (style) {
    case CellStyle::Label:
    case CellStyle::Index:
    case CellStyle::Faint:
        return colors().muted;
    case CellStyle::Result:
        return colors().accent;
    case CellStyle::Passes:
        return colors().clean;
    case CellStyle::Fails:
        return colors().uncorrectable;
    case CellStyle::Repair:
        return colors().corrected;
    case CellStyle::Fooled:
        return colors().unusual;
    default:
        return colors().text;
    }
}

QColor tintOfCell(CellStyle style) {
    if (style == CellStyle::CheckBit) {
        return roleTint(BitRole::Check);
    }
    return roleTint(style == CellStyle::ParityBit ? BitRole::OverallParity : BitRole::Data);
}

void paintBandUnderCells(QPainter& painter, const QRectF& box, BandStyle style) {
    if (style == BandStyle::Failing) {
        QColor wash = colors().uncorrectable; // see-through, so that a crossing is darker
        wash.setAlphaF(0.14F);
        drawRoundedBox(painter, box.adjusted(0, 0.5, 0, -0.5), wash);
    } else if (style == BandStyle::Focus) {
        drawRoundedBox(painter, box, colors().accentTint);
    } else if (style == BandStyle::Rule) {
        painter.fillRect(QRectF(box.left(), box.bottom() - 0.5, box.width(), 1), colors().muted);
    }
}

void paintBandOverCells(QPainter& painter, const QRectF& box, BandStyle style) {
    if (style == BandStyle::Focus) {
        drawRoundedBox(painter, box, Qt::transparent, colors().accent);
    } else if (style == BandStyle::Hit) {
        painter.setPen(QPen(colors().corrected, 2));
        const double radius = std::min(box.width(), box.height()) / 2;
        painter.drawRoundedRect(box.adjusted(-1, -1, 1, 1), radius, radius);
    }
}

void paintSheetText(QPainter& painter, const QRectF& box, const Cell& cell) {
    const QString text = qtText(cell.text);
    const bool caption =
        cell.style == CellStyle::Label || (text.size() > 1 && cell.style != CellStyle::Index);
    const bool rowNumber = cell.style == CellStyle::Index && cell.column == 0 && cell.row > 0 &&
                           box.width() > painter.fontMetrics().height() * 1.4;
    const double indent = painter.fontMetrics().height() * 0.4;
    painter.setPen(inkOfCell(cell.style));
    if (caption || rowNumber) {
        painter.drawText(box.adjusted(indent, 0, -indent, 0),
                         static_cast<int>(Qt::AlignVCenter | (caption ? Qt::AlignLeft : Qt::AlignRight)) |
                             Qt::TextDontClip,
                         text);
    } else {
        painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
    }
}

void paintSheetCell(QPainter& painter, const QRectF& box, const Cell& cell, const WorksheetMoment& moment) {
    const QColor tint = tintOfCell(cell.style);
    if (cell.from > moment.step) {
        if (tint.alpha() > 0) {
            paintBit(painter, box, "?", {.tint = tint});
        }
    } else if (cell.bit || tint.alpha() > 0) {
        paintBit(painter, box, qtText(cell.text),
                 {.tint = tint,
                  .wrong = cell.bit && moment.wrong.contains(*cell.bit),
                  .lit = cell.bit && cell.bit == moment.lit});
    } else {
        paintSheetText(painter, box, cell);
    }
}

} // namespace

void paintWorksheet(QPainter& painter, const Worksheet& sheet, const WorksheetLayout& layout,
                    WorksheetMoment moment, const QRectF& visible) {
    if (moment.step + 1 < sheet.steps.size()) {
        moment.wrong.clear(); // the steps are to find them
    }
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t index = 0; index < sheet.panels.size(); ++index) {
        const Panel& panel = sheet.panels[index];
        const auto paintBands = [&](auto paintBand) {
            for (const Band& band : panel.bands) {
                const QRectF box = layout.bandBox(index, band);
                const bool isCircle = panel.form == PanelForm::Circles && band.column == 1;
                if (band.shownAt(moment.step) && box.intersects(visible) && !isCircle) {
                    paintBand(painter, box, band.style);
                }
            }
        };
        if (panel.form == PanelForm::Circles) {
            layout.circles(index).paintCircles(painter, panel, moment.step);
        }
        paintBands(paintBandUnderCells);
        for (const Cell& cell : panel.cells) {
            if (const QRectF box = layout.cellBox(index, cell); box.intersects(visible)) {
                painter.setFont(layout.fontOf(cell.style));
                paintSheetCell(painter, box, cell, moment);
            }
        }
        paintBands(paintBandOverCells);
        painter.setFont(layout.titleFont());
        paintSheetText(painter, layout.titleBox(index), {.text = panel.title});
        if (panel.footer.from <= moment.step) {
            paintSheetText(painter, layout.footerBox(index), panel.footer);
        }
    }
}

} // namespace bitmend
