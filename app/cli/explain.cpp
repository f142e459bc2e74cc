#include "app/cli/code_options.h"
#include "app/cli/console.h"
#include "core/codes/conventions.h"
#include "core/codes/reed_solomon/reed_solomon_code.h"
#include "core/codes/typed_text.h"
#include "core/codes/word_report.h"
#include "core/lab/sender_report.h"

namespace bitmend {
namespace {

void declareExplain(QCommandLineParser& parser) {
    declareCodeOption(parser);
    parser.addOption({"sender", "WORD is data, as bits, hex bytes or symbols: work its encoding."});
    parser.addOption({"text", "As --sender, but the data is text, whatever it looks like."});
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
    const bool sender = parser.isSet("sender") || parser.isSet("text");
    const std::optional<OtherReading> other =
        parser.isSet("text") ? std::nullopt
                             : otherReading(*code, text, sender ? TypedAs::Data : TypedAs::Word);
    const std::string offer =
        other ? other->reason + ". For that reading, use --code " + other->code->name() : "";
    const std::string report = readArgument("WORD", [&] {
        try {
            return sender ? senderReport(code,
                                         parser.isSet("text") ? MessageForm::Text : likelyForm(*code, text),
                                         text)
                          : wordReport(*code, typedWords(*code, text));
        } catch (const Error& failure) {
            throw Error(failure.what() + (other ? ". " + offer : ""));
        }
    });
    // A sender's report ends with its word, for programs to read.
    const std::string note = other ? offer + '\n' : "";
    printLines(sender ? note + report : report + note);
    return exitSuccess;
}

const CommandRegistration explainCommand({"explain", "Work a received word, or an encoding, step by step.",
                                          53, declareExplain, runExplain});

} // namespace
} // namespace bitmend
