#include "app/cli/code_options.h"
#include "app/cli/console.h"
#include "core/codes/reed_solomon/reed_solomon_code.h"
#include "core/codes/typed_text.h"
#include "core/codes/word_report.h"

namespace bitmend {
namespace {

void declareExplain(QCommandLineParser& parser) {
    declareCodeOption(parser);
    parser.addOption({"erased",
                      "For Reed-Solomon: the symbols known to be unreliable, counted from 0, as in 2,5.",
                      "LIST"});
    parser.addPositionalArgument("WORD",
                                 "Bits, a number such as 0x894b0188, or wire bytes such as 88 01 4b 89.");
}

CodePtr withErasedOption(const CodePtr& code, const QCommandLineParser& parser) {
    if (!parser.isSet("erased")) {
        return code;
    }
    return readArgument("--erased", [&] {
        std::vector<std::size_t> symbols;
        const std::size_t last = code->shape().wordBits / code->shape().symbolBits - 1;
        for (const QString& item :
             parser.values("erased").join(' ').replace(',', ' ').split(' ', Qt::SkipEmptyParts)) {
            symbols.push_back(typedNumber(item.toStdString(), "a symbol's index", 0, last));
        }
        return withErasures(*code, std::move(symbols));
    });
}

int runExplain(const QCommandLineParser& parser) {
    const CodePtr code = withErasedOption(chosenCode(parser), parser);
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
