#include "app/cli/code_options.h"

#include "app/cli/console.h"
#include "core/base/text.h"
#include "core/codes/catalogue.h"

#include <limits>

namespace bitmend {

QString pathOrStandardStream(const QCommandLineParser& parser, const QString& name) {
    const QString path = pathOption(parser, name);
    if (parser.isSet(name) && path.isEmpty()) {
        throw UsageError("--" + name.toStdString() + " needs a file name, or - for the standard stream");
    }
    return path == "-" ? QString() : path;
}

void declareCodeOption(QCommandLineParser& parser) {
    parser.addOption({"code", QString::fromStdString("One of " + codeNameList() + '.'), "CODE"});
}

CodePtr chosenCode(const QCommandLineParser& parser) {
    if (parser.values("code").size() != 1) {
        throw UsageError("give --code once, with one of " + codeNameList());
    }
    return readArgument("--code", [&] { return makeCode(parser.value("code").toStdString()); });
}

void declareStreamOptions(QCommandLineParser& parser) {
    declareCodeOption(parser);
    parser.addOption({{"i", "input"}, "Read this file, not standard input.", "FILE"});
    parser.addOption({{"o", "output"},
                      "Write or replace this file, not standard output. It gets the input's permissions.",
                      "FILE"});
}

void runStreamTool(const QCommandLineParser& parser, const std::function<void(const ByteStream&)>& tool) {
    positionals(parser, {});
    ProgressLine line;
    const ProgressReport report =
        line.report([](std::uint64_t done) { return byteSize(static_cast<double>(done)); });
    streamFiles({pathOrStandardStream(parser, "input"), pathOrStandardStream(parser, "output")}, report,
                tool);
}

std::uint64_t chosenSeed(const QCommandLineParser& parser) {
    return wholeOption(parser, "seed", 0, std::numeric_limits<std::uint64_t>::max()).value_or(1);
}

} // namespace bitmend
