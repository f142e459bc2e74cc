#pragma once

#include "core/base/progress.h"
#include "core/log/log_file.h"

namespace bitmend {

/// The pcap or pcapng bytes of a file.
struct UnpackedCapture {
    std::shared_ptr<const LogFile> frames;
    bool endsEarly = false; ///< the compressed data broke off before its end
};

/// Unpacks a gzip or Zstandard file into a temporary one, and returns any other as it is. Throws Error or
/// Cancelled.
UnpackedCapture unpackCapture(const std::shared_ptr<const LogFile>& file, Progress& progress);

} // namespace bitmend
