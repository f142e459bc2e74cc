#include "core/files/file_store.h"

#include "core/engine/transfer_error.h"
#include "core/system/output_file.h"
#include "core/system/qt_bytes.h"

#include <QDir>

#include <algorithm>

namespace bitmend {
namespace {

constexpr const char* notFoundText = "file not found";
constexpr qsizetype maxFileNameBytes = 255;
constexpr std::size_t maxUploadPathBytes = 1024;

[[noreturn]] void refuseAsMissing() {
    throw TransferError(ErrorCode::NotFound, notFoundText);
}

[[noreturn]] void refuseAccess(const std::string& reason) {
    throw TransferError(ErrorCode::AccessViolation, reason);
}

/// Only the server's own user learns of the link. The client gets the answer that it would get if nothing
/// were there, so it learns nothing of what lies outside.
[[noreturn]] void refuseLinkLeadingOut(const QString& real, ErrorCode code, const std::string& forPeer) {
    throw TransferError(
        code,
        {NoticeKind::LinkLeadsOut, "a symbolic link leads out of the served folder, to " + quotedName(real)},
        forPeer);
}

/// The entries of the folders that have the name in any case, with links followed. Of each folder's entries
/// the exact match comes first.
QStringList entriesInAnyCase(const QStringList& folders, const QString& name) {
    QStringList found;
    for (const QString& folder : folders) {
        QStringList names =
            QDir(folder).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot, QDir::NoSort);
        names.removeIf([&](const QString& other) { return other.compare(name, Qt::CaseInsensitive) != 0; });
        names.sort();
        for (const QString& match : QStringList{name} + names) {
            found << QFileInfo(folder + '/' + match).canonicalFilePath();
        }
    }
    found.removeAll(QString());
    found.removeDuplicates();
    return found;
}

} // namespace

QString FileStore::placeForUpload(std::string_view /*name*/) const {
    refuseAccess("this server takes no uploads");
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

ServedFolder::ServedFolder(const QString& path, const FolderRules& rules)
    : m_root(QFileInfo(path).canonicalFilePath()), m_rules(rules) {
    if (m_root.isEmpty() || !QFileInfo(m_root).isDir()) {
        throw Error("cannot serve " + quotedName(path) +
                    (m_root.isEmpty() ? ": there is no such folder" : ": it is not a folder"));
    }
    if (!m_root.endsWith('/')) {
        m_root += '/';
    }
}

std::unique_ptr<FileSource> ServedFolder::open(std::string_view name) const {
    const QString real = QFileInfo(pathInside(name)).canonicalFilePath();
    if (leadsOut(real)) {
        refuseLinkLeadingOut(real, ErrorCode::NotFound, notFoundText);
    }
    if (!QFileInfo(real).isFile() || isUnfinished(real)) {
        refuseAsMissing();
    }
    try {
        return std::make_unique<FileSource>(real);
    } catch (const Error& failure) {
        throw TransferError(ErrorCode::AccessViolation, failure.what(), "the server cannot open the file");
    }
}

QString ServedFolder::placeForUpload(std::string_view name) const {
    const QFileInfo wanted(pathInside(name));
    const QStringList parts = wanted.filePath().split('/');
    if (printable(name) != name || name.size() > maxUploadPathBytes ||
        std::any_of(parts.begin(), parts.end(),
                    [](const QString& part) { return part.toUtf8().size() > maxFileNameBytes; })) {
        refuseAccess("the name is too long, or is not printable UTF-8");
    }
    if (name.ends_with('/') || name.ends_with('\\') || wanted.filePath() + '/' == m_root) {
        refuseAccess("the name is not that of a file");
    }
    QString place = QDir::cleanPath(folderForUpload(wanted.path()) + '/' + wanted.fileName());
    if (const QFileInfo target(place); target.exists() || target.isSymLink()) {
        const std::string refusal = "the name is not that of an ordinary file in the served folder";
        place = target.canonicalFilePath();
        if (leadsOut(place)) {
            refuseLinkLeadingOut(place, ErrorCode::AccessViolation, refusal);
        }
        if (!target.isFile()) {
            refuseAccess(refusal);
        }
    }
    if (isUnfinished(place)) {
        refuseAccess("names that start with " + quotedName(unfinishedPrefix) + " are the server's own");
    }
    return place;
}

QString ServedFolder::folderForUpload(const QString& wanted) const {
    const std::string refusal = "there is no such folder on the server";
    const QString existing = nearestExisting(wanted);
    const QString real = QFileInfo(existing).canonicalFilePath();
    if (leadsOut(real)) {
        refuseLinkLeadingOut(real, ErrorCode::NotFound, refusal);
    }
    if (!QFileInfo(real).isDir()) {
        throw TransferError(ErrorCode::NotFound, refusal);
    }
    if (existing != wanted && !m_rules.makeFolders) {
        throw TransferError(ErrorCode::NotFound, {NoticeKind::NoFolderForUpload, refusal});
    }
    return QDir::cleanPath(real + '/' + wanted.mid(existing.size()));
}

QString ServedFolder::pathInside(std::string_view name) const {
    QString path = QDir::cleanPath(m_root + qtText(name).replace('\\', '/'));
    if (leadsOut(path)) {
        refuseAccess("the name leads outside the served folder");
    }
    return m_rules.ignoreCase && !QFileInfo::exists(path) ? inCaseOnDisk(path) : path;
}

QString ServedFolder::inCaseOnDisk(const QString& path) const {
    // Both "Boot" and "boot" may exist, and either may hold the file, so every match is followed.
    QStringList rest = path.mid(m_root.size()).split('/');
    QStringList reached{m_root};
    while (!rest.isEmpty() && !leadsOut(reached.first())) {
        QStringList next = entriesInAnyCase(reached, rest.first());
        if (next.isEmpty()) {
            break;
        }
        reached = std::move(next);
        rest.removeFirst();
    }
    return QDir::cleanPath(reached.first() + '/' + rest.join('/'));
}

bool ServedFolder::leadsOut(const QString& path) const {
    return !path.isEmpty() && !(path + '/').startsWith(m_root);
}

bool ServedFolder::isUnfinished(const QString& path) const {
    // Some file systems ignore case.
    return path.mid(m_root.size() - 1).contains('/' + unfinishedPrefix, Qt::CaseInsensitive);
}

} // namespace bitmend
