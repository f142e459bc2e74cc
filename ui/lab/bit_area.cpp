#include "ui/lab/bit_area.h"

#include <QMouseEvent>

namespace bitmend {

BitArea::BitArea(QWidget* parent) : QAbstractScrollArea(parent) {
    setFrameShape(QFrame::NoFrame);
    viewport()->setMouseTracking(true);
}

void BitArea::setLitBit(std::optional<std::size_t> bit) {
    if (std::exchange(m_lit, bit) != bit) {
        viewport()->update();
    }
}

void BitArea::mouseMoveEvent(QMouseEvent* event) {
    const std::optional<std::size_t> bit = bitUnder(event->position());
    viewport()->setCursor(bit ? Qt::PointingHandCursor : Qt::ArrowCursor);
    emit pointed(bit);
}

void BitArea::mousePressEvent(QMouseEvent* event) {
    if (const auto bit = bitUnder(event->position()); bit && event->button() == Qt::LeftButton) {
        emit bitPicked(*bit);
    }
}

void BitArea::leaveEvent(QEvent* /*event*/) {
    emit pointed(std::nullopt);
}

} // namespace bitmend
