#include "ui/charts/timeline_chart.h"

#include "core/system/qt_bytes.h"
#include "ui/common/painting.h"
#include "ui/common/selection.h"
#include "ui/common/theme.h"

#include <QKeyEvent>
#include <QPainter>

namespace bitmend {

TimelineChart::TimelineChart(const Selection& selection) : m_selection(selection) {
    setAccessibleName(tr("Errors and goodput over time"));
    setMouseTracking(true);
    setFocusPolicy(Qt::TabFocus);
    setCursor(Qt::PointingHandCursor);
    connect(&selection, &Selection::recordChanged, this, qOverload<>(&QWidget::update));
}

void TimelineChart::setSlices(std::vector<TimeSlice> slices, double seconds, std::uint64_t shownRecords) {
    m_slices = std::move(slices);
    m_seconds = seconds;
    m_shownRecords = shownRecords;
    update();
}

QSize TimelineChart::minimumSizeHint() const {
    return {lineHeight(this) * 18, lineHeight(this) * 3};
}

QRectF TimelineChart::plotArea() const {
    return QRectF(rect()).adjusted(8, lineHeight(this) * 1.3, -8, -5);
}

QRectF TimelineChart::sliceArea(std::size_t slice) const {
    const QRectF plot = plotArea();
    const double step = plot.width() / static_cast<double>(m_slices.size());
    return {plot.left() + step * static_cast<double>(slice), plot.top(), step, plot.height()};
}

std::optional<std::size_t> TimelineChart::sliceAt(double x) const {
    if (m_slices.empty()) {
        return std::nullopt;
    }
    return std::min(static_cast<std::size_t>(std::max(0.0, x - plotArea().left()) / sliceArea(0).width()),
                    m_slices.size() - 1);
}

std::optional<std::size_t> TimelineChart::selectedSlice() const {
    const auto found = std::find_if(m_slices.begin(), m_slices.end(), [&](const TimeSlice& slice) {
        return m_selection.record() && slice.endRecord > *m_selection.record();
    });
    return found == m_slices.end() ? std::nullopt : std::optional<std::size_t>(found - m_slices.begin());
}

void TimelineChart::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    drawRoundedBox(painter, rect(), colors().surface, hasFocus() ? colors().accent : colors().border, 6);
    double peak = 0;
    for (const TimeSlice& slice : m_slices) {
        peak = std::max(peak, slice.goodput);
    }
    paintLegend(painter, peak);
    const QRectF plot = plotArea();
    painter.fillRect(QRectF(plot.bottomLeft(), QSizeF(plot.width(), 1)), colors().border);
    if (const auto slice = selectedSlice()) {
        painter.fillRect(sliceArea(*slice), colors().accentTint);
    }
    paintErrors(painter);
    paintGoodput(painter, peak);

    const auto toCome = std::find_if(m_slices.begin(), m_slices.end(), [&](const TimeSlice& slice) {
        return slice.firstRecord >= m_shownRecords;
    });
    if (toCome != m_slices.end()) {
        QColor veil = colors().surface;
        veil.setAlphaF(0.75F);
        painter.fillRect(sliceArea(static_cast<std::size_t>(toCome - m_slices.begin()))
                             .united(sliceArea(m_slices.size() - 1))
                             .adjusted(0, -2, 0, 0),
                         veil);
    }
}

void TimelineChart::paintErrors(QPainter& painter) const {
    std::uint64_t most = 1;
    for (const TimeSlice& slice : m_slices) {
        most = std::max(most, slice.corrected + slice.uncorrectable);
    }
    for (std::size_t index = 0; index < m_slices.size(); ++index) {
        const TimeSlice& slice = m_slices[index];
        const QRectF area = sliceArea(index);
        const double barWidth = std::min(area.width() * 0.7, 10.0);
        double top = area.bottom();
        const auto stack = [&](std::uint64_t count, const QColor& ink) {
            const double barHeight = count == 0
                                         ? 0
                                         : std::max(2.0, 0.7 * area.height() * static_cast<double>(count) /
                                                             static_cast<double>(most));
            top -= barHeight;
            painter.fillRect(QRectF(area.center().x() - barWidth / 2, top, barWidth, barHeight), ink);
        };
        stack(slice.corrected, colors().corrected);
        top -= 1;
        stack(slice.uncorrectable, colors().uncorrectable);
        if (slice.timeouts > 0) {
            painter.setPen(QPen(colors().unusual, 1.5, Qt::DotLine));
            painter.drawLine(QPointF(area.center().x(), area.top()), QPointF(area.center().x(), top));
        }
    }
}

void TimelineChart::paintGoodput(QPainter& painter, double peak) const {
    if (peak <= 0) {
        return;
    }
    QPolygonF line;
    for (std::size_t index = 0; index < m_slices.size(); ++index) {
        const QRectF area = sliceArea(index);
        line << QPointF(area.center().x(), area.bottom() - area.height() * m_slices[index].goodput / peak);
    }
    line.prepend({plotArea().left(), line.first().y()});
    line.append({plotArea().right(), line.last().y()});
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(colors().accent, 1)); // wider pens are stroked as paths, at many times the cost
    painter.drawPolyline(line);
    painter.drawPolyline(line.translated(0, 0.5));
}

void TimelineChart::paintLegend(QPainter& painter, double peak) const {
    painter.setFont(scaledFont(font(), 0.85));
    QRect rest(8, 3, width() - 16, lineHeight(this));
    const auto entry = [&](const QString& text, const QColor& ink, Qt::AlignmentFlag side) {
        const int needed = painter.fontMetrics().horizontalAdvance(text + "  ");
        if (needed <= rest.width()) {
            painter.setPen(ink);
            painter.drawText(rest, side | Qt::AlignVCenter, text);
            rest.adjust(side == Qt::AlignLeft ? needed : 0, 0, side == Qt::AlignLeft ? 0 : -needed, 0);
        }
    };
    entry(peak > 0 ? tr("— goodput, peak %1/s").arg(qtText(byteSize(peak))) : tr("— goodput"),
          colors().accent, Qt::AlignLeft);
    entry(tr("▮ errors"), colors().corrected, Qt::AlignLeft);
    entry(m_slices.empty() ? tr("over time") : tr("over %1").arg(qtText(timeSpan(m_seconds))), colors().muted,
          Qt::AlignRight);
}

void TimelineChart::mousePressEvent(QMouseEvent* event) {
    if (const auto slice = sliceAt(event->position().x())) {
        emit sliceChosen(TimeSlice(m_slices[*slice])); // a copy: the receiver may set new slices
    }
}

void TimelineChart::mouseMoveEvent(QMouseEvent* event) {
    const auto index = sliceAt(event->position().x());
    if (!index) {
        setToolTip({});
        return;
    }
    const TimeSlice& slice = m_slices[*index];
    setToolTip(qtText(byteSize(slice.goodput) + "/s, " + grouped(slice.corrected) + " corrected, " +
                      grouped(slice.uncorrectable) + " uncorrectable, " +
                      counted(slice.timeouts, "time-out")));
}

void TimelineChart::keyPressEvent(QKeyEvent* event) {
    const bool forward = event->key() == Qt::Key_Right;
    if (!forward && event->key() != Qt::Key_Left) {
        QWidget::keyPressEvent(event);
        return;
    }
    const std::ptrdiff_t step = forward ? 1 : -1;
    const std::optional<std::size_t> from = selectedSlice();
    for (std::ptrdiff_t index = from ? static_cast<std::ptrdiff_t>(*from) + step : 0;
         index >= 0 && index < std::ssize(m_slices); index += step) {
        if (const TimeSlice slice = m_slices[index]; slice.endRecord > slice.firstRecord) {
            emit sliceChosen(slice);
            return;
        }
    }
}

} // namespace bitmend
