#include "ui/runs/stream_parts.h"

#include "core/files/resume/kept_part.h"
#include "core/system/qt_bytes.h"
#include "core/system/sha256.h"
#include "ui/common/private_folder.h"

#include <QDateTime>

namespace bitmend {
namespace {

constexpr const char* partFolderName = "streams";
constexpr qsizetype maxWindowParts = 5;
constexpr int maxPartDays = 7;

void removePartsBeyond(qsizetype count) {
    const QFileInfoList parts =
        QDir(privateFolderPath(partFolderName)).entryInfoList(QDir::Files | QDir::Hidden, QDir::Time);
    const QDateTime oldest = QDateTime::currentDateTime().addDays(-maxPartDays);
    for (qsizetype index = 0; index < parts.size(); ++index) {
        if (index >= count || parts[index].lastModified() < oldest) {
            KeptPart::removeIfIdle(parts[index].filePath());
        }
    }
}

} // namespace

QString placeForStream(const std::string& key) {
    const QDir folder = makePrivateFolder(partFolderName);
    removePartsBeyond(maxWindowParts);
    Sha256 hash;
    hash.add(asBytes(key));
    return folder.filePath(qtText(hash.finish()));
}

void clearStreamParts() {
    removePartsBeyond(0);
}

} // namespace bitmend
