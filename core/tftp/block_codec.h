#pragma once

#include "core/base/bytes.h"
#include "core/codes/verdict.h"
#include "core/tftp/mode.h"

namespace bitmend {

/// Turns file bytes into DATA payloads and back: the one difference between plain and coded transfers.
class BlockCodec {
public:
    /// `blockSize` is the wire bytes of a full payload, a multiple of sizeStep().
    BlockCodec(Coding coding, std::size_t blockSize) : m_coding(coding), m_blockSize(blockSize) {}

    /// Block sizes go in these steps, so that every full block holds whole bytes of the file.
    static std::size_t sizeStep(Coding coding);

    Coding coding() const { return m_coding; }
    std::size_t blockSize() const { return m_blockSize; }
    /// File bytes in a full block.
    std::size_t capacity() const { return dataSize(m_blockSize); }
    /// File bytes, padding included, in a payload of this size.
    std::size_t dataSize(std::size_t payloadSize) const;
    /// A short payload ends the transfer.
    bool isLast(std::size_t payloadSize) const { return payloadSize < m_blockSize; }
    /// Whether a payload can have this size: no more than a block, and whole words.
    bool isValid(std::size_t payloadSize) const;

    void encode(ByteView data, Bytes& payload) const;
    /// A plain payload has no words to count.
    VerdictCounts decode(ByteView payload, Bytes& data) const;

private:
    Coding m_coding;
    std::size_t m_blockSize;
};

} // namespace bitmend
