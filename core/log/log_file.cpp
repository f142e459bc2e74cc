#include "core/log/log_file.h"

#include "core/system/file_access.h"
#include "core/system/qt_bytes.h"

#include <QDir>
#include <QTemporaryFile>

#include <algorithm>

namespace bitmend {
namespace {

constexpr std::size_t logBufferBytes = std::size_t{64} * 1024;
constexpr std::size_t logCopyBytes = std::size_t{256} * 1024;

} // namespace

std::shared_ptr<LogFile> LogFile::create(const QString& path, Overwrite overwrite) {
    const QFileInfo existing(path);
    if (existing.exists() && (overwrite == Overwrite::Refuse || !existing.isFile())) {
        throw Error("cannot write " + quotedName(path) +
                    (existing.isFile() ? ": it already exists" : ": a log must be an ordinary file"));
    }
    auto file = std::make_unique<QFile>(path);
    if (!file->open(QIODevice::ReadWrite | QIODevice::Unbuffered |
                    (overwrite == Overwrite::Allow ? QIODevice::Truncate : QIODevice::NewOnly))) {
        throwWriteFailure(path);
    }
    file->moveToThread(nullptr);
    return std::make_shared<LogFile>(std::move(file), path);
}

std::shared_ptr<LogFile> LogFile::open(const QString& path) {
    if (const QFileInfo found(path); found.exists() && !found.isFile() && !found.isDir()) {
        throw Error("cannot read " + quotedName(path) +
                    ": a capture must be an ordinary file, not a pipe or a device");
    }
    auto file = std::make_unique<QFile>(path);
    openForReading(*file);
    file->moveToThread(nullptr);
    auto opened = std::make_shared<LogFile>(std::move(file), path);
    opened->m_flushed = static_cast<std::uint64_t>(opened->m_file->size());
    return opened;
}

std::shared_ptr<LogFile> LogFile::temporary() {
    const QString name = QDir::temp().filePath("bitmend-log");
    auto file = std::make_unique<QTemporaryFile>(name); // asking for its fileName() would give it one
    if (!file->open()) {
        throwWriteFailure(name);
    }
    file->moveToThread(nullptr); // whichever thread lets go of the log last deletes it
    return std::make_shared<LogFile>(std::move(file), name);
}

std::uint64_t LogFile::append(ByteView bytes) {
    const std::scoped_lock lock(m_mutex);
    if (m_pending.size() >= logBufferBytes) {
        flushLocked();
    }
    const std::uint64_t offset = m_flushed + m_pending.size();
    bitmend::append(m_pending, bytes);
    return offset;
}

void LogFile::rewriteFrom(std::uint64_t offset, ByteView bytes) {
    const std::scoped_lock lock(m_mutex);
    m_flushed = std::min(m_flushed, offset);
    m_pending.resize(offset - m_flushed);
    bitmend::append(m_pending, bytes);
}

void LogFile::flush() {
    const std::scoped_lock lock(m_mutex);
    flushLocked();
}

void LogFile::flushLocked() {
    if (m_pending.empty()) {
        return;
    }
    m_file->seek(static_cast<qint64>(m_flushed));
    writeAll(*m_file, m_pending, m_name);
    if (!m_file->flush()) {
        throwWriteFailure(m_name);
    }
    m_flushed += m_pending.size();
    m_pending.clear();
}

std::uint64_t LogFile::size() const {
    const std::scoped_lock lock(m_mutex);
    return m_flushed + m_pending.size();
}

std::uint64_t LogFile::bytesFrom(std::uint64_t offset) const {
    const std::uint64_t total = size();
    return total - std::min(total, offset);
}

void LogFile::readAt(std::uint64_t offset, ByteSpan buffer) const {
    const std::scoped_lock lock(m_mutex);
    const ByteSpan onDisk =
        buffer.first(std::min<std::uint64_t>(buffer.size(), m_flushed - std::min(m_flushed, offset)));
    const bool found = offset + buffer.size() <= m_flushed + m_pending.size() &&
                       (onDisk.empty() || (m_file->seek(static_cast<qint64>(offset)) &&
                                           readUpTo(*m_file, onDisk, m_name) == onDisk.size()));
    if (!found) {
        throw Error("cannot read " + quotedName(m_name) + ": it has become shorter");
    }
    if (const ByteSpan rest = buffer.subspan(onDisk.size()); !rest.empty()) {
        std::copy_n(m_pending.data() + (offset + onDisk.size() - m_flushed), rest.size(), rest.begin());
    }
}

void LogFile::saveAs(const QString& path, Progress& progress) const {
    OutputFile copy(path, Overwrite::Allow);
    const std::uint64_t total = size();
    Bytes chunk;
    for (std::uint64_t done = 0; done < total; done += chunk.size()) {
        progress.report(done, total);
        chunk.resize(std::min<std::uint64_t>(logCopyBytes, total - done));
        readAt(done, chunk);
        copy.write(chunk);
    }
    copy.commit();
}

} // namespace bitmend
