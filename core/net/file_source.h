#pragma once

#include "core/tftp/streams.h"

#include <QDateTime>
#include <QFile>

namespace bitmend {

/// An ordinary file, streamed from the disk. If it changes while it is read, reading its end throws, so
/// that no peer gets half of one version and half of another.
class FileSource : public ByteSource {
public:
    /// Throws Error.
    explicit FileSource(const QString& path);

    std::uint64_t size() const { return m_size; }
    std::size_t read(ByteSpan buffer) override;

private:
    void refill();

    QFile m_file;
    std::uint64_t m_size = 0;
    QDateTime m_modified;
    std::uint64_t m_fetched = 0;
    Bytes m_buffer;
    ByteView m_unread;
};

} // namespace bitmend
