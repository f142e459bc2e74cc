#pragma once

#include "core/lab/experiment.h"

#include <QColor>
#include <QRectF>

class QPainter;

namespace bitmend {

/// How one bit is drawn. Shapes carry the meaning: a solid box is a wrong bit, a ring the decoder's flip.
struct BitLook {
    QColor tint = Qt::transparent;
    bool wrong = false;
    bool ringed = false;
    bool lit = false; ///< pointed at
};

/// Draws `text` in the painter's font.
void paintBit(QPainter& painter, const QRectF& cell, const QString& text, const BitLook& look);

QColor outcomeColor(WordOutcome outcome);
QColor outcomeTint(WordOutcome outcome);
/// A sign that tells the outcomes apart without colour.
QString outcomeMark(WordOutcome outcome);

} // namespace bitmend
