#pragma once

#include "core/base/progress.h"
#include "core/log/index/datagram_store.h"
#include "core/system/output_file.h"

#include <mutex>

namespace bitmend {

/// A file that one thread appends to while others read it, unflushed bytes included. Throws Error.
class LogFile : public DatagramStore {
public:
    static std::shared_ptr<LogFile> create(const QString& path, Overwrite overwrite);
    /// An existing file, only to be read, and only as far as it reaches now.
    static std::shared_ptr<LogFile> open(const QString& path);
    /// A file with no name where the system allows that, so that even a crash leaves nothing behind.
    static std::shared_ptr<LogFile> temporary();

    LogFile(std::unique_ptr<QFile> file, QString name) : m_file(std::move(file)), m_name(std::move(name)) {}

    /// Returns the offset of the bytes. They reach the file when enough have gathered, or at flush().
    std::uint64_t append(ByteView bytes);
    /// Puts `bytes`, which must be no shorter, in place of everything from `offset` on.
    void rewriteFrom(std::uint64_t offset, ByteView bytes);
    void flush();

    std::uint64_t size() const;
    void readAt(std::uint64_t offset, ByteSpan buffer) const override;
    std::uint64_t bytesFrom(std::uint64_t offset) const override;
    QString path() const override { return m_name; }
    /// Copies what has been appended so far, in place of any file at `path`.
    void saveAs(const QString& path, Progress& progress) const;

private:
    void flushLocked();

    mutable std::mutex m_mutex;
    std::unique_ptr<QFile> m_file;
    QString m_name;
    std::uint64_t m_flushed = 0;
    Bytes m_pending;
};

} // namespace bitmend
