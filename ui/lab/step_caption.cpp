#include "ui/lab/step_caption.h"

#include "ui/common/painting.h"
#include "ui/common/theme.h"
#include "ui/lab/bit_painting.h"

#include <QPainter>

namespace bitmend {

StepCaption::StepCaption() {
    setTextFormat(Qt::PlainText);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void StepCaption::setCaption(const QString& sentence, std::optional<WordOutcome> outcome) {
    m_outcome = outcome;
    setText(sentence);
    update();
}

QSize StepCaption::sizeHint() const {
    return {1, lineHeight(this) * 5 / 2};
}

void StepCaption::paintEvent(QPaintEvent* /*event*/) {
    constexpr int flags = Qt::AlignCenter | Qt::TextWordWrap;
    QPainter painter(this);
    QRect box = rect().adjusted(6, 1, -6, -1);
    if (m_outcome) {
        const int markWidth = lineHeight(this) * 3 / 2;
        drawRoundedBox(painter, rect(), outcomeTint(*m_outcome), Qt::transparent, 6);
        painter.setFont(scaledFont(font(), 1.3, QFont::Bold));
        painter.setPen(outcomeColor(*m_outcome));
        painter.drawText(QRect(box.topLeft(), QSize(markWidth, box.height())), Qt::AlignCenter,
                         outcomeMark(*m_outcome));
        box.setLeft(box.left() + markWidth);
    }
    for (const double size : {1.3, 1.15, 1.0, 0.9, 0.8, 0.7, 0.6}) {
        painter.setFont(scaledFont(font(), size));
        if (painter.boundingRect(box, flags, text()).height() <= box.height()) {
            break;
        }
    }
    painter.setPen(colors().text);
    painter.drawText(box, flags, text());
}

} // namespace bitmend
