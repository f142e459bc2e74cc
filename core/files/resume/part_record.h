#pragma once

#include "core/stream/wire/packet.h"

namespace bitmend {

/// What a kept part holds, and of which file. It is stored after the place of the file's last byte, as
/// docs/streams.md lays out.
struct PartRecord {
    static constexpr std::size_t storedBytes = 4096;
    static constexpr std::size_t maxRanges = 250;

    std::uint64_t size = 0;
    stream::Digest digest{};
    std::vector<stream::Range> ranges; ///< in order, and apart
};

/// Of more than maxRanges ranges, the smallest are left out.
Bytes serializePartRecord(PartRecord record);
/// Unset if the record is damaged, or of a version that this release does not know.
std::optional<PartRecord> parsePartRecord(ByteView stored);

} // namespace bitmend
