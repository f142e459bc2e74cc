#include "ui/lab/bit_painting.h"

#include "ui/common/painting.h"
#include "ui/common/theme.h"

#include <QPainter>

namespace bitmend {
namespace {

/// What the decoder believes, for the outcomes in which it is right.
Verdict verdictOfOutcome(WordOutcome outcome) {
    constexpr std::array verdicts{Verdict::Clean, Verdict::Corrected, Verdict::Uncorrectable};
    return verdicts[static_cast<std::size_t>(outcome)];
}

} // namespace

void paintBit(QPainter& painter, const QRectF& cell, const QString& text, const BitLook& look) {
    const QRectF box = cell.adjusted(1, 1, -1, -1);
    const double round = std::min(box.width(), box.height()) / 2;
    QColor fill = look.ringed ? colors().correctedTint : look.tint;
    if (look.wrong || look.lit) {
        fill = look.wrong ? colors().uncorrectable : colors().highlight;
    }
    if (look.ringed) {
        drawRoundedBox(painter, box.adjusted(-1, -1, 1, 1), colors().corrected, Qt::transparent, round + 1);
        drawRoundedBox(painter, box.adjusted(1, 1, -1, -1), fill, look.wrong ? colors().surface : fill,
                       round - 1);
    } else if (fill.alpha() > 0) {
        drawRoundedBox(painter, box, fill, Qt::transparent, 3);
    }
    painter.setPen(look.wrong ? colors().surface : colors().text);
    painter.drawText(cell, Qt::AlignCenter, text);
}

QColor outcomeColor(WordOutcome outcome) {
    return outcome == WordOutcome::Fooled ? colors().unusual : verdictColor(verdictOfOutcome(outcome));
}

QColor outcomeTint(WordOutcome outcome) {
    return outcome == WordOutcome::Fooled ? colors().unusualTint : verdictTint(verdictOfOutcome(outcome));
}

QString outcomeMark(WordOutcome outcome) {
    return outcome == WordOutcome::Fooled ? caughtMark : verdictMark(verdictOfOutcome(outcome));
}

} // namespace bitmend
