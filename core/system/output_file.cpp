#include "core/system/output_file.h"

#include "core/base/error.h"
#include "core/system/platform.h"
#include "core/system/qt_bytes.h"

#include <QDir>
#include <QFileInfo>
#include <QTemporaryFile>

namespace bitmend {
namespace {

constexpr std::size_t outputBufferBytes = std::size_t{16} * 1024;
constexpr std::size_t writeBackBytes = std::size_t{2} * 1024 * 1024;

[[noreturn]] void refuseOutput(const QString& path, const std::string& reason) {
    throw Error("cannot write " + quotedName(path) + ": " + reason);
}

} // namespace

OutputFile::OutputFile(const QString& path, Overwrite overwrite) : m_path(path), m_overwrite(overwrite) {
    const QFileInfo existing(path);
    if (path.isEmpty() || existing.isDir()) {
        refuseOutput(path, path.isEmpty() ? "a file needs a name" : "it is a folder");
    }
    if (existing.exists() && !existing.isFile()) {
        openDevice();
        return;
    }
    if (overwrite == Overwrite::Refuse && (existing.exists() || existing.isSymLink())) {
        refuseOutput(path, "it already exists");
    }
    m_target = existing.exists() ? existing.canonicalFilePath() : existing.absoluteFilePath();
    m_permissions = existing.exists() ? existing.permissions() : platform::newFilePermissions();
    const QDir folder = QFileInfo(m_target).dir();
    if (!folder.exists()) {
        refuseOutput(path, "its folder does not exist");
    }
    m_file = std::make_unique<QTemporaryFile>(folder.filePath(".bitmend-XXXXXX"));
    if (!m_file->open(QIODevice::WriteOnly | QIODevice::Unbuffered)) {
        throwWriteFailure(path);
    }
}

void OutputFile::openDevice() {
    m_device.reset(
        std::fopen(QFile::encodeName(m_path).constData(), "wb")); // a pipe waits here for its reader
    m_file = std::make_unique<QFile>();
    if (!m_device || !m_file->open(m_device.get(), QIODevice::WriteOnly)) {
        throwWriteFailure(m_path);
    }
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
    if (m_device) {
        writeInterruptibly(m_device.get(), bytes, m_path);
        return;
    }
    writeAll(*m_file, bytes, m_path);
    m_sinceWriteBack += bytes.size();
    if (m_sinceWriteBack >= writeBackBytes) {
        m_sinceWriteBack = 0;
        platform::startWriteBack(*m_file);
    }
}

void OutputFile::commit() {
    writeThrough(m_buffer);
    if (!platform::syncToDisk(*m_file)) {
        throwWriteFailure(m_path);
    }
    if (!m_device) {
        publish();
    }
}

void OutputFile::publish() {
    auto& temporary = static_cast<QTemporaryFile&>(*m_file);
    temporary.setPermissions(m_permissions); // FAT has none to set
    if (m_overwrite == Overwrite::Allow) {
        if (!platform::replaceFile(temporary.fileName(), m_target)) {
            throwWriteFailure(m_path);
        }
    } else if (!temporary.rename(m_target)) {
        refuseOutput(m_path, QFileInfo::exists(m_target) ? "it already exists"
                                                         : temporary.errorString().toStdString());
    }
    temporary.setAutoRemove(false);
    platform::syncFolder(QFileInfo(m_target).path());
}

void saveFile(const QString& path, ByteView bytes) {
    OutputFile file(path, Overwrite::Allow);
    file.write(bytes);
    file.commit();
}

} // namespace bitmend
