#include "ui/common/card.h"

#include "ui/common/flat_style.h"
#include "ui/common/theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QScrollArea>

namespace bitmend {

Card::Card(QWidget* parent) : QWidget(parent), m_body(new QVBoxLayout(this)) {
    m_body->setContentsMargins(8, 6, 8, 6);
    m_body->setSpacing(4);
}

void Card::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    drawRoundedBox(painter, rect(), colors().surface, colors().border, 6);
}

QVBoxLayout* pageColumn(QWidget* page) {
    auto* scroller = new QScrollArea;
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->setWidgetResizable(true);
    auto* whole = new QVBoxLayout(page);
    whole->setContentsMargins({});
    whole->addWidget(scroller);
    auto* column = new QVBoxLayout(new QWidget);
    scroller->setWidget(column->parentWidget());
    column->setContentsMargins(pageSpacing, pageSpacing, pageSpacing, pageSpacing);
    column->setSpacing(pageSpacing);
    return column;
}

QLabel* plainLabel(const QString& text, LabelStyle style) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    if (style == LabelStyle::Heading) {
        QFont bold; // only the weight is set, so the size still follows the zoom
        bold.setBold(true);
        label->setFont(bold);
    } else if (style == LabelStyle::Muted) {
        label->setForegroundRole(QPalette::PlaceholderText);
    }
    return label;
}

QString plainToolTip(const QString& text) {
    return "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

} // namespace bitmend
