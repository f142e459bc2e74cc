#include "ui/common/labels.h"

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

} // namespace

QLabel* plainLabel(const QString& text, LabelStyle style) {
    auto* label = new QLabel;
    styleLabel(*label, style);
    label->setText(text);
    return label;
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
    if (shown == text() || shown.size() >= fewestTellingLetters) {
        QPainter(this).drawText(rect(), alignment().toInt(), shown);
    }
}

} // namespace bitmend
