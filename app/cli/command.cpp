#include "app/cli/command.h"

#include "core/system/qt_bytes.h"
#include "core/system/typed_number.h"

#include <QFileInfo>

#include <algorithm>

namespace bitmend {
namespace {

std::vector<Command>& registeredCommands() {
    static std::vector<Command> all;
    return all;
}

} // namespace

CommandRegistration::CommandRegistration(const Command& command) {
    std::vector<Command>& all = registeredCommands();
    const auto later = std::find_if(all.begin(), all.end(),
                                    [&](const Command& other) { return other.order > command.order; });
    all.insert(later, command);
}

const std::vector<Command>& commands() {
    return registeredCommands();
}

QStringList positionals(const QCommandLineParser& parser, const QStringList& names) {
    QStringList given = parser.positionalArguments();
    if (given.size() < names.size()) {
        throw UsageError("missing " + names.mid(given.size()).join(" and ").toStdString());
    }
    if (given.size() > names.size()) {
        throw UsageError("unexpected argument " + quotedName(given[names.size()]));
    }
    return given;
}

std::optional<std::uint64_t> wholeOption(const QCommandLineParser& parser, const QString& name,
                                         std::uint64_t least, std::uint64_t most) {
    if (!parser.isSet(name)) {
        return std::nullopt;
    }
    const std::optional<std::uint64_t> value = typedWholeNumber(parser.value(name));
    if (!value || *value < least || *value > most) {
        throw UsageError("--" + name.toStdString() + " takes a whole number from " + grouped(least) + " to " +
                         grouped(most) + ", not " + quotedName(parser.value(name)));
    }
    return value;
}

QString pathOption(const QCommandLineParser& parser, const QString& name) {
    return diskPath(parser.value(name));
}

Overwrite overwriteOption(const QCommandLineParser& parser) {
    return parser.isSet("force") ? Overwrite::Allow : Overwrite::Refuse;
}

void requireForceToReplace(const QCommandLineParser& parser, const QString& path) {
    if (QFileInfo(path).isFile() && !parser.isSet("force")) {
        throw Error(quotedName(path) + " already exists; --force replaces it");
    }
}

} // namespace bitmend
