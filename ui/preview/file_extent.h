#pragma once

#include "core/log/index/transfer_log.h"

namespace bitmend {

/// As much of a transfer's file as its first records hold.
struct FileExtent {
    std::shared_ptr<const TransferLog> log; ///< may be null
    std::uint64_t records = 0;
    std::uint64_t bytes = 0; ///< at most: it counts padding, and blocks after a gap
    bool ended = false;      ///< padding can be told only at the end

    bool sameBytesAs(const FileExtent& other) const {
        return log == other.log && bytes == other.bytes && ended == other.ended;
    }
};

} // namespace bitmend
