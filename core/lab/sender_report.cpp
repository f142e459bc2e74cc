#include "core/lab/sender_report.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/codes/conventions.h"
#include "core/codes/symbols.h"
#include "core/codes/typed_bits.h"
#include "core/codes/word_report.h"

#include <algorithm>
#include <array>

namespace bitmend {
namespace {

/// The word in the other ways that its code's users write it.
std::string otherSpellings(const CodeShape& shape, const Bits& word) {
    std::string text;
    if (shape.rowBits != 0) {
        for (std::size_t start = 0; start < word.size(); start += shape.rowBits) {
            text += (start == 0 ? "" : " ") + bitText(ByteView(word).subspan(start, shape.rowBits));
        }
        return reportLine("rows", text);
    }
    if (shape.symbolBits > 1) {
        for (const std::uint8_t symbol : bytesOfBits(word, BitOrder::HighFirst, shape.symbolBits)) {
            text += (text.empty() ? "" : " ") + std::to_string(symbol);
        }
        text = reportLine("symbols", text);
    }
    if (word.size() % 8 == 0 && (shape.shortens() || shape.rightmostFirst)) {
        const Bits sent = shape.rightmostFirst ? Bits(word.rbegin(), word.rend()) : word;
        text += reportLine("bytes", toHex(bytesOfBits(sent, shape.order), " "));
    }
    return text;
}

} // namespace

bool looksLikeBits(std::string_view text) {
    const auto bits = std::ranges::count(text, '0') + std::ranges::count(text, '1');
    const auto blanks = std::ranges::count(text, ' ');
    const bool hexPairs = blanks > 0 && std::ssize(text) == 3 * blanks + 2 && text[2] == ' ';
    return !bitGroups(text).empty() || (!hexPairs && bits > 0 && bits * 4 >= (std::ssize(text) - blanks) * 3);
}

MessageForm likelyForm(const Code& code, std::string_view text) {
    requireTypedSize(text);
    std::vector<DigitRun> runs;
    try {
        runs = digitRuns(text, DigitKind::Either);
    } catch (const Error&) {
        return looksLikeBits(text) ? MessageForm::Bits : MessageForm::Text;
    }
    if (runs.empty() || runs[0].prefix == DigitPrefix::Binary ||
        typedDecimalSymbols(text, code.shape().symbolBits)) {
        return MessageForm::Bits;
    }
    const bool oneOddRun = runs.size() == 1 && runs[0].digits.size() % 2 != 0;
    if (runs[0].prefix == DigitPrefix::Hex) {
        return oneOddRun ? MessageForm::Bits : MessageForm::Hex;
    }
    const bool pairs = runs.size() > 1 &&
                       std::ranges::all_of(runs, [](const DigitRun& run) { return run.digits.size() == 2; });
    const bool onlyBits = !bitGroups(text).empty();
    if (pairs && onlyBits && code.shape().shortens()) {
        throw Error("this could be " + counted(runs.size() * 2, "bit") + " or " +
                    counted(runs.size(), "hex byte") + ": begin with 0b or 0x");
    }
    const bool hasLetters =
        std::ranges::any_of(runs, [](const DigitRun& run) { return std::ranges::max(run.digits) > '9'; });
    if (onlyBits || (!pairs && !hasLetters && looksLikeBits(text))) {
        return MessageForm::Bits;
    }
    return oneOddRun ? MessageForm::Text : MessageForm::Hex;
}

std::string senderReport(const CodePtr& code, MessageForm form, std::string_view data) {
    const Experiment experiment = runExperiment(code, form, data, {});
    if (experiment.words.empty()) {
        throw Error("there is no data to encode");
    }
    constexpr std::array readAs{"Read as text: ", "Read as data: ", "Read as hex: "};
    std::string text = code->name() + ": " + code->description() + '\n' +
                       readAs.at(static_cast<std::size_t>(form)) + experiment.reading + '\n';
    for (std::size_t i = 0; i < experiment.words.size(); ++i) {
        const WordJourney& word = experiment.words[i];
        if (experiment.words.size() > 1) {
            text += "\n== " + experiment.wordTitle(i) + " of " + std::to_string(experiment.words.size()) +
                    " ==\n";
        }
        text += '\n' + worksheetText(code->worksheet(word.sent, Viewpoint::Sender)) + '\n' +
                reportLine("data", writtenBits(word.received.data, code->shape().symbolBits)) +
                otherSpellings(code->shape(), word.sent) + "word: " + bitText(word.sent) + '\n';
    }
    return text;
}

} // namespace bitmend
