#include "core/log/report/extraction_folder.h"

#include "core/log/queries/file_recovery.h"
#include "core/system/local_name.h"
#include "core/system/qt_bytes.h"

namespace bitmend {

ExtractionFolder::ExtractionFolder(const QString& path, Overwrite overwrite)
    : m_folder(path), m_overwrite(overwrite) {
    if (!QDir().mkpath(path)) {
        throw Error("cannot make the folder " + quotedName(path) +
                    (QFileInfo::exists(path) ? ": a file has that name" : ""));
    }
}

QString ExtractionFolder::save(const TransferLog& log, Progress& progress) {
    QString path = m_folder.filePath(claimName(log.status().info.name));
    if (const QFileInfo there(path); there.isSymLink() || (there.exists() && !there.isFile())) {
        throw Error("cannot write " + quotedName(path) + ": something other than an ordinary file is there");
    }
    recoverFile(log, path, m_overwrite, progress);
    return path;
}

QString ExtractionFolder::claimName(std::string_view wireName) {
    const QString wanted = safeLocalName(wireName);
    const qsizetype suffix = wanted.contains('.') ? wanted.indexOf('.') : wanted.size();
    QString name = wanted;
    while (m_uses.contains(name.toCaseFolded())) {
        name = QString(wanted).insert(suffix, '-' + QString::number(++m_uses[wanted.toCaseFolded()]));
    }
    m_uses.insert(name.toCaseFolded(), 1);
    return name;
}

} // namespace bitmend
