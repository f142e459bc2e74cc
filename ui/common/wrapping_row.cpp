#include "ui/common/wrapping_row.h"

#include "ui/common/page_layout.h"

#include <QBoxLayout>
#include <QEvent>

namespace bitmend {

WrappingRow::WrappingRow(QWidget* stretching, QWidget* fixed)
    : m_box(new QBoxLayout(QBoxLayout::LeftToRight, this)), m_stretching(stretching), m_fixed(fixed) {
    m_box->setContentsMargins({});
    m_box->setSpacing(pageSpacing);
    m_box->addWidget(stretching, 1);
    m_box->addWidget(fixed);
}

QSize WrappingRow::minimumSizeHint() const {
    return {std::max(m_stretching->minimumSizeHint().width(), m_fixed->minimumSizeHint().width()),
            m_box->minimumSize().height()};
}

bool WrappingRow::event(QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest) {
        const int needed =
            (m_stretching->isHidden() ? 0 : m_stretching->minimumSizeHint().width() + pageSpacing) +
            m_fixed->minimumSizeHint().width();
        const auto direction = width() >= needed ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom;
        if (direction != m_box->direction()) {
            m_box->setDirection(direction);
            // Later, because the layouts around it are at work just now and would miss the new height.
            QMetaObject::invokeMethod(this, &QWidget::updateGeometry, Qt::QueuedConnection);
        }
    }
    return QWidget::event(event);
}

QHBoxLayout* controlRow() {
    auto* row = new QHBoxLayout(new QWidget);
    row->setContentsMargins({});
    return row;
}

QWidget* sideBySide(QHBoxLayout* stretching, QHBoxLayout* fixed) {
    return new WrappingRow(stretching->parentWidget(), fixed->parentWidget());
}

} // namespace bitmend
