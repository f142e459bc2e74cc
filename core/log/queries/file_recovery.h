#pragma once

#include "core/base/progress.h"
#include "core/log/index/transfer_log.h"
#include "core/system/output_file.h"

// The transferred file, read back out of a log. Both calls wait on the disk.
namespace bitmend {

/// Rebuilds the whole file and saves it at `path`, or with an empty path only hashes it. Returns a complete
/// outcome. Throws Error, and writes nothing, unless the log holds the whole file and that matches the size
/// and the hash which the user stated, or else the log recorded.
Outcome recoverFile(const TransferLog& log, const QString& path, Overwrite overwrite, Progress& progress);

/// Up to `length` decoded bytes from `offset` on, for a preview: they stop at the first byte that the first
/// `recordLimit` records lack. Padding is left off where it can be told; netascii stays as sent.
Bytes previewBytes(const TransferLog& log, std::uint64_t offset, std::size_t length,
                   std::uint64_t recordLimit);

} // namespace bitmend
