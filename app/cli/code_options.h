#pragma once

#include "app/cli/command.h"
#include "core/codes/code.h"
#include "core/files/tools/byte_stream.h"

// What the commands that work with a code have in common.
namespace bitmend {

void declareCodeOption(QCommandLineParser& parser);
/// The one code that --code names. Throws UsageError.
CodePtr chosenCode(const QCommandLineParser& parser);

/// The option's path; empty if that is "-" or the option is not given. Throws UsageError.
QString pathOrStandardStream(const QCommandLineParser& parser, const QString& name);

/// --code, -i and -o.
void declareStreamOptions(QCommandLineParser& parser);
/// Runs the tool from -i to -o, with a progress bar, until it ends or the user interrupts it.
void runStreamTool(const QCommandLineParser& parser, const std::function<void(const ByteStream&)>& tool);

/// The value of --seed, or 1.
std::uint64_t chosenSeed(const QCommandLineParser& parser);

} // namespace bitmend
