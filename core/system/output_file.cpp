#include "core/system/output_file.h"

#include "core/base/error.h"
#include "core/system/background.h"
#include "core/system/platform.h"
#include "core/system/qt_bytes.h"

#include <QDir>
#include <QFileInfo>
#include <QTemporaryFile>

#include <atomic>

namespace bitmend {
namespace {

constexpr std::size_t outputBufferBytes = std::size_t{16} * 1024;
constexpr std::size_t writeBackBytes = std::size_t{2} * 1024 * 1024;

[[noreturn]] void refuseOutput(const QString& path, const std::string& reason) {
    throw Error("cannot write " + quotedName(path) + ": " + reason);
}

} // namespace

struct OutputFile::Destination {
    void openDevice();
    void openTemporary(MissingFolders folders);
    void commit();
    void publish();

    QString path;
    Overwrite overwrite = Overwrite::Refuse;
    QString target; ///< the path with links followed; empty for a device
    QFileDevice::Permissions permissions;
    StdioFile device{nullptr, std::fclose};
    std::unique_ptr<QFile> file;
    std::atomic<bool> abandoned = false;
};

void OutputFile::Destination::openDevice() {
    device.reset(std::fopen(QFile::encodeName(path).constData(), "wb")); // a pipe waits here for its reader
    file = std::make_unique<QFile>();
    if (!device || !file->open(device.get(), QIODevice::WriteOnly)) {
        throwWriteFailure(path);
    }
}

void OutputFile::Destination::openTemporary(MissingFolders folders) {
    const QFileInfo existing(path);
    if (overwrite == Overwrite::Refuse && (existing.exists() || existing.isSymLink())) {
        refuseOutput(path, "it already exists");
    }
    target = existing.exists() ? existing.canonicalFilePath() : existing.absoluteFilePath();
    permissions = existing.exists() ? existing.permissions() : platform::newFilePermissions();
    const QString folder = QFileInfo(target).path();
    const QDir nearest(folders == MissingFolders::Make ? nearestExisting(folder) : folder);
    if (!nearest.exists()) {
        refuseOutput(path, "its folder does not exist");
    }
    file = std::make_unique<QTemporaryFile>(nearest.filePath(unfinishedPrefix + QString("XXXXXX")));
    if (!file->open(QIODevice::WriteOnly | QIODevice::Unbuffered)) {
        throwWriteFailure(path);
    }
}

void OutputFile::Destination::commit() {
    if (!platform::syncToDisk(*file)) {
        throwWriteFailure(path);
    }
    if (!device && !abandoned) {
        publish();
    }
}

void OutputFile::Destination::publish() {
    const QString folder = QFileInfo(target).path();
    const QString oldFolder = nearestExisting(folder);
    if (oldFolder != folder && !QDir().mkpath(folder)) {
        refuseOutput(path, "its folder cannot be made");
    }
    auto& temporary = static_cast<QTemporaryFile&>(*file);
    temporary.setPermissions(permissions); // FAT has none to set
    if (overwrite == Overwrite::Allow) {
        if (!platform::replaceFile(temporary.fileName(), target)) {
            throwWriteFailure(path);
        }
    } else if (!temporary.rename(target)) {
        refuseOutput(path,
                     QFileInfo::exists(target) ? "it already exists" : temporary.errorString().toStdString());
    }
    temporary.setAutoRemove(false);
    for (QString changed = target; changed != oldFolder;) {
        changed = QFileInfo(changed).path();
        platform::syncFolder(changed);
    }
}

OutputFile::OutputFile(const QString& path, Overwrite overwrite, MissingFolders folders)
    : m_destination(std::make_shared<Destination>()) {
    m_destination->path = path;
    m_destination->overwrite = overwrite;
    const QFileInfo existing(path);
    if (path.isEmpty() || existing.isDir()) {
        refuseOutput(path, path.isEmpty() ? "a file needs a name" : "it is a folder");
    }
    if (existing.exists() && !existing.isFile()) {
        m_destination->openDevice();
    } else {
        m_destination->openTemporary(folders);
    }
    m_destination->file->moveToThread(nullptr); // whichever thread lets go of it last deletes it
}

OutputFile::~OutputFile() {
    m_destination->abandoned = true;
}

void OutputFile::setPermissions(QFileDevice::Permissions permissions) {
    m_destination->permissions = permissions;
}

void OutputFile::write(ByteView bytes) {
    if (m_buffer.empty() && bytes.size() >= outputBufferBytes) {
        writeThrough(bytes);
        return;
    }
    append(m_buffer, bytes);
    if (m_buffer.size() >= outputBufferBytes) {
        writeThrough(m_buffer);
        m_buffer.clear();
    }
}

void OutputFile::writeThrough(ByteView bytes) {
    if (m_destination->device) {
        writeInterruptibly(m_destination->device.get(), bytes, m_destination->path);
        return;
    }
    writeAll(*m_destination->file, bytes, m_destination->path);
    m_sinceWriteBack += bytes.size();
    if (m_sinceWriteBack >= writeBackBytes && (!m_writeBack.valid() || isReady(m_writeBack))) {
        m_sinceWriteBack = 0;
        m_writeBack = inBackground([keptOpen = m_destination, handle = m_destination->file->handle()] {
            platform::startWriteBack(handle);
        });
    }
}

void OutputFile::commit() {
    writeThrough(m_buffer);
    m_destination->commit();
}

bool OutputFile::pollCommit() {
    if (!m_commit.valid()) {
        writeThrough(m_buffer);
        m_commit = inBackground([destination = m_destination] { destination->commit(); });
    }
    if (!isReady(m_commit)) {
        return false;
    }
    m_commit.get();
    return true;
}

void saveFile(const QString& path, ByteView bytes) {
    OutputFile file(path, Overwrite::Allow);
    file.write(bytes);
    file.commit();
}

} // namespace bitmend
