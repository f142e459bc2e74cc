#include "ui/compare/rate_chart.h"

#include "core/channel/simulation_text.h"
#include "core/system/qt_bytes.h"
#include "ui/common/painting.h"
#include "ui/common/picture_export.h"
#include "ui/common/theme.h"
#include "ui/compare/series_look.h"

#include <QKeyEvent>
#include <QPainter>
#include <QScopedValueRollback>

namespace bitmend {

RateChart::RateChart(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("Share of frames against bit error rate"));
    setAccessibleDescription(tr("The arrow keys choose the rate whose figures the table shows."));
    setFocusPolicy(Qt::TabFocus);
    setMouseTracking(true);
}

void RateChart::setSimulation(std::shared_ptr<const Simulation> simulation) {
    m_simulation = std::move(simulation);
    mark(m_simulation ? m_simulation->curves[0].size() * 2 / 3 : 0);
}

QImage RateChart::picture() {
    const QScopedValueRollback exporting(m_exporting, true);
    return pictureOf(this);
}

QSize RateChart::minimumSizeHint() const {
    return {lineHeight(this) * 30, lineHeight(this) * 11};
}

QStringList RateChart::fateTitles() {
    return {tr("Repaired"), tr("Detected"), tr("Silently wrong")};
}

QFont RateChart::chartFont() const {
    constexpr QSizeF roomyLines(56, 17);
    constexpr double leastScale = 0.72;
    const QSizeF lines = QSizeF(size()) / lineHeight(this);
    return scaledFont(
        font(), std::clamp(std::min(lines.width() / roomyLines.width(), lines.height() / roomyLines.height()),
                           leastScale, 1.0));
}

QString RateChart::keyText(std::size_t series) const {
    const Code& code = *m_simulation->plan.codes[series];
    return tr("%1 (+%2)").arg(qtText(code.name()), qtText(overheadText(code)));
}

std::vector<QRectF> RateChart::keyBoxes() const {
    const QFontMetrics metrics(chartFont());
    const double unit = metrics.height();
    std::vector<QRectF> boxes;
    QPointF next(unit / 2, 0);
    for (std::size_t series = 0; series < m_simulation->curves.size(); ++series) {
        const QSizeF size(metrics.horizontalAdvance(keyText(series)) + unit * 2.5, unit * 1.4);
        if (series > 0 && next.x() + size.width() > width()) {
            next = {unit / 2, next.y() + size.height()};
        }
        boxes.emplace_back(next, size);
        next.rx() += size.width();
    }
    return boxes;
}

QString RateChart::caption() const {
    const bool anyExact = std::any_of(m_simulation->curves.begin(), m_simulation->curves.end(),
                                      [](const auto& curve) { return curve[0].exact.has_value(); });
    return tr("Share of frames; %1. Marks are simulated, with 95% intervals%2. Shaded: under one frame a "
              "run.")
        .arg(qtText(planText(m_simulation->plan)), anyExact ? tr("; solid lines are exact") : "");
}

QRect RateChart::captionBox() const {
    const QRect room = rect().adjusted(4, 0, -4, -2);
    return QFontMetrics(scaledFont(chartFont(), 0.9))
        .boundingRect(room, static_cast<int>(Qt::AlignHCenter | Qt::AlignBottom) | Qt::TextWordWrap,
                      caption());
}

RatePlot RateChart::plot(std::size_t fate) const {
    const double each = width() / static_cast<double>(frameFates.size());
    const double top = keyBoxes().back().bottom();
    return {*m_simulation, frameFates[fate],
            QRectF(each * static_cast<double>(fate), top, each, captionBox().top() - top), chartFont()};
}

void RateChart::mark(std::size_t point) {
    m_marked = point;
    update();
    emit markedPointChanged();
}

void RateChart::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setPen(colors().muted);
    if (hasFocus() && !m_exporting) {
        drawRoundedBox(painter, rect(), Qt::transparent, colors().accent);
    }
    if (!m_simulation) {
        paintHint(painter, rect(),
                  tr("The curves of the codes listed below appear here once a run has finished."));
        return;
    }
    painter.setFont(scaledFont(chartFont(), 0.9));
    painter.drawText(captionBox(), Qt::AlignCenter | Qt::TextWordWrap, caption());
    const double marked = m_simulation->curves[0][m_marked].bitErrorRate;
    for (std::size_t fate = 0; fate < frameFates.size(); ++fate) {
        plot(fate).paint(painter, fateTitles()[static_cast<int>(fate)],
                         m_exporting ? std::nullopt : std::optional(marked));
    }
    const std::vector<QRectF> boxes = keyBoxes();
    painter.setFont(chartFont());
    const double unit = painter.fontMetrics().height();
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t series = 0; series < boxes.size(); ++series) {
        paintSeriesMark(painter, series, {boxes[series].left() + unit / 2, boxes[series].center().y()},
                        unit / 3);
        painter.setPen(seriesColor(series));
        painter.drawText(boxes[series].adjusted(unit * 1.2, 0, 0, 0), Qt::AlignVCenter, keyText(series));
    }
}

void RateChart::mouseMoveEvent(QMouseEvent* event) {
    for (std::size_t fate = 0; m_simulation && fate < frameFates.size(); ++fate) {
        if (const RatePlot under = plot(fate); under.area().contains(event->position())) {
            const std::vector<SimulatedPoint>& curve = m_simulation->curves[0];
            const auto distance = [&](const SimulatedPoint& point) {
                return std::abs(under.xOf(point.bitErrorRate) - event->position().x());
            };
            mark(std::min_element(
                     curve.begin(), curve.end(),
                     [&](const auto& one, const auto& other) { return distance(one) < distance(other); }) -
                 curve.begin());
        }
    }
}

void RateChart::keyPressEvent(QKeyEvent* event) {
    if (m_simulation && event->key() == Qt::Key_Left) {
        mark(m_marked == 0 ? 0 : m_marked - 1);
    } else if (m_simulation && event->key() == Qt::Key_Right) {
        mark(std::min(m_marked + 1, m_simulation->curves[0].size() - 1));
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace bitmend
