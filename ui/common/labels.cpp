#include "ui/common/labels.h"

#include "ui/common/page_layout.h"
#include "ui/common/theme.h"

#include <QPainter>

namespace bitmend {
namespace {

void styleLabel(QLabel& label, LabelStyle style) {
    label.setTextFormat(Qt::PlainText);
    if (style == LabelStyle::Heading) {
        QFont bold; // only the weight is set, so the size still follows the zoom
        bold.setBold(true);
        label.setFont(bold);
    } else if (style == LabelStyle::Muted) {
        label.setForegroundRole(QPalette::PlaceholderText);
    }
}

/// Large text is still legible at two thirds of its size. False if that is too small, or does not fit.
bool drawInTwoLines(QPainter& painter, const QLabel& label) {
    constexpr int leastLegibleLine = 14;
    const QFont smaller = scaledFont(label.font(), 0.68);
    const QFontMetrics metrics(smaller);
    const int flags = label.alignment().toInt() | Qt::TextWordWrap;
    const QSize needed = metrics.boundingRect(label.rect(), flags, label.text()).size();
    if (metrics.height() < leastLegibleLine || !fitsIn(needed, label.size())) {
        return false;
    }
    painter.setFont(smaller);
    painter.drawText(label.rect(), flags, label.text());
    return true;
}

} // namespace

QLabel* plainLabel(const QString& text, LabelStyle style) {
    auto* label = new QLabel;
    styleLabel(*label, style);
    label->setText(text);
    return label;
}

QString asSentence(QString text) {
    if (!text.isEmpty()) {
        text[0] = text[0].toUpper();
        if (!QStringView(u".!?…").contains(text.back())) {
            text += '.';
        }
    }
    return text;
}

QString plainToolTip(const QString& text) {
    return "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

Remark::Remark(LabelStyle style) {
    styleLabel(*this, style);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
}

void Remark::setRemark(const QString& text) {
    setText(text);
    setToolTip(text.isEmpty() ? QString() : plainToolTip(text));
}

void Remark::paintEvent(QPaintEvent* /*event*/) {
    constexpr qsizetype fewestTellingLetters = 10;
    const QString shown = fontMetrics().elidedText(text(), Qt::ElideRight, width());
    QPainter painter(this);
    if (shown != text() && drawInTwoLines(painter, *this)) {
        return;
    }
    if (shown == text() || shown.size() >= fewestTellingLetters) {
        painter.drawText(rect(), alignment().toInt(), shown);
    }
}

} // namespace bitmend
