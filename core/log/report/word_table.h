#pragma once

#include "core/log/index/transfer_log.h"
#include "core/system/output_file.h"

// The codewords of a transfer as CSV (RFC 4180).
namespace bitmend {

constexpr std::string_view wordTableHeader =
    "transfer,name,packet,seconds,block,resent,word,received,syndrome,verdict,position,data\r\n";

/// Writes a row for each word. `transfer` fills the first column. Throws Error or Cancelled.
void writeWordTable(OutputFile& file, const TransferLog& log, std::size_t transfer, Progress& progress);

} // namespace bitmend
