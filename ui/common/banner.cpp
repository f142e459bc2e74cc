#include "ui/common/banner.h"

#include "ui/common/labels.h"
#include "ui/common/painting.h"
#include "ui/common/theme.h"

#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QPainter>

namespace bitmend {
namespace {

struct ToneLook {
    QColor ink;
    QColor tint;
    QString mark;
};

ToneLook lookOf(Banner::Tone tone) {
    switch (tone) {
    case Banner::Tone::Success:
        return {colors().clean, colors().cleanTint, "✓"};
    case Banner::Tone::Warning:
        return {colors().corrected, colors().correctedTint, "!"};
    case Banner::Tone::Failure:
        return {colors().uncorrectable, colors().uncorrectableTint, "✕"};
    case Banner::Tone::Unusual:
        return {colors().unusual, colors().unusualTint, "?"};
    case Banner::Tone::Neutral:
        break;
    }
    return {colors().accent, colors().accentTint, "i"};
}

} // namespace

Banner::Banner(QWidget* parent) : QWidget(parent), m_row(new QHBoxLayout(this)), m_label(plainLabel()) {
    m_label->setWordWrap(true);
    m_label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_label->setMinimumWidth(1); // one long word must not widen the window
    m_row->addWidget(m_label, 1);
    setAccessibleName(tr("Status"));
    leaveRoomForMark();
}

void Banner::showMessage(Tone tone, const QString& text) {
    m_tone = tone;
    m_label->setText(asSentence(text));
    setAccessibleDescription(m_label->text());
    show();
    update();
}

void Banner::addWidget(QWidget* widget) {
    m_row->addWidget(widget);
}

QString Banner::text() const {
    return m_label->text();
}

void Banner::paintEvent(QPaintEvent* /*event*/) {
    const ToneLook look = lookOf(m_tone);
    const double unit = lineHeight(this);
    const QRectF disc(unit * 0.6, (height() - unit) / 2, unit, unit);
    QPainter painter(this);
    drawRoundedBox(painter, rect(), look.tint, Qt::transparent, 6);
    drawRoundedBox(painter, disc, look.ink, Qt::transparent, unit / 2);
    painter.setPen(colors().surface);
    painter.setFont(scaledFont(font(), 0.85, QFont::Bold));
    painter.drawText(disc, Qt::AlignCenter, look.mark);
}

void Banner::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        leaveRoomForMark();
    }
    QWidget::changeEvent(event);
}

void Banner::leaveRoomForMark() {
    m_row->setContentsMargins(lineHeight(this) * 11 / 5, 3, 4, 3);
    // As tall as a button, so that one appearing moves nothing.
    m_label->setMinimumHeight(lineHeight(this) * 7 / 4);
}

} // namespace bitmend
