#pragma once

#include "ui/compare/rate_plot.h"

#include <QCoreApplication>

namespace bitmend {

/// A plot for each fate of a frame, with a key and a caption, so that the drawing stands by itself.
class RatePlots {
    Q_DECLARE_TR_FUNCTIONS(RatePlots)

public:
    RatePlots(const Simulation& simulation, QSize size, const QFont& font);

    /// In the order of frameFates.
    static QStringList fateTitles();

    RatePlot plot(std::size_t fate) const;
    void paint(QPainter& painter, std::optional<double> markedRate) const;

private:
    /// Where each code's entry in the key lies.
    std::vector<QRectF> keyBoxes() const;
    QString keyText(std::size_t series) const;
    QString caption() const;
    QRect captionBox() const;

    const Simulation& m_simulation;
    QSize m_size;
    QFont m_font;
};

} // namespace bitmend
