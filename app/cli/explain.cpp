#include "app/cli/code_options.h"
#include "app/cli/console.h"
#include "core/codes/word_report.h"

namespace bitmend {
namespace {

void declareExplain(QCommandLineParser& parser) {
    declareCodeOption(parser);
    parser.addPositionalArgument("WORD",
                                 "Bits, a number such as 0x894b0188, or wire bytes such as 88 01 4b 89.");
}

int runExplain(const QCommandLineParser& parser) {
    const CodePtr code = chosenCode(parser);
    if (parser.positionalArguments().isEmpty()) {
        throw UsageError("missing WORD");
    }
    const std::string text = parser.positionalArguments().join(' ').toStdString();
    printLines(wordReport(*code, readArgument("WORD", [&] { return typedWords(*code, text); })));
    return exitSuccess;
}

const CommandRegistration explainCommand({"explain", "Work a received word check by check.", 53,
                                          declareExplain, runExplain});

} // namespace
} // namespace bitmend
