#include "ui/charts/file_map_bar.h"

#include "core/system/qt_bytes.h"
#include "ui/common/selection.h"
#include "ui/common/theme.h"

#include <QKeyEvent>
#include <QPainter>

#include <set>

namespace bitmend {
namespace {

/// The width of the key, in lines of text. It is fixed, so that the bar does not move as colours come and go.
constexpr int keyLines = 24;

struct FateLook {
    const char* name;
    QColor color;
    double height; ///< as a share of the bar's, which tells the fates apart without colour
};

FateLook lookOf(ByteFate fate) {
    switch (fate) {
    case ByteFate::Kept:
        return {"kept", colors().muted, 0.4};
    case ByteFate::Clean:
        return {"clean", colors().clean, 0.4};
    case ByteFate::Repaired:
        return {"repaired", colors().corrected, 0.7};
    case ByteFate::Resent:
        return {"resent", colors().unusual, 1};
    case ByteFate::Unconfirmed:
        return {"on its way", colors().accent, 0.25};
    case ByteFate::Missing:
        break;
    }
    return {"missing", colors().border, 1};
}

void paintFate(QPainter& painter, QRectF area, ByteFate fate) {
    const FateLook look = lookOf(fate);
    area.setTop(area.bottom() - area.height() * look.height);
    painter.fillRect(area, look.color);
}

} // namespace

FileMapBar::FileMapBar(const Selection& selection) : m_selection(selection) {
    setAccessibleName(tr("Map of the file"));
    setMouseTracking(true);
    setFocusPolicy(Qt::TabFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    connect(&selection, &Selection::bytesChanged, this, qOverload<>(&QWidget::update));
}

void FileMapBar::setCells(std::vector<MapCell> cells) {
    m_cells = std::move(cells);
    update();
}

QSize FileMapBar::minimumSizeHint() const {
    return {lineHeight(this) * 12, lineHeight(this)};
}

QRectF FileMapBar::barArea() const {
    const int key = keyLines * lineHeight(this);
    return QRectF(rect()).adjusted(0, 2, width() > 2 * key ? -key : 0, -2);
}

QRectF FileMapBar::cellArea(std::size_t cell) const {
    const QRectF bar = barArea();
    const auto edge = [&](std::size_t index) {
        return std::round(bar.width() * static_cast<double>(index) / static_cast<double>(m_cells.size()));
    };
    return {edge(cell), bar.top(), edge(cell + 1) - edge(cell), bar.height()};
}

std::optional<std::size_t> FileMapBar::cellAt(double x) const {
    const double place = x / barArea().width();
    return place >= 0 && place < 1 && !m_cells.empty()
               ? std::optional(static_cast<std::size_t>(place * static_cast<double>(m_cells.size())))
               : std::nullopt;
}

std::optional<std::size_t> FileMapBar::selectedCell() const {
    const ByteRange bytes = m_selection.bytes();
    const auto found = std::find_if(m_cells.begin(), m_cells.end(),
                                    [&](const MapCell& cell) { return cell.end > bytes.first; });
    return found == m_cells.end() || bytes.first == bytes.end
               ? std::nullopt
               : std::optional<std::size_t>(found - m_cells.begin());
}

void FileMapBar::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(barArea(), hasFocus() ? colors().accentTint : colors().window);
    for (std::size_t cell = 0; cell < m_cells.size(); ++cell) {
        paintFate(painter, cellArea(cell), m_cells[cell].fate);
    }
    if (const std::optional<std::size_t> cell = selectedCell()) {
        painter.fillRect(QRectF(cellArea(*cell).left(), 0, 2, height()), colors().text);
    }
    paintKey(painter);
}

void FileMapBar::paintKey(QPainter& painter) const {
    std::set<ByteFate> fates;
    for (const MapCell& cell : m_cells) {
        fates.insert(cell.fate);
    }
    painter.setFont(scaledFont(font(), 0.85));
    painter.setPen(colors().muted);
    const double unit = lineHeight(this);
    QRectF rest(QPointF(barArea().right() + unit / 2, 0), QPointF(width(), height()));
    for (const ByteFate fate : fates) {
        const QString name = tr(lookOf(fate).name);
        const double needed = unit * 3 / 4 + painter.fontMetrics().horizontalAdvance(name);
        if (needed <= rest.width()) {
            paintFate(painter, {rest.left(), barArea().top(), unit / 2, barArea().height()}, fate);
            painter.drawText(rest.adjusted(unit * 3 / 4, 0, 0, 0), Qt::AlignVCenter, name);
            rest.adjust(needed + unit / 2, 0, 0, 0);
        }
    }
}

void FileMapBar::mousePressEvent(QMouseEvent* event) {
    if (const std::optional<std::size_t> cell = cellAt(event->position().x());
        cell && m_cells[*cell].record) {
        emit recordChosen(*m_cells[*cell].record);
    }
}

void FileMapBar::mouseMoveEvent(QMouseEvent* event) {
    const std::optional<std::size_t> index = cellAt(event->position().x());
    const MapCell cell = index ? m_cells[*index] : MapCell{};
    setCursor(cell.record ? Qt::PointingHandCursor : Qt::ArrowCursor);
    setToolTip(index ? tr("Bytes %1 to %2: %3")
                           .arg(qtText(grouped(cell.begin)), qtText(grouped(cell.end - 1)),
                                qtText(fateName(cell.fate)))
                     : QString());
}

void FileMapBar::keyPressEvent(QKeyEvent* event) {
    const bool forward = event->key() == Qt::Key_Right;
    if (!forward && event->key() != Qt::Key_Left) {
        QWidget::keyPressEvent(event);
        return;
    }
    const std::ptrdiff_t step = forward ? 1 : -1;
    for (auto index = static_cast<std::ptrdiff_t>(selectedCell().value_or(0));
         index >= 0 && index < std::ssize(m_cells); index += step) {
        const std::optional<std::uint64_t> record = m_cells[index].record;
        if (record && record != m_selection.record() &&
            (!m_selection.record() || !m_selection.bytes().contains(m_cells[index].begin))) {
            emit recordChosen(*record);
            return;
        }
    }
}

} // namespace bitmend
