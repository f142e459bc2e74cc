#pragma once

#include "core/blocks/block_codec.h"

#include <map>

namespace bitmend {

/// Which bytes of the file one packet holds, and in which code.
struct Placement {
    std::uint64_t offset = 0;
    std::size_t size = 0;       ///< in TFTP, with any padding after the file's end
    const Code* code = nullptr; ///< null if the bytes travel as they are

    std::uint64_t end() const { return offset + size; }
    bool operator==(const Placement&) const = default;
};

/// TFTP's layout: every block but the last holds the same number of bytes, in the same code.
Placement placementOfBlock(const BlockCodec& codec, std::uint64_t block, std::size_t payloadSize);
/// The number of the TFTP block that holds a byte of the file, counting from 1.
std::uint64_t blockHolding(const BlockCodec& codec, std::uint64_t offset);

/// A stream's layout: packets may hold any bytes, and may overlap. Each byte belongs to the first packet
/// that brought it.
class FileLayout {
public:
    /// `packet` is any number by which the caller knows the packet.
    void add(std::uint64_t packet, const Placement& placement);
    std::optional<std::uint64_t> packetHolding(std::uint64_t offset) const;

private:
    struct Piece {
        std::uint64_t end = 0;
        std::uint64_t packet = 0;
    };

    std::map<std::uint64_t, Piece> m_pieces; ///< by offset; no two overlap
};

} // namespace bitmend
