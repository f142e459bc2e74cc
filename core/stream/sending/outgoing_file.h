#pragma once

#include "core/stream/file_io.h"

namespace bitmend::stream {

/// The file that a sender reads. It is hashed as it goes out, so a stream starts at once and reads it once.
class OutgoingFile {
public:
    OutgoingFile(Source& source, std::unique_ptr<Hasher> hasher);

    std::uint64_t size() const { return m_size; }
    /// The bytes are good until the next call.
    ByteView read(Range range);
    /// Hashes the next slice, for a digest that is needed before the whole file has been read.
    void hashSlice();
    /// Unset until every byte has been hashed.
    const std::optional<Digest>& digest() const { return m_digest; }
    void requireUnchanged() { m_source.requireUnchanged(); }

private:
    void load(std::uint64_t offset, std::uint64_t bytes);

    Source& m_source;
    std::unique_ptr<Hasher> m_hasher;
    std::uint64_t m_size;
    std::uint64_t m_hashed = 0;
    std::optional<Digest> m_digest;
    Range m_buffered;
    Bytes m_buffer;
    Bytes m_resent; ///< apart from the buffer, so that a resend does not undo the reading ahead
};

} // namespace bitmend::stream
