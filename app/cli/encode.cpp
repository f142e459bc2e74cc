#include "app/cli/code_options.h"
#include "app/cli/console.h"
#include "core/files/tools/file_coding.h"

namespace bitmend {
namespace {

int runEncode(const QCommandLineParser& parser) {
    const CodePtr code = chosenCode(parser);
    EncodeResult result;
    runStreamTool(parser, [&](const ByteStream& stream) { result = encodeStream(*code, stream); });
    if (result.needsSize) {
        printMessage("the input ends in bytes that look like padding: decode with --size " +
                     std::to_string(result.bytesRead) + " to keep them");
    }
    return exitSuccess;
}

const CommandRegistration encodeCommand({"encode", "Add a code's check bits to a file.", 50,
                                         declareStreamOptions, runEncode});

} // namespace
} // namespace bitmend
