#include "core/net/file_store.h"

#include "core/system/qt_bytes.h"
#include "core/tftp/outcome.h"

#include <QDir>

namespace bitmend {
namespace {

[[noreturn]] void refuseAsMissing() {
    throw TransferError(ErrorCode::NotFound, "file not found");
}

} // namespace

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
    const QString wanted = QDir::cleanPath(m_root + qtText(name).replace('\\', '/'));
    if (!(wanted + '/').startsWith(m_root)) {
        throw TransferError(ErrorCode::AccessViolation, "the name leads outside the served folder");
    }
    // A link that leads out gets the same answer as a missing file, so it shows nothing of what is there.
    const QString real = QFileInfo(wanted).canonicalFilePath();
    if (!real.startsWith(m_root) || !QFileInfo(real).isFile()) {
        refuseAsMissing();
    }
    try {
        return std::make_unique<FileSource>(real);
    } catch (const Error&) {
        throw TransferError(ErrorCode::AccessViolation, "the server cannot open the file");
    }
}

} // namespace bitmend
