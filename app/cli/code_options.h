#pragma once

#include "app/cli/command.h"
#include "core/codes/code.h"
#include "core/files/byte_stream.h"

// What the commands that work with a code have in common.
namespace bitmend {

/// Runs `read` on something from the command line, and makes any Error of it a UsageError about `what`.
template <typename Read>
auto readArgument(const std::string& what, Read read) {
    try {
        return read();
    } catch (const Error& failure) {
        throw UsageError(what + ": " + failure.what());
    }
}

void declareCodeOption(QCommandLineParser& parser);
/// The one code that --code names. Throws UsageError.
CodePtr chosenCode(const QCommandLineParser& parser);

/// --code, -i and -o.
void declareStreamOptions(QCommandLineParser& parser);
/// Runs the tool from -i to -o, with a progress bar, until it ends or the user interrupts it.
void runStreamTool(const QCommandLineParser& parser, const std::function<void(const ByteStream&)>& tool);

/// The value of --seed, or 1.
std::uint64_t chosenSeed(const QCommandLineParser& parser);

} // namespace bitmend
