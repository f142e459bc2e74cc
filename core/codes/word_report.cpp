#include "core/codes/word_report.h"

#include "core/base/text.h"
#include "core/codes/symbols.h"

#include <algorithm>

namespace bitmend {
namespace {

std::string reportOnWord(const Code& code, const WordExplanation& word) {
    std::string received = writtenBits(word.received, word.symbolBits);
    if (code.shape().rightmostFirst) {
        received += " = 0x" + toHex(bytesOfBits(word.received, BitOrder::HighFirst));
    }
    std::string text = worksheetText(code.worksheet(word.received, Viewpoint::Receiver)) + '\n' +
                       reportLine("received", received) + reportLine(code.terms().syndrome, word.syndrome) +
                       reportLine("verdict", std::string(verdictName(word.verdict)));
    if (!word.repairs().empty()) {
        text += reportLine("repaired", writtenBits(repairedWord(word), word.symbolBits) + " (" +
                                           repairPlaces(code, word) + ')');
    }
    const bool doubtful = word.verdict == Verdict::Uncorrectable;
    return text +
           reportLine("data", writtenBits(word.data, word.symbolBits) + (doubtful ? " (as received)" : "")) +
           word.summary + '\n';
}

} // namespace

std::string reportLine(std::string label, const std::string& value) {
    label += ':';
    label.resize(std::max<std::size_t>(label.size() + 1, 11), ' ');
    return label + value + '\n';
}

std::string wordReport(const Code& code, const TypedWords& typed) {
    std::string text = code.name() + ": " + code.description() + '\n' + typed.reading + '\n';
    Bits data;
    for (std::size_t i = 0; i < typed.words.size(); ++i) {
        if (typed.words.size() > 1) {
            text += "\n== " + code.terms().word + ' ' + std::to_string(i + 1) + " of " +
                    std::to_string(typed.words.size()) + " ==\n";
        }
        const WordExplanation word = code.explain(typed.words[i]);
        text += '\n' + reportOnWord(code, word);
        append(data, word.data);
    }
    const Bytes bytes = bytesOfBits(data, code.shape().order, code.shape().bitsPerByte);
    if (!bytes.empty() && (code.shape().symbolBits == 1 || code.shape().symbolBits == 8)) {
        text += '\n' + reportLine("bytes", toHex(bytes, " ")) + reportLine("text", inQuotes(asText(bytes)));
    }
    return text;
}

} // namespace bitmend
