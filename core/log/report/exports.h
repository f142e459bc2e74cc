#pragma once

#include "core/base/progress.h"
#include "core/log/index/transfer_log.h"

// Transfers written out for other programs and for people. Each call waits on the disk and puts a whole file
// in place of any at `path`, but never of the capture itself. On Error or Cancelled it leaves nothing.
namespace bitmend {

using TransferLogs = std::vector<std::shared_ptr<const TransferLog>>;

/// The object that `inspect --json` prints.
void exportJson(const TransferLogs& logs, const QString& path, Progress& progress);

/// One row for each codeword received. A plain transfer has none.
void exportCsv(const TransferLogs& logs, const QString& path, Progress& progress);

/// One page that loads nothing and runs no script.
void exportHtml(const TransferLogs& logs, const QString& path, Progress& progress);

} // namespace bitmend
