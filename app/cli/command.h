#pragma once

#include "core/base/error.h"
#include "core/system/output_file.h"

#include <QCommandLineParser>

#include <cstdint>
#include <optional>
#include <vector>

namespace bitmend {

constexpr int exitSuccess = 0;
constexpr int exitFailure = 1;
constexpr int exitUsage = 2;

/// The command line itself is wrong. Ends the program with exitUsage; any other Error with exitFailure.
class UsageError : public Error {
public:
    using Error::Error;
};

/// One command of bitmend-cli.
struct Command {
    const char* name;
    const char* summary;
    int order; ///< its place in the help
    /// Adds the command's options and positional arguments.
    void (*declare)(QCommandLineParser& parser);
    int (*run)(const QCommandLineParser& parser);
};

/// A command's file defines one of these, which is all that it takes to add the command.
struct CommandRegistration {
    explicit CommandRegistration(const Command& command);
};

/// In the order of the help.
const std::vector<Command>& commands();

/// Runs `read`, and makes any Error of it a UsageError whose text begins with `lead`.
template <typename Read>
auto readAsUsage(const std::string& lead, Read read) {
    try {
        return read();
    } catch (const Error& failure) {
        throw UsageError(lead + failure.what());
    }
}

/// The same for an error that is a sentence of its own about `what`.
template <typename Read>
auto readArgument(const std::string& what, Read read) {
    return readAsUsage(what + ": ", read);
}

/// The positional arguments, which must be as many as `names`. Throws UsageError.
QStringList positionals(const QCommandLineParser& parser, const QStringList& names);

/// The option's value, if it was given. Throws UsageError unless it is a whole number in the range.
std::optional<std::uint64_t> wholeOption(const QCommandLineParser& parser, const QString& name,
                                         std::uint64_t least, std::uint64_t most);

/// The value of an option that names a file or a folder.
QString pathOption(const QCommandLineParser& parser, const QString& name);

/// What --force says of files that exist.
Overwrite overwriteOption(const QCommandLineParser& parser);

/// Throws Error if a file is at the path and --force is not set.
void requireForceToReplace(const QCommandLineParser& parser, const QString& path);

} // namespace bitmend
