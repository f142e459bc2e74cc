#pragma once

#include "core/log/index/transfer_log.h"

namespace bitmend {

/// What became of some bytes of the file. Where several apply, the one that comes later in this list is
/// given.
enum class ByteFate : std::uint8_t {
    Kept, ///< from an earlier run
    Clean,
    Repaired,
    Resent,
    Unconfirmed, ///< only in a sender's log: sent, and not yet answered
    Missing,
};

/// "kept from an earlier run", "arrived clean", "repaired", "resent", "not yet confirmed", "missing".
std::string_view fateName(ByteFate fate);

/// One stretch of the file.
struct MapCell {
    std::uint64_t begin = 0;
    std::uint64_t end = 0;
    ByteFate fate = ByteFate::Missing;
    std::optional<std::uint64_t> record; ///< the DATA that best shows that fate, if any holds these bytes
};

/// The file as of the first `recordLimit` records, in at most `maxCells` stretches of one length. A file of
/// unknown size is mapped as far as it has come. It reads the whole index, but not the disk. Throws
/// Cancelled.
std::vector<MapCell> mapOfFile(const TransferLog& log, std::size_t maxCells, std::uint64_t recordLimit,
                               Progress& progress);

} // namespace bitmend
