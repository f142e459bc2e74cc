#pragma once

#include "app/cli/command.h"
#include "core/net/client.h"

// The options that the commands which move files have in common. The readers throw UsageError.
namespace bitmend {

constexpr unsigned mostRetries = 10000;

/// The option's value, if it was given: from a millisecond to an hour.
std::optional<Duration> secondsOption(const QCommandLineParser& parser, const QString& name);

/// --timeout and --retries.
void declarePatienceOptions(QCommandLineParser& parser, const Patience& defaults);
Patience readPatience(const QCommandLineParser& parser, Patience defaults);

/// For get and put: patience, the TFTP options, --log, --force and --json.
void declareTransferOptions(QCommandLineParser& parser);
ClientSettings readTransferOptions(const QCommandLineParser& parser, const QString& host, Mode mode);

/// The writer for --log; null without it. Replacing a file needs --force.
std::shared_ptr<PcapngWriter> openLogOption(const QCommandLineParser& parser);

/// Throws Error if something is at the path and --force is not set.
void requireForceToReplace(const QCommandLineParser& parser, const QString& path);

} // namespace bitmend
