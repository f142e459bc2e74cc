#include "ui/common/private_folder.h"

#include "core/base/error.h"
#include "core/system/qt_bytes.h"

#include <QStandardPaths>

namespace bitmend {

QString privateFolderPath(const QString& name) {
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/Bitmend/" + name;
}

QDir makePrivateFolder(const QString& name) {
    const QString path = privateFolderPath(name);
    if (!QDir().mkpath(path) ||
        !QFile::setPermissions(path, QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner)) {
        throw Error("cannot make the private folder " + quotedName(path));
    }
    return {path};
}

} // namespace bitmend
