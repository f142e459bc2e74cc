#include "ui/common/flat_style.h"

#include "ui/common/painting.h"
#include "ui/common/theme.h"

#include <QApplication>
#include <QMenu>
#include <QPainter>
#include <QPushButton>
#include <QStyleOption>

namespace bitmend {
namespace {

constexpr const char* primaryProperty = "bitmendPrimary";

/// Fusion's fixed sizes suit a line of text of this height.
constexpr double fusionLine = 16;

constexpr int comboArrowWidth = 16;

/// How much larger than that the text is now; never less than 1.
double textScale() {
    return std::max(1.0, QFontMetrics(QApplication::font()).height() / fusionLine);
}

/// What must be added to a size of Fusion's to keep it in proportion to the text.
int growthOf(int pixels) {
    return qRound(pixels * (textScale() - 1));
}

/// Points are in Fusion's pixels from `centre`.
void drawStroke(QPainter& painter, const QPointF& centre, const QPolygonF& points, const QColor& ink) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(centre);
    painter.scale(textScale(), textScale());
    painter.setPen(QPen(ink, 1.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(points);
    painter.restore();
}

void drawChevron(QPainter& painter, const QPointF& centre) {
    drawStroke(painter, centre, QPolygonF({QPointF(-5, -2), QPointF(-1, 2), QPointF(3, -2)}), colors().muted);
}

bool inState(const QStyleOption* option, QStyle::StateFlag state) {
    return option->state.testFlag(state);
}

bool showsAsPrimary(const QStyleOption* option, const QWidget* widget) {
    return widget != nullptr && widget->property(primaryProperty).toBool() &&
           inState(option, QStyle::State_Enabled);
}

QColor outlineOf(const QStyleOption* option) {
    return inState(option, QStyle::State_HasFocus) ? colors().accent : colors().border;
}

void drawButtonPanel(const QStyleOption* option, QPainter& painter, const QWidget* widget) {
    const bool down = inState(option, QStyle::State_Sunken) || inState(option, QStyle::State_On);
    const bool hovered = inState(option, QStyle::State_MouseOver);
    if (showsAsPrimary(option, widget)) {
        drawRoundedBox(painter, option->rect, colors().accent.darker(down || hovered ? 115 : 100),
                       inState(option, QStyle::State_HasFocus) ? colors().text : colors().accent);
    } else if (!inState(option, QStyle::State_Enabled)) {
        drawRoundedBox(painter, option->rect, Qt::transparent, colors().border);
    } else {
        drawRoundedBox(painter, option->rect, down || hovered ? colors().accentTint : colors().surface,
                       outlineOf(option));
    }
}

void drawCheckBox(const QStyleOption* option, QPainter& painter, const QWidget* widget) {
    const bool enabled = inState(option, QStyle::State_Enabled);
    const int inset =
        qobject_cast<const QMenu*>(widget) != nullptr ? growthOf(3) : 0; // its margin does not grow
    const QRectF box = option->rect.adjusted(inset, inset, -inset, -inset);
    if (inState(option, QStyle::State_On)) {
        drawRoundedBox(painter, box, enabled ? colors().accent : colors().muted, Qt::transparent, 3);
        drawStroke(painter, box.center(), QPolygonF({QPointF(-3, 0), QPointF(-1, 2.5), QPointF(3, -2.5)}),
                   colors().surface);
    } else {
        drawRoundedBox(painter, box, option->palette.color(QPalette::Base),
                       enabled ? colors().muted : colors().border, 3);
    }
}

void drawTabShape(const QStyleOption* option, QPainter& painter) {
    if (inState(option, QStyle::State_Selected)) {
        const QRect& tab = option->rect;
        painter.fillRect(tab.left() + 4, tab.bottom() - 1, tab.width() - 8, 2, colors().accent);
    } else if (inState(option, QStyle::State_MouseOver)) {
        drawRoundedBox(painter, option->rect.adjusted(2, 2, -2, -2), colors().accentTint);
    }
}

void drawMenuTitle(const QStyleOptionMenuItem& item, QPainter& painter) {
    if (inState(&item, QStyle::State_Selected)) {
        drawRoundedBox(painter, item.rect.adjusted(0, 2, 0, 0), colors().accentTint);
    }
    painter.setPen(colors().text);
    painter.drawText(item.rect.adjusted(0, 2, 0, 0), Qt::AlignCenter | Qt::TextShowMnemonic, item.text);
}

void drawProgressFill(const QStyleOptionProgressBar& bar, QPainter& painter) {
    if (bar.maximum > bar.minimum && bar.progress > bar.minimum) {
        QRectF filled = bar.rect;
        filled.setWidth(filled.width() * (bar.progress - bar.minimum) / (bar.maximum - bar.minimum));
        drawRoundedBox(painter, filled, bar.textVisible ? colors().highlight : colors().accent);
    }
}

} // namespace

FlatStyle::FlatStyle() : QProxyStyle("Fusion") {}

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                              const QWidget* widget) const {
    switch (element) {
    case PE_PanelButtonCommand:
        drawButtonPanel(option, *painter, widget);
        break;
    case PE_FrameLineEdit:
    case PE_Frame:
        drawRoundedBox(*painter, option->rect, Qt::transparent, outlineOf(option));
        break;
    case PE_IndicatorCheckBox:
        drawCheckBox(option, *painter, widget);
        break;
    case PE_IndicatorArrowDown:
        drawChevron(*painter, QRectF(option->rect).center());
        break;
    case PE_FrameMenu: // Fusion's own outline is lost on a dark ground
        drawRoundedBox(*painter, option->rect, Qt::transparent, colors().border, 0);
        break;
    case PE_PanelScrollAreaCorner:
    case PE_FrameTabWidget:
    case PE_FrameTabBarBase:
        break;
    default:
        QProxyStyle::drawPrimitive(element, option, painter, widget);
    }
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    const auto* button = qstyleoption_cast<const QStyleOptionButton*>(option);
    const auto* bar = qstyleoption_cast<const QStyleOptionProgressBar*>(option);
    if (element == CE_PushButtonLabel && button != nullptr && showsAsPrimary(option, widget)) {
        QStyleOptionButton onAccent = *button;
        onAccent.palette.setColor(QPalette::ButtonText, colors().surface);
        QProxyStyle::drawControl(element, &onAccent, painter, widget);
    } else if (const auto* item = qstyleoption_cast<const QStyleOptionMenuItem*>(option);
               element == CE_MenuBarItem && item != nullptr) {
        drawMenuTitle(*item, *painter);
    } else if (element == CE_TabBarTabShape) {
        drawTabShape(option, *painter);
    } else if (element == CE_ProgressBarGroove) {
        drawRoundedBox(*painter, option->rect, colors().border);
    } else if (element == CE_ProgressBarContents && bar != nullptr) {
        drawProgressFill(*bar, *painter);
    } else if (element == CE_HeaderSection || element == CE_HeaderEmptyArea) {
        painter->fillRect(option->rect, colors().surface);
        painter->fillRect(QRect(option->rect.bottomLeft(), option->rect.bottomRight()), colors().border);
    } else if (element != CE_Splitter && element != CE_MenuBarEmptyArea) {
        QProxyStyle::drawControl(element, option, painter, widget);
    }
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                                   QPainter* painter, const QWidget* widget) const {
    if (control == CC_ComboBox) {
        drawComboBox(option, painter, widget);
    } else if (control == CC_ScrollBar) {
        drawScrollBar(option, painter, widget);
    } else if (control == CC_Slider) {
        drawSlider(option, painter, widget);
    } else {
        QProxyStyle::drawComplexControl(control, option, painter, widget);
    }
}

void FlatStyle::drawComboBox(const QStyleOptionComplex* option, QPainter* painter,
                             const QWidget* widget) const {
    drawRoundedBox(*painter, option->rect, option->palette.color(QPalette::Base), outlineOf(option));
    drawChevron(*painter, QRectF(subControlRect(CC_ComboBox, option, SC_ComboBoxArrow, widget)).center());
}

void FlatStyle::drawScrollBar(const QStyleOptionComplex* option, QPainter* painter,
                              const QWidget* widget) const {
    painter->fillRect(option->rect, colors().surface);
    const auto* bar = qstyleoption_cast<const QStyleOptionSlider*>(option);
    if (bar != nullptr && bar->maximum > bar->minimum) {
        const QRect handle = subControlRect(CC_ScrollBar, option, SC_ScrollBarSlider, widget);
        drawRoundedBox(*painter, handle.adjusted(3, 3, -3, -3),
                       inState(option, State_MouseOver) ? colors().muted : colors().border);
    }
}

void FlatStyle::drawSlider(const QStyleOptionComplex* option, QPainter* painter,
                           const QWidget* widget) const {
    const QRectF handle = subControlRect(CC_Slider, option, SC_SliderHandle, widget);
    const bool ownInk = widget != nullptr && widget->foregroundRole() != QPalette::WindowText;
    const QColor usual = inState(option, State_Enabled) ? colors().accent : colors().border;
    const QColor ink = ownInk ? option->palette.color(widget->foregroundRole()) : usual;
    QRectF groove(option->rect.left() + 2, handle.center().y() - 2, option->rect.width() - 4, 4);
    drawRoundedBox(*painter, groove, colors().border, Qt::transparent, 2);
    groove.setRight(handle.center().x());
    drawRoundedBox(*painter, groove, ink, Qt::transparent, 2);
    drawRoundedBox(*painter, handle, ink, inState(option, State_HasFocus) ? colors().text : ink,
                   handle.height() / 2);
}

QSize FlatStyle::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& contents,
                                  const QWidget* widget) const {
    QSize size = QProxyStyle::sizeFromContents(type, option, contents, widget);
    if (type == CT_PushButton) {
        size.setWidth(contents.width() + option->fontMetrics.height() * 5 / 4);
    }
    if (type == CT_ComboBox || type == CT_MenuBarItem || type == CT_TabBarTab) {
        size.rwidth() += growthOf(comboArrowWidth);
    }
    if (type == CT_MenuItem) {
        size += QSize(growthOf(48), growthOf(4));
    }
    if (type == CT_ItemViewItem) {
        size.setHeight(std::max(size.height(), option->fontMetrics.height() * 7 / 5));
    }
    if (type == CT_PushButton || type == CT_ComboBox || type == CT_LineEdit || type == CT_SpinBox ||
        type == CT_TabBarTab || type == CT_MenuBarItem) {
        size.setHeight(option->fontMetrics.height() * 7 / 4);
    }
    return size;
}

QRect FlatStyle::subElementRect(SubElement element, const QStyleOption* option, const QWidget* widget) const {
    const QRect rect = QProxyStyle::subElementRect(element, option, widget);
    const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
    return element == SE_LineEditContents && frame != nullptr && frame->lineWidth > 0
               ? rect.adjusted(3 + growthOf(4), 0, -2, 0)
               : rect;
}

QRect FlatStyle::subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part,
                                const QWidget* widget) const {
    const QRect rect = QProxyStyle::subControlRect(control, option, part, widget);
    const int forArrow = growthOf(comboArrowWidth * 3 / 4);
    if (control == CC_ComboBox && part == SC_ComboBoxArrow) {
        return rect.adjusted(-forArrow, 0, 0, 0);
    }
    if (control == CC_ComboBox && part == SC_ComboBoxEditField) {
        return rect.adjusted(growthOf(comboArrowWidth / 4), 0, -forArrow, 0);
    }
    return rect;
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const {
    switch (metric) {
    case PM_SplitterWidth:
        return 8;
    case PM_IndicatorWidth:
    case PM_IndicatorHeight:
    case PM_CheckBoxLabelSpacing:
    case PM_MenuButtonIndicator:
    case PM_SliderThickness:
    case PM_SliderLength:
        return qRound(QProxyStyle::pixelMetric(metric, option, widget) * textScale());
    case PM_ScrollBarExtent:
    case PM_LayoutHorizontalSpacing: // half as fast as the text, since room is short by then
        return qRound(QProxyStyle::pixelMetric(metric, option, widget) * (1 + textScale()) / 2);
    case PM_MenuPanelWidth:
        return 1;
    case PM_TabBarTabShiftVertical:
        return 0;
    default:
        return QProxyStyle::pixelMetric(metric, option, widget);
    }
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* data) const {
    switch (hint) {
    case SH_DialogButtonBox_ButtonsHaveIcons:
    case SH_ComboBox_Popup:
    case SH_EtchDisabledText:
        return 0;
    default:
        return QProxyStyle::styleHint(hint, option, widget, data);
    }
}

void makePrimary(QPushButton* button) {
    button->setProperty(primaryProperty, true);
}

} // namespace bitmend
