#pragma once

#include "app/cli/command.h"
#include "core/session/client.h"

namespace bitmend {

/// Runs a download or an upload to its end, with progress and Ctrl-C, prints the result as the options of
/// declareTransferOptions() ask, and returns the exit code.
int runTransfer(const QCommandLineParser& parser, const ClientSettings& settings);

} // namespace bitmend
