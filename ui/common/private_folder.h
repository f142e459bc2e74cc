#pragma once

#include <QDir>

namespace bitmend {

/// Where the window keeps files of its own under this name. The folder may not exist yet.
QString privateFolderPath(const QString& name);

/// Makes that folder, and lets only the user into it. It waits on the disk. Throws Error.
QDir makePrivateFolder(const QString& name);

} // namespace bitmend
