#pragma once

#include "core/log/index/transfer_log.h"
#include "core/log/report/html.h"

// The report's pictures, made of elements and style alone. Each is empty where it would show nothing.
namespace bitmend {

/// What became of each stretch of the file.
Html htmlFileMap(const TransferLog& log);
/// Goodput, and errors, over time.
Html htmlTimelines(const TransferLog& log);
/// Corrections by bit position.
Html htmlRepairChart(const TransferStatus& status);
/// The first damaged words, symbol by symbol. Throws Error.
Html htmlDamagedWords(const std::shared_ptr<const TransferLog>& log);
/// The start and the end of the exchange, as arrows.
Html htmlLadder(const TransferLog& log);

} // namespace bitmend
