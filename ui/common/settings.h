#pragma once

#include <QVariant>

// What the window remembers between runs. Keys are a promise: a later release must still read them.
namespace bitmend {

/// Reads the settings file, so it is for while a window is being built.
QVariant savedSetting(const QString& key, const QVariant& fallback = {});

/// Returns at once; the file is written on another thread, in the order of the calls.
void saveSetting(const QString& key, const QVariant& value);

/// Puts `entry` first in a list of recent things, once, and keeps the list short.
QStringList withMostRecent(QStringList recent, const QString& entry);

} // namespace bitmend
