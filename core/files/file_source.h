#pragma once

#include "core/engine/byte_io.h"
#include "core/stream/file_io.h"
#include "core/system/sha256.h"

#include <QDateTime>
#include <QFile>

#include <optional>

namespace bitmend {

/// An ordinary file, streamed from the disk. If it changes while it is read, reading its end throws, so
/// that no peer gets half of one version and half of another. A file whose stated size is wrong is read
/// into memory on opening.
class FileSource : public ByteSource, public stream::Source {
public:
    enum class Hashing : bool { Off, On };

    /// Throws Error.
    explicit FileSource(const QString& path, Hashing hashing = Hashing::Off);

    std::uint64_t size() const override { return m_size; }
    std::size_t read(ByteSpan buffer) override;
    void read(std::uint64_t offset, ByteSpan buffer) override;
    void requireUnchanged() override;
    /// Of what has been read in order, in lower-case hex; empty without hashing. Call it once.
    std::string finishSha256();

private:
    void readWholeIfSizeIsWrong();
    void refill();

    QFile m_file;
    std::uint64_t m_size = 0;
    QDateTime m_modified;
    bool m_isInMemory = false; ///< all of it is in m_buffer
    std::uint64_t m_fetched = 0;
    std::optional<Sha256> m_hash;
    Bytes m_buffer;
    ByteView m_unread;
};

} // namespace bitmend
