#include "core/files/resume/part_record.h"

#include "core/blocks/crc32.h"

#include <algorithm>

namespace bitmend {
namespace {

constexpr std::string_view partSignature = "Bitmend part v1\n";
constexpr std::size_t partSizeAt = 16;
constexpr std::size_t partDigestAt = 24;
constexpr std::size_t partCountAt = 56;
constexpr std::size_t partRangesAt = 60;
constexpr std::size_t partRangeBytes = 16;
constexpr std::size_t partCrcAt = PartRecord::storedBytes - 4;
static_assert(partRangesAt + PartRecord::maxRanges * partRangeBytes <= partCrcAt);

} // namespace

Bytes serializePartRecord(PartRecord record) {
    record.ranges = stream::largestOf(std::move(record.ranges), PartRecord::maxRanges);
    Bytes stored;
    stored.reserve(PartRecord::storedBytes);
    append(stored, asBytes(partSignature));
    appendBig(stored, record.size);
    append(stored, record.digest);
    appendBig(stored, static_cast<std::uint32_t>(record.ranges.size()));
    for (const stream::Range& range : record.ranges) {
        appendBig(stored, range.begin);
        appendBig(stored, range.end);
    }
    stored.resize(partCrcAt);
    appendBig(stored, crc32Of(stored));
    return stored;
}

std::optional<PartRecord> parsePartRecord(ByteView stored) {
    if (stored.size() != PartRecord::storedBytes || !asText(stored).starts_with(partSignature) ||
        loadBig<std::uint32_t>(stored, partCrcAt) != crc32Of(stored.first(partCrcAt))) {
        return std::nullopt;
    }
    PartRecord record{.size = loadBig<std::uint64_t>(stored, partSizeAt)};
    std::copy_n(stored.subspan(partDigestAt).begin(), record.digest.size(), record.digest.begin());
    const std::size_t count = loadBig<std::uint32_t>(stored, partCountAt);
    if (count > PartRecord::maxRanges) {
        return std::nullopt;
    }
    for (std::size_t index = 0; index < count; ++index) {
        const ByteView pair = stored.subspan(partRangesAt + index * partRangeBytes);
        const stream::Range range{loadBig<std::uint64_t>(pair), loadBig<std::uint64_t>(pair, 8)};
        if (range.empty() || range.end > record.size ||
            (index > 0 && range.begin < record.ranges.back().end)) {
            return std::nullopt;
        }
        record.ranges.push_back(range);
    }
    return record;
}

} // namespace bitmend
