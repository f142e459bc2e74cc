#pragma once

#include "core/log/index/transfer_log.h"
#include "core/log/reading/icmp_report.h"

// What the packets say of how a transfer ended, where no end has recorded its own outcome.
namespace bitmend {

/// A failure with its likely cause, or a withdrawal. Unset if there is no more to say than whether the blocks
/// make a file. `icmp` is the last report about any of its packets. Throws Error or Cancelled.
std::optional<Outcome> inferOutcome(const TransferLog& log, const std::optional<IcmpReport>& icmp,
                                    Progress& progress);

/// For a whole file: a warning if the receiver was not seen to have all of it. Throws Error or Cancelled.
std::optional<Notice> missingAckWarning(const TransferLog& log, Progress& progress);

} // namespace bitmend
