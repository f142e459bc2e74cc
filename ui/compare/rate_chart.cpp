#include "ui/compare/rate_chart.h"

#include "ui/common/painting.h"
#include "ui/common/theme.h"
#include "ui/compare/rate_plots.h"

#include <QKeyEvent>
#include <QPainter>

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

Figure RateChart::figure() const {
    constexpr QSize size(1100, 440);
    return {size, [simulation = m_simulation, size, font = figureFont()](QPainter& painter) {
                RatePlots(*simulation, size, font).paint(painter, std::nullopt);
            }};
}

QSize RateChart::minimumSizeHint() const {
    return {lineHeight(this) * 30, lineHeight(this) * 11};
}

void RateChart::mark(std::size_t point) {
    m_marked = point;
    update();
    emit markedPointChanged();
}

void RateChart::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    if (hasFocus()) {
        drawRoundedBox(painter, rect(), Qt::transparent, colors().accent);
    }
    if (!m_simulation) {
        paintHint(painter, rect(),
                  tr("The curves of the codes listed below appear here once a run has finished."));
        return;
    }
    RatePlots(*m_simulation, size(), font()).paint(painter, m_simulation->curves[0][m_marked].bitErrorRate);
}

void RateChart::mouseMoveEvent(QMouseEvent* event) {
    for (std::size_t fate = 0; m_simulation && fate < frameFates.size(); ++fate) {
        if (const RatePlot under = RatePlots(*m_simulation, size(), font()).plot(fate);
            under.area().contains(event->position())) {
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
