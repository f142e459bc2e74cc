#pragma once

#include "core/channel/simulation.h"

#include <QFont>
#include <QRectF>

class QPainter;

namespace bitmend {

/// One log-log plot: the share of frames that meet one fate, against the bit error rate, for every code.
/// All plots of one simulation have the same axes.
class RatePlot {
public:
    RatePlot(const Simulation& simulation, const FrameFate& fate, const QRectF& box, const QFont& font);

    const QRectF& area() const { return m_area; }
    double xOf(double rate) const;
    void paint(QPainter& painter, const QString& title, std::optional<double> markedRate) const;

private:
    /// A range of powers of ten.
    struct Decades {
        int low = 0;
        int high = 0;

        /// 0 at `low` and 1 at `high`.
        double fractionOf(double value) const;
    };

    static Decades decadesOfShares(const Simulation& simulation);
    double yOf(double share) const;
    void paintAxes(QPainter& painter) const;
    void paintUnseenBand(QPainter& painter) const;
    void paintCurve(QPainter& painter, std::size_t series) const;

    const Simulation& m_simulation;
    const FrameFate& m_fate;
    QFont m_font;
    double m_unit;
    QRectF m_area;
    Decades m_rates;
    Decades m_shares;
};

} // namespace bitmend
