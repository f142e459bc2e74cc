#pragma once

#include "core/log/index/transfer_log.h"
#include "core/system/output_file.h"

// The codewords of a transfer as CSV (RFC 4180).
namespace bitmend {

/// A stream's code changes from packet to packet, so a table with a stream in it has one more column.
enum class CodeColumn : std::uint8_t { Without, With };

std::string wordTableHeader(CodeColumn column);

/// Writes a row for each word. `transfer` fills the first column. Throws Error or Cancelled.
void writeWordTable(OutputFile& file, const TransferLog& log, std::size_t transfer, CodeColumn column,
                    Progress& progress);

} // namespace bitmend
