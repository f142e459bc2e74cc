#include "ui/grid/word_grid.h"

#include "core/system/qt_bytes.h"
#include "ui/common/painting.h"
#include "ui/common/stepping.h"
#include "ui/common/theme.h"

#include <QKeyEvent>
#include <QPainter>
#include <QScrollBar>

namespace bitmend {
namespace {

constexpr int minLabelLetters = 6;
constexpr std::size_t minSyndromeLetters = 2;
/// Wider words scroll sideways and do not widen the window.
constexpr std::size_t maxColumnsToFit = 32;

} // namespace

WordGrid::WordGrid(WordPager& pager, QWidget* parent)
    : LongScrollArea(parent), m_pager(pager), m_labelLetters(minLabelLetters) {
    setAccessibleName(tr("Codewords"));
    viewport()->setMouseTracking(true);
    connect(&m_pager, &WordPager::pageChanged, this, &WordGrid::showPage);
    connect(horizontalScrollBar(), &QScrollBar::valueChanged, this, &WordGrid::columnsMoved);
}

void WordGrid::setEmptyState(WordExplanation sample, const QString& hint) {
    m_sample = std::move(sample);
    m_hint = hint;
    showPage();
}

void WordGrid::setSpotlight(const Spotlight& spotlight) {
    m_spotlight = spotlight;
    viewport()->update();
}

GridGeometry WordGrid::gridGeometry() const {
    if (m_symbolCells > 0) {
        return GridGeometry::ofSymbols(font(), viewport()->size(), m_symbolCells, m_labelLetters,
                                       horizontalScrollBar()->value());
    }
    return {font(),
            viewport()->width(),
            m_sample.places.size(),
            m_labelLetters,
            static_cast<int>(std::max(m_sample.syndrome.size(), minSyndromeLetters)),
            horizontalScrollBar()->value()};
}

QSize WordGrid::minimumSizeHint() const {
    const GridGeometry least(font(), 0, maxColumnsToFit, minLabelLetters, minSyndromeLetters);
    return {least.right + verticalScrollBar()->sizeHint().width(), least.rowTop(3)};
}

void WordGrid::showPage() {
    const WordPage& page = m_pager.page();
    if (page.rows.empty()) {
        m_labelLetters = minLabelLetters;
    } else {
        m_sample = std::ranges::max_element(page.rows, {}, [](const WordRow& row) {
                       return row.word.received.size();
                   })->word;
    }
    chooseCells(page);
    for (const WordRow& row : page.rows) {
        m_labelLetters = std::max(m_labelLetters, static_cast<int>(qtText(row.label).size()));
    }
    setAccessibleDescription(page.selected ? qtText(page.selected->title + ". " + page.selected->word.summary)
                                           : m_hint);
    showPosition(page.top, page.total - std::min<std::uint64_t>(page.total, m_pager.pageSize()),
                 m_pager.pageSize());
    fitToViewport();
}

// Taller rows make a shorter page, which may leave out the very word that made them tall. So rows shrink
// again only once that word is further away than any page could reach.
void WordGrid::chooseCells(const WordPage& page) {
    const std::size_t cells =
        page.rows.empty() ? symbolCellsFor({{.word = m_sample}}) : symbolCellsFor(page.rows);
    const std::uint64_t reach = viewport()->height() / lineHeight(this);
    const bool movedOn = page.top > m_tallPageTop + reach || page.top + reach < m_tallPageTop;
    if (cells >= m_symbolCells || movedOn || page.rows.empty()) {
        m_symbolCells = cells;
        m_tallPageTop = page.top;
    }
}

void WordGrid::fitToViewport() {
    const GridGeometry at = gridGeometry();
    horizontalScrollBar()->setRange(0, at.right - at.left - viewport()->width());
    horizontalScrollBar()->setPageStep(viewport()->width());
    horizontalScrollBar()->setSingleStep(at.cell);
    m_pager.setPageSize(
        static_cast<std::size_t>(std::max(1, (viewport()->height() - at.headerHeight) / at.rowHeight)));
    viewport()->update();
    emit columnsMoved();
}

void WordGrid::paintEvent(QPaintEvent* /*event*/) {
    const WordPage& page = m_pager.page();
    const GridGeometry at = gridGeometry();
    QPainter painter(viewport());
    GridPainter grid(painter, font(), at);
    grid.paintColumns(m_sample, m_spotlight, at.rowTop(page.rows.size()));
    for (std::size_t line = 0; line < page.rows.size(); ++line) {
        const bool selected = page.selected && page.selected->index == page.rows[line].index;
        grid.paintRow(page.rows[line], line, selected ? m_spotlight : Spotlight{});
        if (selected) {
            grid.paintSelection(line, hasFocus());
        }
    }
    if (page.pinned > 0) {
        grid.paintGap(page.pinned);
    }
    if (page.rows.empty()) {
        painter.setFont(font());
        paintHint(painter, viewport()->rect().adjusted(0, at.headerHeight, 0, 0),
                  m_pager.filter() == WordFilter{}
                      ? m_hint
                      : tr("No word is of this kind. Choose “All words” above to see the rest."));
    }
}

void WordGrid::resizeEvent(QResizeEvent* /*event*/) {
    fitToViewport();
}

void WordGrid::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        fitToViewport();
    }
    LongScrollArea::changeEvent(event);
}

void WordGrid::keyPressEvent(QKeyEvent* event) {
    const std::size_t columns = bitColumns();
    if (const std::int64_t rows = rowsForKey(event->key()); rows != 0) {
        m_pager.moveSelection(rows);
    } else if (const bool forward = event->key() == Qt::Key_Right;
               (forward || event->key() == Qt::Key_Left) && columns > 0) {
        emit pointed({.bit = steppedRound(m_spotlight.bit, forward, columns)});
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        emit activated();
    } else {
        event->ignore();
    }
}

void WordGrid::mousePressEvent(QMouseEvent* event) {
    if (const WordRow* row = rowAt(event->pos().y())) {
        m_pager.select(row->index);
    }
}

void WordGrid::mouseDoubleClickEvent(QMouseEvent* event) {
    if (rowAt(event->pos().y()) != nullptr) {
        emit activated();
    }
}

void WordGrid::mouseMoveEvent(QMouseEvent* event) {
    emit pointed({.bit = m_symbolCells > 0 ? std::nullopt : gridGeometry().columnAt(event->pos().x())});
}

void WordGrid::leaveEvent(QEvent* /*event*/) {
    emit pointed({});
}

const WordRow* WordGrid::rowAt(int y) const {
    const GridGeometry at = gridGeometry();
    const std::vector<WordRow>& rows = m_pager.page().rows;
    return y >= at.headerHeight && y < at.rowTop(rows.size()) ? &rows[(y - at.headerHeight) / at.rowHeight]
                                                              : nullptr;
}

} // namespace bitmend
