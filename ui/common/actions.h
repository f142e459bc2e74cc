#pragma once

#include <QAction>

class QPushButton;

namespace bitmend {

/// An action that `owner` keeps. Its key works while the menu that holds it is shown and enabled.
QAction* newAction(QObject* owner, const QString& text, const QKeySequence& key = {});

/// The same, and it runs `handler` for as long as `owner` lives.
QAction* newAction(QObject* owner, const QString& text, const QKeySequence& key,
                   const std::function<void()>& handler);

/// A button that follows the action: its short text, its state, and its key in the tooltip.
QPushButton* buttonFor(QAction* action);

} // namespace bitmend
