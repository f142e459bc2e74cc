#pragma once

#include "core/blocks/block_codec.h"

#include <map>

namespace bitmend {

/// Decodes the copies of blocks as they come and, where there is a block check, combines damaged ones.
///
/// Each copy, repaired, offers a codeword for every word, and so does a vote on each bit. Of those it takes
/// the one that differs least from all the copies. Only the block check can accept the result.
class BlockReader {
public:
    /// The latest so many copies of a block are combined.
    static constexpr std::size_t maxCopies = 7;

    explicit BlockReader(BlockCodec codec) : m_codec(std::move(codec)) {}

    const BlockCodec& codec() const { return m_codec; }

    /// For a payload of a valid size, of a block that is still wanted. `number` is the block's on the wire.
    /// `data` is the block's if the reading is usable.
    BlockReading read(std::uint64_t block, std::uint16_t number, ByteView payload, Bytes& data);
    /// The second half of read(), for a copy that is known to be damaged. Returns how many copies have
    /// together passed the check, or 0.
    unsigned combine(std::uint64_t block, std::uint16_t number, ByteView payload, Bytes& data);
    /// Lets go of a block's damaged copies.
    void forget(std::uint64_t block) { m_damaged.erase(block); }

private:
    BlockCodec m_codec;
    std::map<std::uint64_t, std::vector<Bytes>> m_damaged; ///< in word order
};

} // namespace bitmend
