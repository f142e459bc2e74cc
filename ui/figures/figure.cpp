#include "ui/figures/figure.h"

#include "ui/common/theme.h"

#include <QGuiApplication>
#include <QPainter>

namespace bitmend {

QFont figureFont() {
    QFont font = QGuiApplication::font();
    font.setPixelSize(15);
    font.setHintingPreference(QFont::PreferNoHinting); // so that text keeps its width at any scale
    return font;
}

Figure textFigure(const QString& text, double width, const QFont& font) {
    const QRectF box(0, 0, width,
                     QFontMetricsF(font).boundingRect({0, 0, width, 0}, Qt::TextWordWrap, text).height());
    return {box.size(), [=](QPainter& painter) {
                painter.setFont(font);
                painter.setPen(colors().text);
                painter.drawText(box, Qt::TextWordWrap | Qt::TextDontClip, text);
            }};
}

Figure stacked(std::vector<Figure> parts, double gap) {
    QSizeF size(0, -gap);
    for (const Figure& part : parts) {
        size = {std::max(size.width(), part.size.width()), size.height() + gap + part.size.height()};
    }
    return {size, [parts = std::move(parts), gap](QPainter& painter) {
                QPointF corner;
                for (const Figure& part : parts) {
                    drawFigure(painter, part, corner);
                    corner.ry() += part.size.height() + gap;
                }
            }};
}

Figure shrunkToFit(Figure figure, const QSizeF& room) {
    const double scale =
        std::min({1.0, room.width() / figure.size.width(), room.height() / figure.size.height()});
    return {figure.size * scale, [scale, paint = std::move(figure.paint)](QPainter& painter) {
                painter.scale(scale, scale);
                paint(painter);
            }};
}

void drawFigure(QPainter& painter, const Figure& figure, const QPointF& corner) {
    const PaperColors paper;
    painter.save();
    painter.translate(corner);
    figure.paint(painter);
    painter.restore();
}

} // namespace bitmend
