#pragma once

#include "app/cli/command.h"
#include "core/session/client.h"
#include "core/session/option_rules.h"
#include "core/session/typed_settings.h"

// The options that the commands which move files have in common. The readers throw UsageError.
namespace bitmend {

/// What one of the typed...() readers makes of an option; unset if that is not given. Throws UsageError.
template <typename Read>
std::optional<std::invoke_result_t<Read, QString>> typedOption(const QCommandLineParser& parser,
                                                               const QString& name, Read read) {
    if (!parser.isSet(name)) {
        return std::nullopt;
    }
    return readAsUsage("--" + name.toStdString() + ' ', [&] { return read(parser.value(name)); });
}

/// Throws UsageError if the flag is set and has an obstacle. `plainFlag` is how this command asks for plain
/// TFTP.
void requireNoObstacle(const QCommandLineParser& parser, const std::string& flag,
                       std::optional<Obstacle> obstacle, const std::string& plainFlag);

/// --timeout and --retries.
void declareRetryOptions(QCommandLineParser& parser);
RetryPolicy readRetryPolicy(const QCommandLineParser& parser);

/// For get and put: the retry policy, the TFTP options, --log, --force and --json.
void declareTransferOptions(QCommandLineParser& parser);
ClientSettings readTransferOptions(const QCommandLineParser& parser, const QString& host,
                                   const TransferKind& kind);

/// The writer for --log; null without it. Replacing a file needs --force.
std::shared_ptr<PcapngWriter> openLogOption(const QCommandLineParser& parser);

} // namespace bitmend
