#include "ui/lab/remark.h"

#include "ui/common/card.h"

#include <QPainter>

namespace bitmend {

Remark::Remark(QPalette::ColorRole ink) {
    setTextFormat(Qt::PlainText);
    setForegroundRole(ink);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
}

void Remark::setRemark(const QString& text) {
    setText(text);
    setToolTip(text.isEmpty() ? QString() : plainToolTip(text));
}

void Remark::paintEvent(QPaintEvent* /*event*/) {
    const QRect box = rect().adjusted(4, 0, 0, 0);
    QPainter(this).drawText(box, Qt::AlignVCenter,
                            fontMetrics().elidedText(text(), Qt::ElideRight, box.width()));
}

} // namespace bitmend
