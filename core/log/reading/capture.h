#pragma once

#include "core/base/progress.h"
#include "core/log/index/transfer_log.h"
#include "core/log/log_file.h"
#include "core/log/report/transfer_report.h"

// Opening a saved log, or a capture that another program made. These calls wait on the disk.
namespace bitmend {

/// The transfers in a file: those that Bitmend logged, then any others, each in the order of their start.
struct Capture {
    /// May be empty; a warning then says so.
    std::vector<std::shared_ptr<const TransferLog>> transfers;
    /// About the file as a whole, safe to show: that it ends in mid-packet, say.
    std::vector<std::string> warnings;
    /// Why a part of the file could not be read, if so. What came before that part is listed.
    std::string unreadCause;

    /// The index of the first transfer that is more than a client's question about a file, or else 0.
    std::size_t firstOfInterest() const;
};

/// Coded or plain as the user says, by index in Capture::transfers.
using CodingOverrides = std::map<std::size_t, Coding>;

/// What the user knows better than the capture does.
struct CaptureOverrides {
    CodingOverrides codings;
    std::optional<Coding> coding;      ///< of every transfer that `codings` leaves out
    std::optional<std::uint64_t> size; ///< of every file
    bool keepNuls = false;
    std::string sha256; ///< that every file must have, in lower-case hex; may be empty

    bool operator==(const CaptureOverrides&) const = default;
};

/// Reads pcap or pcapng, which may be compressed with gzip or zstd. Every log comes back ended, keeps the
/// file open, and may be released on any thread. Throws Error naming the cause, or Cancelled.
Capture openCapture(const QString& path, const CaptureOverrides& overrides, Progress& progress);
/// The same for a file that is open already, such as a recording that has no name.
Capture readCapture(const std::shared_ptr<const LogFile>& file, const CaptureOverrides& overrides,
                    Progress& progress);

/// Rebuilds and hashes the file. If that is not whole, the outcome is a failure with the cause.
/// Throws only Cancelled.
TransferReport reportOf(const TransferLog& log, Progress& progress);

} // namespace bitmend
