#pragma once

#include "core/channel/simulation.h"
#include "ui/figures/figure.h"

#include <QWidget>

namespace bitmend {

/// A simulation's plots. The pointer, or the arrow keys, mark one of the simulated rates.
class RateChart : public QWidget {
    Q_OBJECT

public:
    explicit RateChart(QWidget* parent = nullptr);

    void setSimulation(std::shared_ptr<const Simulation> simulation);
    std::size_t markedPoint() const { return m_marked; }
    /// Without the marked rate. There must be a simulation.
    Figure figure() const;
    QSize minimumSizeHint() const override;
    QSize sizeHint() const override { return minimumSizeHint(); }

signals:
    void markedPointChanged();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void mark(std::size_t point);

    std::shared_ptr<const Simulation> m_simulation;
    std::size_t m_marked = 0;
};

} // namespace bitmend
