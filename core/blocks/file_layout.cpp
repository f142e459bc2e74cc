#include "core/blocks/file_layout.h"

#include <algorithm>

namespace bitmend {

Placement placementOfBlock(const BlockCodec& codec, std::uint64_t block, std::size_t payloadSize) {
    return {.offset = (std::max<std::uint64_t>(block, 1) - 1) * codec.capacity(),
            .size = codec.dataSize(payloadSize),
            .code = codec.coding() == Coding::Plain ? nullptr : &codec.code()};
}

std::uint64_t blockHolding(const BlockCodec& codec, std::uint64_t offset) {
    return offset / std::max<std::size_t>(codec.capacity(), 1) + 1;
}

void FileLayout::add(std::uint64_t packet, const Placement& placement) {
    std::uint64_t offset = placement.offset;
    auto next = m_pieces.upper_bound(offset);
    if (next != m_pieces.begin()) {
        offset = std::max(offset, std::prev(next)->second.end);
    }
    for (; next != m_pieces.end() && next->first < placement.end(); ++next) {
        if (offset < next->first) {
            m_pieces.emplace_hint(next, offset, Piece{next->first, packet});
        }
        offset = next->second.end;
    }
    if (offset < placement.end()) {
        m_pieces.emplace_hint(next, offset, Piece{placement.end(), packet});
    }
}

std::optional<std::uint64_t> FileLayout::packetHolding(std::uint64_t offset) const {
    const auto next = m_pieces.upper_bound(offset);
    if (next == m_pieces.begin() || std::prev(next)->second.end <= offset) {
        return std::nullopt;
    }
    return std::prev(next)->second.packet;
}

} // namespace bitmend
