#pragma once

#include "core/engine/byte_io.h"

// RFC 1350's text mode: LF travels as CR LF, and CR as CR NUL. Both classes carry a pair across block edges.
namespace bitmend {

/// Reads a file as netascii.
class NetasciiSource : public ByteSource {
public:
    explicit NetasciiSource(ByteSource& file) : m_file(file) {}

    std::size_t read(ByteSpan buffer) override;
    std::uint64_t fileBytesRead() const { return m_fileBytesRead; }

private:
    ByteSource& m_file;
    std::uint64_t m_fileBytesRead = 0;
    Bytes m_ready;
};

/// Turns netascii back into local text. A CR that is followed by anything else is kept.
class NetasciiDecoder {
public:
    Bytes decode(ByteView wire);
    /// What is left at the end of the file: a lone CR, or nothing.
    Bytes finish();

private:
    bool m_afterReturn = false;
};

} // namespace bitmend
