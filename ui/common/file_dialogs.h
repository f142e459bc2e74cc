#pragma once

#include <QString>

#include <functional>

class QWidget;

// Each returns at once and runs no event loop of its own. `chosen` is not called if the user cancels.
namespace bitmend {

using PathHandler = std::function<void(const QString& path)>;

void askFileToOpen(QWidget* parent, const QString& title, const QString& filter, const PathHandler& chosen);
/// A name that is typed without a suffix gets that of `suggestedName`.
/// The dialog has already asked before it hands over the path of a file that exists.
void askFileToSave(QWidget* parent, const QString& title, const QString& suggestedName,
                   const PathHandler& chosen);
void askFolder(QWidget* parent, const QString& title, const PathHandler& chosen);

} // namespace bitmend
