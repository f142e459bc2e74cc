#pragma once

#include "core/blocks/coding.h"
#include "core/blocks/extensions.h"

namespace bitmend {

/// What a receiver makes of one DATA payload.
struct BlockReading {
    VerdictCounts words; ///< a plain payload has none
    /// Every word passed for clean or corrected, and yet the block check fails.
    bool checkFailed = false;
    /// If not 0: this copy was of no use alone, but so many copies combined have passed the check.
    unsigned copiesCombined = 0;

    bool clean() const { return words.corrected == 0 && words.uncorrectable == 0 && !checkFailed; }
    bool usable() const { return copiesCombined > 0 || (words.uncorrectable == 0 && !checkFailed); }
};

/// Turns file bytes into DATA payloads and back: the one difference between plain and coded transfers.
///
///     file bytes | NULs | block check  -->  words  -->  interleaved  -->  payload
class BlockCodec {
public:
    /// `blockSize` is the most wire bytes of a payload, a multiple of sizeStep(). Plain blocks take no
    /// extensions.
    BlockCodec(Coding coding, std::size_t blockSize, const Extensions& extensions = {});

    /// Block sizes go in these steps, so that every full block holds whole bytes of the file.
    static std::size_t sizeStep(Coding coding);

    Coding coding() const { return m_coding; }
    std::size_t blockSize() const { return m_blockSize; }
    const Extensions& extensions() const { return m_extensions; }
    /// The code of the words: hamming32 unless the extensions name another.
    const Code& code() const { return *m_code; }
    const CodePtr& sharedCode() const;
    /// False if the code's words are too long for this block size, or too many to count.
    bool isWorkable() const;

    /// File bytes in a full block.
    std::size_t capacity() const { return m_capacity; }
    /// File bytes, padding included, in a payload of this size.
    std::size_t dataSize(std::size_t payloadSize) const;
    /// The whole words in a payload of this size.
    std::size_t wordCount(std::size_t payloadSize) const;
    /// The most NULs that can follow the file's last byte.
    std::size_t maxPadding() const;
    /// A short payload ends the transfer.
    bool isLast(std::size_t payloadSize) const { return payloadSize < m_fullSize; }
    /// Whether a payload can have this size: no more than a block, whole words, and room for the check.
    bool isValid(std::size_t payloadSize) const;

    /// `number` is the block's on the wire.
    void encode(std::uint16_t number, ByteView data, Bytes& payload) const;
    /// Gives the file bytes and their padding, after repair and whatever the verdicts.
    BlockReading decode(std::uint16_t number, ByteView payload, Bytes& data) const;

    /// The payload with any interleaving undone: words end to end, as code().shape() lays them out.
    Bytes inWordOrder(ByteView payload) const;
    Bytes inWireOrder(ByteView words) const;
    /// Where a word's bit, counted from the left, travels: bit n is bit n % 8 of the payload's byte n / 8.
    std::size_t wireBitOf(std::size_t payloadSize, std::size_t word, std::size_t index) const;

private:
    /// Data, padding and check for so many file bytes.
    std::size_t filledSize(std::size_t dataSize) const;
    std::array<std::uint8_t, 5> checkOf(std::uint16_t number, ByteView data) const;

    Coding m_coding;
    std::size_t m_blockSize;
    Extensions m_extensions;
    const Code* m_code;
    std::size_t m_checkBytes = 0;
    std::size_t m_fullSize;
    std::size_t m_capacity;
    std::size_t m_leastFilled = 0; ///< a short block is padded to this, to give bursts words to spread over
};

} // namespace bitmend
