#include "ui/common/page_layout.h"

#include "ui/common/theme.h"

#include <QBoxLayout>
#include <QScreen>
#include <QScrollArea>
#include <QSplitter>

namespace bitmend {
namespace {

void collectControls(QWidget* widget, QWidgetList& controls);

void collectControls(const QLayout& layout, QWidgetList& controls) {
    for (int index = 0; index < layout.count(); ++index) {
        QLayoutItem* item = layout.itemAt(index);
        if (item->layout() != nullptr) {
            collectControls(*item->layout(), controls);
        } else if (item->widget() != nullptr) {
            collectControls(item->widget(), controls);
        }
    }
}

void collectControls(QWidget* widget, QWidgetList& controls) {
    if (const auto* splitter = qobject_cast<QSplitter*>(widget)) {
        for (int index = 0; index < splitter->count(); ++index) {
            collectControls(splitter->widget(index), controls);
        }
    } else if ((widget->focusPolicy() & Qt::TabFocus) != 0) {
        controls << widget;
    } else if (widget->layout() != nullptr) {
        collectControls(*widget->layout(), controls);
    }
}

} // namespace

QVBoxLayout* pageColumn(QWidget* page) {
    auto* column = new QVBoxLayout(new QWidget);
    column->setContentsMargins(pageSpacing, pageSpacing / 2, pageSpacing, pageSpacing);
    column->setSpacing(pageSpacing);
    auto* whole = new QVBoxLayout(page);
    whole->setContentsMargins({});
    whole->addWidget(scrollerFor(column->parentWidget(), QPalette::Window));
    return column;
}

QScrollArea* scrollerFor(QWidget* content, QPalette::ColorRole ground) {
    auto* scroller = new QScrollArea;
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->setBackgroundRole(ground);
    scroller->setWidgetResizable(true);
    scroller->setWidget(content);
    content->setAutoFillBackground(false); // it would turn grey while disabled
    return scroller;
}

void resizeInLines(QWidget* window, QSize lines) {
    constexpr double shareOfScreen = 0.94; // the rest is for the frame
    window->resize((lines * lineHeight(window)).boundedTo(window->screen()->availableSize() * shareOfScreen));
}

void bringIntoView(QWidget* part) {
    for (QWidget* above = part->parentWidget(); above != nullptr; above = above->parentWidget()) {
        if (auto* scroller = qobject_cast<QScrollArea*>(above)) {
            scroller->ensureWidgetVisible(part, 0, pageSpacing);
            return;
        }
    }
}

void orderTabsByLayout(QWidget* page) {
    QWidgetList controls;
    collectControls(page, controls);
    for (qsizetype next = 1; next < controls.size(); ++next) {
        QWidget::setTabOrder(controls[next - 1], controls[next]);
    }
}

} // namespace bitmend
