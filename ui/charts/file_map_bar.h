#pragma once

#include "core/log/queries/file_map.h"

#include <QWidget>

namespace bitmend {

class Selection;

/// The file from left to right, coloured by what became of each stretch, with a key to the colours in use.
class FileMapBar : public QWidget {
    Q_OBJECT

public:
    static constexpr std::size_t maxCells = 240;

    explicit FileMapBar(const Selection& selection);

    void setCells(std::vector<MapCell> cells);
    const std::vector<MapCell>& cells() const { return m_cells; }
    QRectF cellArea(std::size_t cell) const;
    QSize minimumSizeHint() const override;

signals:
    void recordChosen(std::uint64_t record);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QRectF barArea() const;
    std::optional<std::size_t> cellAt(double x) const;
    std::optional<std::size_t> selectedCell() const;
    void paintKey(QPainter& painter) const;

    const Selection& m_selection;
    std::vector<MapCell> m_cells;
};

} // namespace bitmend
