#include "ui/common/painting.h"

#include "ui/common/theme.h"

#include <QPainter>

namespace bitmend {

void drawRoundedBox(QPainter& painter, const QRectF& box, const QColor& fill, const QColor& outline,
                    double radius) {
    const bool outlined = outline.alpha() > 0;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(outlined ? QPen(outline) : QPen(Qt::NoPen));
    painter.setBrush(fill);
    painter.drawRoundedRect(outlined ? box.adjusted(0.5, 0.5, -0.5, -0.5) : box, radius, radius);
    painter.restore();
}

void paintHint(QPainter& painter, const QRect& area, const QString& hint) {
    const int margin = painter.fontMetrics().height();
    painter.setPen(colors().muted);
    painter.drawText(area.adjusted(margin, 0, -margin, 0), Qt::AlignCenter | Qt::TextWordWrap, hint);
}

} // namespace bitmend
