#include "ui/common/card.h"

#include "ui/common/painting.h"
#include "ui/common/theme.h"

#include <QBoxLayout>
#include <QPainter>

namespace bitmend {

Card::Card(QWidget* parent) : QWidget(parent), m_body(new QVBoxLayout(this)) {
    m_body->setContentsMargins(8, 6, 8, 6);
    m_body->setSpacing(4);
}

void Card::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    drawRoundedBox(painter, rect(), colors().surface, colors().border, 6);
}

} // namespace bitmend
