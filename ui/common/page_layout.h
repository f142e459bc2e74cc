#pragma once

#include <QPalette>
#include <QSize>

class QScrollArea;
class QVBoxLayout;
class QWidget;

namespace bitmend {

/// Around and between the cards of a page.
constexpr int pageSpacing = 8;

/// Gives `page` a layout from top to bottom with that spacing. It scrolls where large text leaves no room.
QVBoxLayout* pageColumn(QWidget* page);

/// A frameless area that lets `content` fill it, and scrolls where that needs more room.
QScrollArea* scrollerFor(QWidget* content, QPalette::ColorRole ground = QPalette::Base);

/// Sizes a window in lines of its text, as far as its screen has room.
void resizeInLines(QWidget* window, QSize lines);

/// Scrolls the pageColumn() that holds `part` until as much of it shows as can.
void bringIntoView(QWidget* part);

/// Makes Tab visit the controls in `page` in the order of its layouts, and not of their making.
void orderTabsByLayout(QWidget* page);

inline bool fitsIn(QSize needed, QSize room) {
    return needed.boundedTo(room) == needed;
}

} // namespace bitmend
