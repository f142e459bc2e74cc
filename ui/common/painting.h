#pragma once

#include <QColor>
#include <QRectF>

class QPainter;

namespace bitmend {

/// An antialiased rounded box. Either colour may be Qt::transparent.
void drawRoundedBox(QPainter& painter, const QRectF& box, const QColor& fill,
                    const QColor& outline = Qt::transparent, double radius = 4);

/// What an empty area says in place of its contents, in the painter's font.
void paintHint(QPainter& painter, const QRect& area, const QString& hint);

} // namespace bitmend
