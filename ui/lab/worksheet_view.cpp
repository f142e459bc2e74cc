#include "ui/lab/worksheet_view.h"

#include "ui/common/page_layout.h"
#include "ui/common/painting.h"
#include "ui/common/theme.h"

#include <QEvent>
#include <QPainter>
#include <QScrollBar>

namespace bitmend {

WorksheetView::WorksheetView(QWidget* parent) : BitArea(parent) {
    setAccessibleName(tr("The working"));
    setFocusPolicy(Qt::TabFocus);
}

void WorksheetView::setSheet(Worksheet sheet, Flips wrong) {
    m_sheet = std::move(sheet);
    m_moment = {m_sheet.steps.size() - 1, std::move(wrong)};
    m_layout = WorksheetLayout(m_sheet, font());
    updateGeometry();
    fit();
}

void WorksheetView::setStep(std::size_t step) {
    m_moment.step = step;
    if (step == 0) {
        verticalScrollBar()->setValue(0);
        horizontalScrollBar()->setValue(0);
    }
    for (std::size_t panel = m_sheet.panels.size(); panel-- > 0;) {
        for (const Band& band : m_sheet.panels[panel].bands) {
            if (step > 0 && band.from == step) {
                scrollTo(m_layout.bandBox(panel, band));
            }
        }
    }
    viewport()->update();
}

void WorksheetView::scrollToPanel(std::size_t panel) {
    scrollTo(m_layout.panelBox(panel));
}

QPoint WorksheetView::bitCentre(std::size_t bit, std::size_t firstPanel) const {
    for (std::size_t panel = firstPanel; panel < m_sheet.panels.size(); ++panel) {
        for (const Cell& cell : m_sheet.panels[panel].cells) {
            if (cell.bit == bit) {
                return toViewport().map(m_layout.cellBox(panel, cell).center()).toPoint();
            }
        }
    }
    return {};
}

QSize WorksheetView::minimumSizeHint() const {
    // Ask for the height of a whole panel: scrolling the page is easier than scrolling a very short view.
    const int unit = lineHeight(this);
    return {unit * 16, std::clamp(qCeil(m_layout.leastHeight()), unit * 6, unit * 13)};
}

void WorksheetView::fit() {
    // By the size without scroll bars, so that their coming and going cannot change the scale.
    const QSize room = maximumViewportSize();
    m_scale = m_layout.arrange(room);
    const QSize whole(qFloor(m_layout.size().width() * m_scale), qFloor(m_layout.size().height() * m_scale));
    const bool fits = fitsIn(whole, room);
    const auto setUp = [&](QScrollBar* bar, int length, int shown) {
        bar->setRange(0, fits ? 0 : std::max(0, length - shown));
        bar->setPageStep(shown);
        bar->setSingleStep(lineHeight(this) * 2);
    };
    setUp(horizontalScrollBar(), whole.width(), viewport()->width());
    setUp(verticalScrollBar(), whole.height(), viewport()->height());
    viewport()->update();
}

QTransform WorksheetView::toViewport() const {
    const QSizeF spare = (viewport()->size() - m_layout.size() * m_scale).expandedTo({0, 0}) / 2;
    return QTransform::fromTranslate(qFloor(spare.width()) - horizontalScrollBar()->value(),
                                     qFloor(spare.height()) - verticalScrollBar()->value())
        .scale(m_scale, m_scale);
}

std::optional<std::size_t> WorksheetView::bitUnder(const QPointF& point) const {
    const QPointF onSheet = toViewport().inverted().map(point);
    for (std::size_t panel = 0; panel < m_sheet.panels.size(); ++panel) {
        for (const Cell& cell : m_sheet.panels[panel].cells) {
            if (cell.bit && m_layout.cellBox(panel, cell).contains(onSheet)) {
                return cell.bit;
            }
        }
    }
    return std::nullopt;
}

void WorksheetView::scrollTo(const QRectF& box) {
    const double margin = lineHeight(this) * 1.5;
    const auto bring = [&](QScrollBar* bar, double start, double end) {
        const double spare = std::clamp((bar->pageStep() - (end - start) * m_scale) / 2, 0.0, margin);
        bar->setValue(std::min(std::max(bar->value(), qCeil(end * m_scale + spare) - bar->pageStep()),
                               qFloor(start * m_scale - spare)));
    };
    bring(horizontalScrollBar(), box.left(), box.right());
    bring(verticalScrollBar(), box.top(), box.bottom());
}

void WorksheetView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    if (hasFocus()) {
        drawRoundedBox(painter, viewport()->rect(), Qt::transparent, colors().accent);
    }
    painter.setTransform(toViewport(), true);
    m_moment.lit = litBit();
    paintWorksheet(painter, m_sheet, m_layout, m_moment,
                   toViewport().inverted().mapRect(QRectF(viewport()->rect())));
}

void WorksheetView::resizeEvent(QResizeEvent* /*event*/) {
    fit();
}

void WorksheetView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        m_layout = WorksheetLayout(m_sheet, font());
        updateGeometry();
        fit();
    }
    BitArea::changeEvent(event);
}

} // namespace bitmend
