#include "ui/runs/run_archive.h"

#include "core/system/qt_bytes.h"
#include "ui/common/private_folder.h"

#include <QJsonDocument>
#include <QJsonObject>

#include <mutex>

namespace bitmend {
namespace {

constexpr qint64 maxFiguresBytes = 65536;

std::mutex runFolderMutex;

/// The newest first, since a name begins with its time.
QFileInfoList keptLogs() {
    return QDir(privateFolderPath(runFolderName))
        .entryInfoList({"*.pcapng"}, QDir::Files, QDir::Name | QDir::Reversed);
}

QString figuresPathOf(const QString& logPath) {
    return logPath + ".json";
}

void removeRun(const QFileInfo& log) {
    QFile::remove(figuresPathOf(log.filePath()));
    if (QFile file(log.filePath()); !file.remove() && file.exists()) {
        throw Error("cannot remove " + quotedName(log.filePath()) + ": " + file.errorString().toStdString());
    }
}

QByteArray savedFigures(const RunFigures& run) {
    const QJsonObject saved{{"version", 1},
                            {"ended", run.ended.toUTC().toString(Qt::ISODateWithMs)},
                            {"file", run.file},
                            {"server", run.server},
                            {"settings", run.settings},
                            {"failure", run.failure},
                            {"bytes", static_cast<qint64>(run.bytes)},
                            {"seconds", run.seconds},
                            {"corrected", static_cast<qint64>(run.corrected)},
                            {"resends", static_cast<qint64>(run.resends)}};
    return QJsonDocument(saved).toJson();
}

RunFigures figuresBeside(const QFileInfo& log) {
    QFile file(figuresPathOf(log.filePath()));
    const QJsonObject saved =
        QJsonDocument::fromJson(file.open(QIODevice::ReadOnly) ? file.read(maxFiguresBytes) : "").object();
    const auto count = [&](const char* key) {
        return static_cast<std::uint64_t>(std::max<qint64>(0, saved[key].toInteger()));
    };
    const QDateTime ended = QDateTime::fromString(saved["ended"].toString(), Qt::ISODateWithMs);
    return {.ended = ended.isValid() ? ended.toLocalTime() : log.lastModified(),
            .file = saved["file"].toString(),
            .server = saved["server"].toString(),
            .settings = saved["settings"].toString(),
            .failure = saved["failure"].toString("its figures cannot be read"),
            .bytes = count("bytes"),
            .seconds = std::max(0.0, saved["seconds"].toDouble()),
            .corrected = count("corrected"),
            .resends = count("resends"),
            .logPath = log.filePath()};
}

} // namespace

void keepRun(const LogFile& log, const RunFigures& figures, const RunLimits& limits) {
    const std::scoped_lock lock(runFolderMutex);
    const QDir folder = makePrivateFolder(runFolderName);
    QString path;
    for (QDateTime time = figures.ended.toUTC(); path.isEmpty() || QFile::exists(path);
         time = time.addMSecs(1)) {
        path = folder.filePath(time.toString("yyyy-MM-dd-HHmmss-zzz") + ".pcapng");
    }
    Progress uninterrupted;
    log.saveAs(path, uninterrupted);
    saveFile(figuresPathOf(path), viewOf(savedFigures(figures)));

    std::size_t runs = 1;
    std::uint64_t bytes = log.size();
    for (const QFileInfo& other : keptLogs()) {
        if (other.filePath() != path) {
            bytes += static_cast<std::uint64_t>(other.size());
            if (++runs > limits.maxRuns || bytes > limits.maxBytes) {
                removeRun(other);
            }
        }
    }
}

std::vector<RunFigures> keptRuns() {
    const std::scoped_lock lock(runFolderMutex);
    std::vector<RunFigures> runs;
    for (const QFileInfo& log : keptLogs()) {
        runs.push_back(figuresBeside(log));
    }
    return runs;
}

void clearKeptRuns() {
    const std::scoped_lock lock(runFolderMutex);
    for (const QFileInfo& log : keptLogs()) {
        removeRun(log);
    }
}

} // namespace bitmend
