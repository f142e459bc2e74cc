#include "ui/common/page_layout.h"

#include "ui/common/theme.h"

#include <QBoxLayout>
#include <QScreen>
#include <QScrollArea>

namespace bitmend {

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

} // namespace bitmend
