#include "core/files/file_store.h"

#include "core/engine/outcome.h"
#include "core/system/qt_bytes.h"

#include <QDir>

namespace bitmend {
namespace {

[[noreturn]] void refuseAsMissing() {
    throw TransferError(ErrorCode::NotFound, "file not found");
}

[[noreturn]] void refuseAccess(const std::string& reason) {
    throw TransferError(ErrorCode::AccessViolation, reason);
}

constexpr qsizetype longestFileNameBytes = 255;

} // namespace

QString FileStore::placeForUpload(std::string_view /*name*/) const {
    refuseAccess("this plain TFTP server takes no uploads");
}

std::unique_ptr<FileSource> SingleFile::open(std::string_view name) const {
    if (name != m_name) {
        refuseAsMissing();
    }
    try {
        return std::make_unique<FileSource>(m_path);
    } catch (const Error& failure) {
        throw TransferError(ErrorCode::NotFound, failure.what()); // the peer is the file's own user
    }
}

ServedFolder::ServedFolder(const QString& path) : m_root(QFileInfo(path).canonicalFilePath()) {
    if (m_root.isEmpty() || !QFileInfo(m_root).isDir()) {
        throw Error("cannot serve " + quotedName(path) +
                    (m_root.isEmpty() ? ": there is no such folder" : ": it is not a folder"));
    }
    if (!m_root.endsWith('/')) {
        m_root += '/';
    }
}

std::unique_ptr<FileSource> ServedFolder::open(std::string_view name) const {
    // A link that leads out gets the same answer as a missing file, so it shows nothing of what is there.
    const QString real = QFileInfo(pathInside(name)).canonicalFilePath();
    if (!real.startsWith(m_root) || !QFileInfo(real).isFile()) {
        refuseAsMissing();
    }
    try {
        return std::make_unique<FileSource>(real);
    } catch (const Error&) {
        refuseAccess("the server cannot open the file");
    }
}

QString ServedFolder::placeForUpload(std::string_view name) const {
    const QFileInfo wanted(pathInside(name));
    if (printable(name) != name || wanted.fileName().toUtf8().size() > longestFileNameBytes) {
        refuseAccess("the name is too long, or is not printable UTF-8");
    }
    if (name.ends_with('/') || name.ends_with('\\') || wanted.filePath() + '/' == m_root) {
        refuseAccess("the name is not that of a file");
    }
    const QString folder = QFileInfo(wanted.path()).canonicalFilePath();
    if (folder.isEmpty() || !(folder + '/').startsWith(m_root) || !QFileInfo(folder).isDir()) {
        throw TransferError(ErrorCode::NotFound, "there is no such folder on the server");
    }
    const QFileInfo target(QDir(folder).filePath(wanted.fileName()));
    if (!target.exists() && !target.isSymLink()) {
        return target.filePath();
    }
    if (!target.canonicalFilePath().startsWith(m_root) || !target.isFile()) {
        refuseAccess("the name is not that of an ordinary file in the served folder");
    }
    return target.canonicalFilePath();
}

QString ServedFolder::pathInside(std::string_view name) const {
    QString path = QDir::cleanPath(m_root + qtText(name).replace('\\', '/'));
    if (!(path + '/').startsWith(m_root)) {
        refuseAccess("the name leads outside the served folder");
    }
    return path;
}

} // namespace bitmend
