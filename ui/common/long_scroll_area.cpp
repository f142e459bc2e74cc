#include "ui/common/long_scroll_area.h"

#include <QScrollBar>
#include <QWheelEvent>

namespace bitmend {
namespace {

constexpr std::uint64_t mostScrollSteps = 1'000'000'000;
constexpr int wheelUnitsPerRow = 40; // three rows to a notch
constexpr std::int64_t pastAnyEnd = std::int64_t{1} << 60;

} // namespace

LongScrollArea::LongScrollArea(QWidget* parent) : QAbstractScrollArea(parent) {
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::StrongFocus);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    verticalScrollBar()->setRange(0, 0);
    connect(verticalScrollBar(), &QScrollBar::actionTriggered, this, &LongScrollArea::onScrollAction);
}

void LongScrollArea::showPosition(std::uint64_t top, std::uint64_t lastTop, std::size_t pageRows) {
    m_lastTop = lastTop;
    m_pageRows = static_cast<std::int64_t>(pageRows);
    QScrollBar* bar = verticalScrollBar();
    if (!bar->isSliderDown()) {
        const std::uint64_t rowsPerStep = lastTop / mostScrollSteps + 1;
        bar->setRange(0, static_cast<int>(lastTop / rowsPerStep));
        bar->setPageStep(static_cast<int>(pageRows));
        bar->setValue(static_cast<int>(top / rowsPerStep));
    }
}

std::int64_t LongScrollArea::rowsForKey(int key) const {
    switch (key) {
    case Qt::Key_Up:
        return -1;
    case Qt::Key_Down:
        return 1;
    case Qt::Key_PageUp:
        return -m_pageRows;
    case Qt::Key_PageDown:
        return m_pageRows;
    case Qt::Key_Home:
        return -pastAnyEnd;
    case Qt::Key_End:
        return pastAnyEnd;
    default:
        return 0;
    }
}

void LongScrollArea::wheelEvent(QWheelEvent* event) {
    if (std::abs(event->angleDelta().x()) > std::abs(event->angleDelta().y())) {
        QAbstractScrollArea::wheelEvent(event);
        return;
    }
    m_wheelRemainder -= event->angleDelta().y();
    if (const int rows = m_wheelRemainder / wheelUnitsPerRow; rows != 0) {
        m_wheelRemainder %= wheelUnitsPerRow;
        scrollByRows(rows);
    }
}

void LongScrollArea::onScrollAction(int action) {
    const QScrollBar* bar = verticalScrollBar();
    if (action == QScrollBar::SliderSingleStepAdd || action == QScrollBar::SliderSingleStepSub) {
        scrollByRows(action == QScrollBar::SliderSingleStepAdd ? 1 : -1);
    } else if (action == QScrollBar::SliderPageStepAdd || action == QScrollBar::SliderPageStepSub) {
        scrollByRows(action == QScrollBar::SliderPageStepAdd ? m_pageRows : -m_pageRows);
    } else if (bar->sliderPosition() == bar->maximum()) {
        scrollByRows(pastAnyEnd);
    } else {
        scrollToRow(qRound64(static_cast<double>(m_lastTop) * bar->sliderPosition() / bar->maximum()));
    }
}

} // namespace bitmend
