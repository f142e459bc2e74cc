#pragma once

#include <QList>

class QAction;
class QWidget;

namespace bitmend {

/// Shortcuts that belong together.
struct ShortcutGroup {
    QString name;
    QList<QAction*> actions; ///< those that are null or have no key are left out
};

/// Explains the grid's marks and lists the keys, which it reads from the actions so that it is never stale.
void showHelp(QWidget* parent, const QList<ShortcutGroup>& groups);

} // namespace bitmend
