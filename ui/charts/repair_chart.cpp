#include "ui/charts/repair_chart.h"

#include "core/system/qt_bytes.h"
#include "ui/common/painting.h"
#include "ui/common/stepping.h"
#include "ui/common/theme.h"
#include "ui/grid/word_grid.h"

#include <QKeyEvent>
#include <QPainter>

namespace bitmend {

RepairChart::RepairChart(const WordGrid& grid, QWidget* parent) : QWidget(parent), m_grid(grid) {
    setAccessibleName(tr("Corrections by bit position"));
    setMouseTracking(true);
    setFocusPolicy(Qt::TabFocus);
    setCursor(Qt::PointingHandCursor);
    connect(&grid, &WordGrid::columnsMoved, this, qOverload<>(&QWidget::update));
}

void RepairChart::setCounts(const PositionCounts& counts) {
    m_counts = counts;
    update();
}

std::vector<std::uint64_t> RepairChart::byColumn() const {
    const auto columns = static_cast<std::ptrdiff_t>(m_grid.bitColumns());
    return {columns <= std::ssize(m_counts) ? m_counts.rend() - columns : m_counts.rend(), m_counts.rend()};
}

void RepairChart::setChosenColumn(std::optional<std::size_t> column) {
    m_chosen = column;
    update();
}

QSize RepairChart::minimumSizeHint() const {
    return {0, lineHeight(this) * 2};
}

void RepairChart::paintEvent(QPaintEvent* /*event*/) {
    const GridGeometry at = m_grid.gridGeometry();
    const std::vector<std::uint64_t> counts = byColumn();
    const std::uint64_t most = *std::max_element(m_counts.begin(), m_counts.end());
    QPainter painter(this);
    painter.fillRect(0, 0, width(), 1, hasFocus() ? colors().accent : colors().border);
    for (std::size_t column = 0; column < counts.size(); ++column) {
        const QRectF slot(at.columnLeft(column), 3, at.cell, height() - 3);
        if (m_chosen == column) {
            drawRoundedBox(painter, slot, colors().highlight, Qt::transparent, 2);
        }
        const std::uint64_t count = counts[column];
        const double barHeight =
            count == 0
                ? 1
                : std::max(2.0, (slot.height() - 2) * static_cast<double>(count) / static_cast<double>(most));
        painter.fillRect(slot.adjusted(at.cell * 0.25, slot.height() - barHeight, at.cell * -0.25, 0),
                         count == 0 ? colors().border : colors().corrected);
    }
    painter.setFont(scaledFont(font(), 0.85));
    painter.setPen(colors().muted);
    const QString caption = at.compact ? tr("Corrections") : tr("Corrections by position");
    const int textLeft = at.columnLeft(counts.size()) + at.letter;
    painter.drawText(QRect(textLeft, 2, width() - textLeft, height() - 2), Qt::AlignVCenter,
                     (counts.empty()
                          ? tr("Corrections are counted by position only in words of up to 32 bits")
                          : caption) +
                         (most > 0 ? tr("\ntallest: %1").arg(qtText(grouped(most))) : QString()));
}

void RepairChart::mousePressEvent(QMouseEvent* event) {
    if (const auto column = m_grid.gridGeometry().columnAt(event->pos().x());
        column && *column < byColumn().size()) {
        emit columnChosen(column == m_chosen ? std::nullopt : column);
    }
}

void RepairChart::mouseMoveEvent(QMouseEvent* event) {
    const auto column = m_grid.gridGeometry().columnAt(event->pos().x());
    const std::vector<std::uint64_t> counts = byColumn();
    setToolTip(column && *column < counts.size() ? tr("Bit %1: %2. Click to see only these words.")
                                                       .arg(qtText(m_grid.sample().places[*column].label),
                                                            qtText(counted(counts[*column], "correction")))
                                                 : QString());
}

void RepairChart::keyPressEvent(QKeyEvent* event) {
    const std::size_t columns = byColumn().size();
    if (const bool forward = event->key() == Qt::Key_Right;
        (forward || event->key() == Qt::Key_Left) && columns > 0) {
        emit columnChosen(steppedRound(m_chosen, forward, columns));
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace bitmend
