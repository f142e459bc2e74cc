#pragma once

#include "core/log/index/packet_record.h"

#include <QWidget>

namespace bitmend {

class WordGrid;

/// Corrections by bit position, each bar under its column of the grid. A stuck line stands out as a tower.
class RepairChart : public QWidget {
    Q_OBJECT

public:
    explicit RepairChart(const WordGrid& grid, QWidget* parent = nullptr);

    void setCounts(const PositionCounts& counts);
    const PositionCounts& counts() const { return m_counts; }
    /// The column that the grid is filtered by.
    void setChosenColumn(std::optional<std::size_t> column);
    QSize minimumSizeHint() const override;
    QSize sizeHint() const override { return minimumSizeHint(); }

signals:
    /// Unset when the user clicks the chosen column again.
    void columnChosen(std::optional<std::size_t> column);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// For the grid's columns; empty if its words are too wide to have been counted.
    std::vector<std::uint64_t> byColumn() const;

    const WordGrid& m_grid;
    PositionCounts m_counts{};
    std::optional<std::size_t> m_chosen;
};

} // namespace bitmend
