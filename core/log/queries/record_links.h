#pragma once

#include "core/codes/word_source.h"
#include "core/log/index/transfer_log.h"

// What to show when the user points at a packet, or at a stretch of a transfer.
namespace bitmend {

/// The record itself if it is DATA, or the DATA that an ACK, a NACK or a REPORT answers. Reads only the
/// index.
std::optional<std::uint64_t> dataRecordBehind(const TransferLog& log, std::uint64_t record);

/// Of the words in records `first` up to `end` that pass the filter: the first uncorrectable one, or else the
/// first corrected one, or else the first. Reads from the disk. Throws Error.
std::optional<std::uint64_t> tellingWordIn(const std::shared_ptr<const TransferLog>& log, std::uint64_t first,
                                           std::uint64_t end, const WordFilter& filter);

/// The first time-out in the stretch, or else the record of its telling word, or else `first`.
std::uint64_t tellingRecordIn(const std::shared_ptr<const TransferLog>& log, std::uint64_t first,
                              std::uint64_t end);

} // namespace bitmend
