#include "core/system/output_file.h"

#include "core/base/error.h"
#include "core/system/background.h"
#include "core/system/platform.h"
#include "core/system/qt_bytes.h"

#include <QDir>
#include <QFileInfo>
#include <QTemporaryFile>

#include <atomic>
#include <cerrno>
#include <optional>

namespace bitmend {
namespace {

constexpr std::size_t outputBufferBytes = std::size_t{16} * 1024;
constexpr std::size_t writeBackBytes = std::size_t{2} * 1024 * 1024;

[[noreturn]] void refuseOutput(const QString& path, const std::string& reason) {
    throw Error("cannot write " + quotedName(path) + ": " + reason);
}

[[noreturn]] void refuseTakenName(const QString& path) {
    throw NameTaken("cannot write " + quotedName(path) + ": it already exists");
}

} // namespace

struct OutputFile::State {
    void openDevice();
    void openTemporary(MissingFolders folders);
    void commit();
    void sync() const;
    void publish();
    void takeName() const;

    QString path;
    Overwrite overwrite = Overwrite::Refuse;
    QString target; ///< the path with links followed; empty for a device
    QString workFolder;
    QString adoptedName; ///< empty while the file is a temporary one
    std::optional<std::uint64_t> finalSize;
    QFileDevice::Permissions permissions;
    StdioFile device{nullptr, std::fclose};
    std::shared_ptr<QFile> file;
    std::atomic<bool> abandoned = false;
};

void OutputFile::State::openDevice() {
    device.reset(std::fopen(QFile::encodeName(path).constData(), "wb")); // a pipe waits here for its reader
    file = std::make_unique<QFile>();
    if (!device || !file->open(device.get(), QIODevice::WriteOnly)) {
        throwWriteFailure(path);
    }
}

void OutputFile::State::openTemporary(MissingFolders folders) {
    const QFileInfo existing(path);
    if (overwrite == Overwrite::Refuse && (existing.exists() || existing.isSymLink())) {
        refuseTakenName(path);
    }
    target = existing.exists() ? existing.canonicalFilePath() : existing.absoluteFilePath();
    permissions = existing.exists() ? existing.permissions() : platform::newFilePermissions();
    const QString folder = QFileInfo(target).path();
    const QDir nearest(folders == MissingFolders::Make ? nearestExisting(folder) : folder);
    if (!nearest.exists()) {
        refuseOutput(path, "its folder does not exist");
    }
    workFolder = nearest.path();
    file = std::make_unique<QTemporaryFile>(nearest.filePath(unfinishedPrefix + QString("XXXXXX")));
    if (!file->open(QIODevice::ReadWrite | QIODevice::Unbuffered)) {
        throwWriteFailure(path);
    }
}

void OutputFile::State::commit() {
    sync();
    if (device || abandoned) {
        return;
    }
    if (finalSize && file->size() != static_cast<qint64>(*finalSize)) {
        if (!file->resize(static_cast<qint64>(*finalSize))) {
            throwWriteFailure(path);
        }
        sync();
    }
    publish();
}

void OutputFile::State::sync() const {
    if (!platform::syncToDisk(*file)) {
        throwWriteFailure(path);
    }
}

void OutputFile::State::takeName() const {
    auto* temporary = dynamic_cast<QTemporaryFile*>(file.get());
    if (overwrite == Overwrite::Allow) {
        if (!platform::replaceFile(temporary != nullptr ? temporary->fileName() : adoptedName, target)) {
            throwWriteFailure(path);
        }
    } else if (temporary != nullptr ? !temporary->rename(target)
                                    : !platform::moveToFreeName(adoptedName, target)) {
        const int cause = errno;
        if (QFileInfo::exists(target)) {
            refuseTakenName(path);
        }
        errno = cause;
        throwWriteFailure(path);
    }
    if (temporary != nullptr) {
        temporary->setAutoRemove(false);
    }
}

void OutputFile::State::publish() {
    const QString folder = QFileInfo(target).path();
    const QString oldFolder = nearestExisting(folder);
    if (oldFolder != folder && !QDir().mkpath(folder)) {
        refuseOutput(path, "its folder cannot be made");
    }
    file->setPermissions(permissions); // FAT has none to set
    takeName();
    for (QString changed = target; changed != oldFolder;) {
        changed = QFileInfo(changed).path();
        platform::syncFolder(changed);
    }
}

OutputFile::OutputFile(const QString& path, Overwrite overwrite, MissingFolders folders)
    : m_state(std::make_shared<State>()) {
    m_state->path = path;
    m_state->overwrite = overwrite;
    const QFileInfo existing(path);
    if (path.isEmpty() || existing.isDir()) {
        refuseOutput(path, path.isEmpty() ? "a file needs a name" : "it is a folder");
    }
    if (existing.exists() && !existing.isFile()) {
        m_state->openDevice();
    } else {
        m_state->openTemporary(folders);
    }
    m_state->file->moveToThread(nullptr); // whichever thread lets go of it last deletes it
}

OutputFile::~OutputFile() {
    m_state->abandoned = true;
}

void OutputFile::setPermissions(QFileDevice::Permissions permissions) {
    m_state->permissions = permissions;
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
    if (m_state->device) {
        writeInterruptibly(m_state->device.get(), bytes, m_state->path);
        return;
    }
    writeAll(*m_state->file, bytes, m_state->path);
    noteWritten(bytes.size());
}

void OutputFile::writeAt(std::uint64_t offset, ByteView bytes) {
    bitmend::writeAt(*m_state->file, offset, bytes, m_state->path);
    noteWritten(bytes.size());
}

void OutputFile::readAt(std::uint64_t offset, ByteSpan buffer) {
    if (!bitmend::readAt(*m_state->file, offset, buffer, m_state->path)) {
        refuseOutput(m_state->path, "another program has cut it short");
    }
}

void OutputFile::setFinalSize(std::uint64_t size) {
    m_state->finalSize = size;
}

void OutputFile::adopt(std::shared_ptr<QFile> file, const QString& name) {
    file->moveToThread(nullptr);
    m_state->file = std::move(file);
    m_state->adoptedName = name;
}

bool OutputFile::isDevice() const {
    return m_state->device != nullptr;
}

const QString& OutputFile::target() const {
    return m_state->target;
}

const QString& OutputFile::workFolder() const {
    return m_state->workFolder;
}

void OutputFile::noteWritten(std::size_t bytes) {
    m_sinceWriteBack += bytes;
    if (m_sinceWriteBack >= writeBackBytes && (!m_writeBack.valid() || isReady(m_writeBack))) {
        m_sinceWriteBack = 0;
        m_writeBack = inBackground([keptOpen = m_state->file, handle = m_state->file->handle()] {
            platform::startWriteBack(handle);
        });
    }
}

void OutputFile::commit() {
    writeThrough(m_buffer);
    m_state->commit();
}

bool OutputFile::pollCommit() {
    if (isDevice()) { // it has no disk to wait for
        commit();
        return true;
    }
    if (!m_commit.valid()) {
        writeThrough(m_buffer);
        m_commit = inBackground([state = m_state] { state->commit(); });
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
