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

/// The flags by which a command chooses its dialect, for messages. That of its default dialect is empty.
struct DialectFlags {
    std::string plain;
    std::string stream;
    std::string tftp; ///< the one that has ruled out a stream
};

/// Throws UsageError if the flag is set and has an obstacle.
void requireNoObstacle(const QCommandLineParser& parser, const std::string& flag,
                       std::optional<Obstacle> obstacle, const DialectFlags& flags);

/// --timeout and --retries.
void declareRetryOptions(QCommandLineParser& parser);
RetryPolicy readRetryPolicy(const QCommandLineParser& parser);

/// --rate and --resume.
void declareStreamChoices(QCommandLineParser& parser);

/// For get and put: the retry policy, the TFTP options, --log, --force and --json.
void declareTransferOptions(QCommandLineParser& parser);
ClientSettings readTransferOptions(const QCommandLineParser& parser, const QString& host,
                                   const TransferKind& kind, const DialectFlags& flags);

/// The writer for --log; null without it. Replacing a file needs --force.
std::shared_ptr<PcapngWriter> openLogOption(const QCommandLineParser& parser);

} // namespace bitmend
