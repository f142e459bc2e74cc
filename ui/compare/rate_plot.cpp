#include "ui/compare/rate_plot.h"

#include "ui/common/theme.h"
#include "ui/compare/series_look.h"

#include <QObject>
#include <QPainter>

#include <cmath>

namespace bitmend {
namespace {

/// "10⁻³", and "1" for the power 0.
QString powerOfTenText(int power) {
    QString text = power == 0 ? "1" : "10⁻";
    for (const QChar digit : power == 0 ? QString() : QString::number(-power)) {
        text += QStringView(u"⁰¹²³⁴⁵⁶⁷⁸⁹")[digit.digitValue()];
    }
    return text;
}

/// Draws as much of a line as lies above `floor`. Qt's SVG files ignore clipping.
void drawAbove(QPainter& painter, QPointF high, QPointF low, double floor) {
    if (high.y() > low.y()) {
        std::swap(high, low);
    }
    if (high.y() < floor) {
        painter.drawLine(
            high, low.y() > floor ? high + (low - high) * (floor - high.y()) / (low.y() - high.y()) : low);
    }
}

} // namespace

double RatePlot::Decades::fractionOf(double value) const {
    return (std::log10(value) - low) / (high - low);
}

RatePlot::RatePlot(const Simulation& simulation, const FrameFate& fate, const QRectF& box, const QFont& font)
    : m_simulation(simulation), m_fate(fate), m_font(font), m_unit(QFontMetrics(font).height()),
      m_area(box.adjusted(m_unit * 3, m_unit * 1.8, -m_unit * 1.2, -m_unit * 2.6)),
      m_shares(decadesOfShares(simulation)) {
    constexpr double slack = 1e-9; // a power of ten must not round into the next decade
    m_rates.high = qCeil(std::log10(simulation.plan.toRate) - slack);
    m_rates.low = std::min(qFloor(std::log10(simulation.plan.fromRate) + slack), m_rates.high - 1);
}

RatePlot::Decades RatePlot::decadesOfShares(const Simulation& simulation) {
    constexpr int maxDecadesUnseen = 3;
    const double oneFrame = 1 / static_cast<double>(simulation.plan.frames);
    double lowest = oneFrame;
    double highest = 0;
    for (const std::vector<SimulatedPoint>& curve : simulation.curves) {
        for (const SimulatedPoint& point : curve) {
            for (const FrameFate& fate : frameFates) {
                const double exact = point.exact ? *point.exact.*fate.exact : 0;
                lowest = exact > 0 ? std::min(lowest, exact) : lowest;
                highest = std::max({highest, exact, (point.*fate.estimate).share});
            }
        }
    }
    // The formulas go on far below what a run can see. Following them all the way would squash the rest.
    const double floor =
        (highest > 0 ? std::min(oneFrame, highest) : oneFrame) / std::pow(10, maxDecadesUnseen);
    return {std::min(qFloor(std::log10(std::max(lowest, floor)) + 1e-9), qFloor(std::log10(oneFrame) - 0.5)),
            0};
}

double RatePlot::xOf(double rate) const {
    return m_area.left() + m_area.width() * m_rates.fractionOf(rate);
}

double RatePlot::yOf(double share) const {
    return m_area.bottom() - m_area.height() * m_shares.fractionOf(share);
}

void RatePlot::paint(QPainter& painter, const QString& title, std::optional<double> markedRate) const {
    painter.setFont(scaledFont(m_font, 1.05, QFont::Bold));
    painter.setPen(colors().text);
    painter.drawText(QPointF(m_area.left(), m_area.top() - m_unit * 0.6), title);
    paintUnseenBand(painter);
    paintAxes(painter);
    if (markedRate) {
        painter.setPen(QPen(colors().muted, 1, Qt::DashLine));
        painter.drawLine(QLineF(xOf(*markedRate), m_area.top(), xOf(*markedRate), m_area.bottom()));
    }
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);

    for (std::size_t series = 0; series < m_simulation.curves.size(); ++series) {
        paintCurve(painter, series);
    }
    painter.restore();
}

void RatePlot::paintAxes(QPainter& painter) const {
    painter.setFont(m_font);
    const auto stride = [](const Decades& decades, double room, double each) {
        return qCeil((decades.high - decades.low) * each / std::max(room, 1.0));
    };
    const auto tick = [&](const QLineF& line, const QRectF& box, int alignment, int power) {
        painter.setPen(colors().border);
        painter.drawLine(line);
        painter.setPen(colors().muted);
        painter.drawText(box, alignment | Qt::TextDontClip, powerOfTenText(power));
    };
    for (int power = m_shares.high; power >= m_shares.low;
         power -= stride(m_shares, m_area.height(), m_unit * 1.2)) {
        const double y = yOf(std::pow(10, power));
        tick({m_area.left(), y, m_area.right(), y},
             {m_area.left() - m_unit * 1.4, y - m_unit / 2, m_unit, m_unit},
             Qt::AlignRight | Qt::AlignVCenter, power);
    }
    for (int power = m_rates.high; power >= m_rates.low;
         power -= stride(m_rates, m_area.width(), m_unit * 2.8)) {
        const double x = xOf(std::pow(10, power));
        tick({x, m_area.top(), x, m_area.bottom()},
             {x - m_unit, m_area.bottom() + m_unit * 0.3, m_unit * 2, m_unit}, Qt::AlignCenter, power);
    }
    painter.drawText(QRectF(m_area.left(), m_area.bottom() + m_unit * 1.4, m_area.width(), m_unit * 1.2),
                     Qt::AlignCenter, QObject::tr("bit error rate"));
}

void RatePlot::paintUnseenBand(QPainter& painter) const {
    QRectF band = m_area;
    band.setTop(yOf(1 / static_cast<double>(m_simulation.plan.frames)));
    painter.fillRect(band, colors().window);
}

void RatePlot::paintCurve(QPainter& painter, std::size_t series) const {
    const std::vector<SimulatedPoint>& curve = m_simulation.curves[series];
    const bool exact = curve.front().exact.has_value();
    painter.setPen(QPen(seriesColor(series), m_unit / 9, exact ? Qt::SolidLine : Qt::DotLine, Qt::RoundCap));
    std::optional<QPointF> previous;
    for (const SimulatedPoint& point : curve) {
        const double share = exact ? *point.exact.*m_fate.exact : (point.*m_fate.estimate).share;
        const auto next =
            share > 0 ? std::optional(QPointF(xOf(point.bitErrorRate), yOf(share))) : std::nullopt;
        if (previous && next) {
            drawAbove(painter, *previous, *next, m_area.bottom());
        }
        previous = next;
    }
    for (const SimulatedPoint& point : curve) {
        if (const Estimate& seen = point.*m_fate.estimate; seen.count > 0) {
            const double x = xOf(point.bitErrorRate);
            const double cap = m_unit / 5;
            const double low = std::min(yOf(seen.low), m_area.bottom());
            painter.setPen(QPen(seriesColor(series), m_unit / 14));
            painter.drawLines(QList<QLineF>{{x, low, x, yOf(seen.high)},
                                            {x - cap, low, x + cap, low},
                                            {x - cap, yOf(seen.high), x + cap, yOf(seen.high)}});
            paintSeriesMark(painter, series, {x, yOf(seen.share)},
                            std::min(m_unit / 4, m_area.height() / 40));
        }
    }
}

} // namespace bitmend
