#include "app/cli/code_options.h"
#include "app/cli/console.h"
#include "core/files/tools/file_coding.h"

namespace bitmend {
namespace {

void declareDecode(QCommandLineParser& parser) {
    declareStreamOptions(parser);
    parser.addOption({"size", "The data's exact size in bytes, where encode asked for it.", "N"});
}

int runDecode(const QCommandLineParser& parser) {
    const CodePtr code = chosenCode(parser);
    const std::optional<std::uint64_t> size = wholeOption(parser, "size", 0, maxStreamBytes);
    DecodeResult result;
    runStreamTool(parser, [&](const ByteStream& stream) { result = decodeStream(*code, stream, size); });
    printMessage(result.summary(*code));
    if (result.words.uncorrectable > 0) {
        printMessage(result.damageWarning(*code));
        return exitFailure;
    }
    if (const std::optional<std::string> doubt = result.doubt(*code)) {
        printMessage("warning: " + *doubt);
    }
    return exitSuccess;
}

const CommandRegistration decodeCommand({"decode",
                                         "Check and repair an encoded file, and give its data back.", 51,
                                         declareDecode, runDecode});

} // namespace
} // namespace bitmend
