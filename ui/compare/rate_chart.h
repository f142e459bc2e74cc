#pragma once

#include "ui/compare/rate_plot.h"

#include <QWidget>

namespace bitmend {

/// A plot for each fate of a frame, with a key and a caption, so that its picture stands by itself.
/// The pointer, or the arrow keys, mark one of the simulated rates.
class RateChart : public QWidget {
    Q_OBJECT

public:
    explicit RateChart(QWidget* parent = nullptr);

    void setSimulation(std::shared_ptr<const Simulation> simulation);
    std::size_t markedPoint() const { return m_marked; }
    /// Without the marked rate.
    QImage picture();
    QSize minimumSizeHint() const override;
    QSize sizeHint() const override { return minimumSizeHint(); }

    /// In the order of frameFates.
    static QStringList fateTitles();

signals:
    void markedPointChanged();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// Smaller than the widget's where lettering would leave no room for the curves.
    QFont chartFont() const;
    /// Where each code's entry in the key lies.
    std::vector<QRectF> keyBoxes() const;
    QString keyText(std::size_t series) const;
    QString caption() const;
    QRect captionBox() const;
    RatePlot plot(std::size_t fate) const;
    void mark(std::size_t point);

    std::shared_ptr<const Simulation> m_simulation;
    std::size_t m_marked = 0;
    bool m_exporting = false;
};

} // namespace bitmend
