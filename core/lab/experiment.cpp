#include "core/lab/experiment.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/codes/hamming/syndrome_text.h"
#include "core/codes/symbols.h"
#include "core/codes/typed_bits.h"
#include "core/codes/typed_text.h"
#include "core/codes/word_report.h"

#include <algorithm>
#include <array>

namespace bitmend {
namespace {

Bits messageBits(const Code& code, MessageForm form, std::string_view message) {
    requireTypedSize(message);
    if (form == MessageForm::Bits) {
        // A list such as "1 0 1 1" is bits, unless it has just as many symbols as a word carries.
        const std::optional<Bits> symbols = typedDecimalSymbols(message, code.shape().symbolBits);
        const bool beyondBits = message.find_first_of("23456789") != std::string_view::npos;
        Bits bits = symbols && (beyondBits || symbols->size() == code.shape().dataBits) ? *symbols
                                                                                        : typedBits(message);
        if (bits.size() > mostMessageBits) {
            throw Error("the message has " + counted(bits.size(), "bit") + ", and the limit is " +
                        grouped(mostMessageBits));
        }
        return bits;
    }
    const Bytes bytes =
        form == MessageForm::Hex ? typedBytes(message) : Bytes(message.begin(), message.end());
    if (bytes.size() > mostMessageBits / 8) {
        throw Error("the message has " + counted(bytes.size(), "byte") + ", and the limit is " +
                    grouped(mostMessageBits / 8));
    }
    code.requireEncodable(bytes);
    return bitsOfBytes(bytes, code.shape().order, code.shape().bitsPerByte);
}

TypedWords encodedMessage(const Code& code, MessageForm form, const Bits& data) {
    const CodeShape& shape = code.shape();
    TypedWords encoded;
    std::size_t filled = 0;
    for (std::size_t start = 0; start < data.size(); start += shape.dataBits) {
        const ByteView part = ByteView(data).subspan(start, std::min(shape.dataBits, data.size() - start));
        Bits piece(part.begin(), part.end());
        piece.resize((piece.size() + 7) / 8 * 8);
        while (piece.size() < shape.dataBits) {
            append(piece, bitsOfNumber(shape.fill, 8, shape.order));
        }
        piece.resize(shape.dataBitsFor(part.size()));
        filled = piece.size() - part.size();
        encoded.words.push_back(code.encodeWord(piece));
    }
    encoded.reading = counted(data.size(), "bit");
    if (form != MessageForm::Bits) {
        encoded.reading = counted(data.size() / shape.bitsPerByte, "byte") + " in the order typed, " +
                          (shape.order == BitOrder::LowFirst ? "low bit first," : "high bit first,");
    }
    encoded.reading += " in " + counted(encoded.words.size(), code.terms().word) +
                       (filled == 0 ? "." : " with " + counted(filled, "bit") + " of fill.");
    return encoded;
}

WordJourney journeyOf(const Experiment& experiment, Bits sent, const Flips& flips) {
    WordJourney word{.firstBit = experiment.bitCount(), .sent = std::move(sent)};
    Bits received = word.sent;
    for (auto flip = flips.lower_bound(word.firstBit);
         flip != flips.end() && *flip - word.firstBit < received.size(); ++flip) {
        word.flips.push_back(*flip - word.firstBit);
        received[word.flips.back()] ^= 1U;
    }
    word.received = experiment.code->explain(received);
    word.repaired = repairedWord(word.received);
    constexpr std::array believed{WordOutcome::Intact, WordOutcome::Repaired, WordOutcome::Detected};
    word.outcome =
        experiment.sentKnown
            ? outcomeOf({word.received.verdict, word.received.repairedBit, word.received.repairedBits},
                        word.flips)
            : believed[static_cast<std::size_t>(word.received.verdict)];
    return word;
}

std::string shownMessage(const CodeShape& shape, MessageForm form, const Bits& data) {
    const Bytes bytes = bytesOfBits(data, shape.order, shape.bitsPerByte);
    const std::string_view text = asText(bytes).substr(0, asText(bytes).find_last_not_of('\0') + 1);
    switch (form) {
    case MessageForm::Text:
        return inQuotes(asText(bytes));
    case MessageForm::Hex:
        return toHex(bytes, " ");
    case MessageForm::Received:
        // A word from the middle of a stream need not start on a byte, so its bytes may mean nothing.
        return (text.empty() || printable(text) != text
                    ? ""
                    : inQuotes(text) + (shape.symbolBits == 1 ? ", or in bits " : ", or in symbols ")) +
               writtenBits(data, shape.symbolBits);
    case MessageForm::Bits:
        break;
    }
    return writtenBits(data, shape.symbolBits);
}

/// How the checks lead to a single flip: "the failing checks (P2, P4) point straight at it, 4 + 2 = 6".
std::string failingChecks(const WordExplanation& word) {
    std::string list;
    for (std::size_t i = 0; i < hammingCheckCount(word); ++i) {
        if (word.checks[i].fails) {
            list += (list.empty() ? "" : ", ") + word.checks[i].name;
        }
    }
    if (list.empty()) {
        return "only the overall parity fails";
    }
    const bool adds = word.checks[0].name == "P1" && syndromeSum(word) != word.syndrome;
    return "the failing checks (" + list + ") point straight at it" +
           (adds ? ", as " + syndromeSum(word) : "");
}

/// "3 bits flipped (12, 7, 5)".
std::string flipsInWords(const WordJourney& word) {
    constexpr std::size_t maxListed = 6;
    std::string list;
    for (std::size_t i = 0; i < std::min(word.flips.size(), maxListed); ++i) {
        list += (i == 0 ? "" : ", ") + word.received.places[word.flips[i]].label;
    }
    return counted(word.flips.size(), "bit") + " flipped (" + list +
           (word.flips.size() > maxListed ? ", …)" : ")");
}

} // namespace

std::size_t Experiment::bitCount() const {
    return words.empty() ? 0 : words.back().firstBit + words.back().sent.size();
}

std::size_t Experiment::wordOfBit(std::size_t bit) const {
    return bit / code->shape().wordBits;
}

std::size_t Experiment::worstWord() const {
    const auto worst =
        std::max_element(words.begin(), words.end(), [](const WordJourney& first, const WordJourney& second) {
            return first.outcome < second.outcome;
        });
    return worst - words.begin();
}

std::string Experiment::wordTitle(std::size_t word) const {
    return code->terms().title(word);
}

std::string Experiment::sentence(std::size_t word) const {
    const WordJourney& journey = words[word];
    const WordExplanation& seen = journey.received;
    if (!sentKnown) {
        return seen.summary + " What was sent is unknown here, so this is only what the decoder believes.";
    }
    const CodeTerms terms = code->terms();
    const std::string syndrome = "the " + terms.syndrome + ' ' + seen.syndrome;
    const std::string repair = repairPlaces(*code, seen);
    const bool oneFlip = seen.repairs().size() == 1 && seen.symbolBits == 1;
    switch (journey.outcome) {
    case WordOutcome::Intact:
        return "No bit flipped, so every check passes and the data comes out as it went in.";
    case WordOutcome::Repaired:
        if (!oneFlip) {
            return counted(journey.flips.size(), "bit") + " flipped, at " + repair +
                   ", which is within the code's reach: the decoder undoes the damage, and the data is "
                   "right.";
        }
        return "One bit flipped, at " + repair + ", and " + failingChecks(seen) + ": " +
               (seen.places[seen.repairs().front()].role == BitRole::Data
                    ? "the decoder flips it back, and the data is right."
                    : "it is a check bit, so the data was never harmed.");
    case WordOutcome::Detected:
        if (seen.symbolBits > 1) {
            return flipsInWords(journey) + ". " + seen.summary + " It must be sent again.";
        }
        return flipsInWords(journey) + ": " + syndrome + " shows that the " + terms.word +
               " is damaged, but not where, so it must be sent again.";
    case WordOutcome::Fooled:
        break;
    }
    if (!repair.empty() && !oneFlip) {
        return "Fooled: " + flipsInWords(journey) + ", which looks like lesser damage to another valid " +
               terms.word + ", so the decoder changes " + repair + " and hands over wrong data as repaired.";
    }
    if (!repair.empty()) {
        return "Fooled: " + flipsInWords(journey) + ", which fails the same checks as one flip at " + repair +
               ", so the decoder flips that bit and hands over wrong data as repaired.";
    }
    return "Fooled: " + flipsInWords(journey) + " and made another valid " + terms.word +
           ", so every check passes and wrong data is handed over as clean.";
}

std::string Experiment::tally() const {
    std::string text;
    for (const WordOutcome outcome :
         {WordOutcome::Intact, WordOutcome::Repaired, WordOutcome::Detected, WordOutcome::Fooled}) {
        const auto count = std::count_if(words.begin(), words.end(),
                                         [&](const WordJourney& word) { return word.outcome == outcome; });
        if (count > 0) {
            text += (text.empty() ? "" : ", ") + grouped(count) + ' ' + std::string(outcomeName(outcome));
        }
    }
    return text;
}

Worksheet Experiment::worksheet(std::size_t word, Viewpoint side, bool neighbours) const {
    const auto sheetOf = [&](std::size_t index) {
        const WordJourney& journey = words[index];
        Worksheet sheet =
            code->worksheet(side == Viewpoint::Sender ? journey.sent : journey.received.received, side);
        for (Panel& panel : sheet.panels) {
            for (Cell& cell : panel.cells) {
                cell.bit = cell.bit && side == Viewpoint::Receiver
                               ? std::optional(*cell.bit + journey.firstBit)
                               : std::nullopt;
            }
            if (side == Viewpoint::Receiver && journey.outcome == WordOutcome::Fooled &&
                !panel.footer.text.empty()) {
                panel.footer.text += " (fooled)";
                panel.footer.style = CellStyle::Fooled;
            }
        }
        return sheet;
    };
    Worksheet sheet = sheetOf(word);
    if (code->shape().rowBits == 0 || !neighbours) {
        return sheet;
    }
    std::vector<Panel> frames;
    for (std::size_t index = 0; index < words.size(); ++index) {
        frames.push_back(index == word ? sheet.panels[0] : sheetOf(index).panels[0].finished());
        frames.back().title = wordTitle(index) + (index == word && words.size() > 1 ? " (selected)" : "");
    }
    sheet.panels = std::move(frames);
    return sheet;
}

Experiment runExperiment(CodePtr code, MessageForm form, std::string_view message, const Flips& flips) {
    Experiment experiment{.code = std::move(code), .sentKnown = form != MessageForm::Received};
    const Bits data = experiment.sentKnown ? messageBits(*experiment.code, form, message) : Bits();
    if (experiment.sentKnown ? data.empty() : trimmedText(message).empty()) {
        return experiment;
    }
    TypedWords typed = experiment.sentKnown ? encodedMessage(*experiment.code, form, data)
                                            : typedWords(*experiment.code, message);
    experiment.reading = std::move(typed.reading);
    experiment.repairs = canRepair(*experiment.code);
    Bits output;
    for (Bits& word : typed.words) {
        experiment.words.push_back(journeyOf(experiment, std::move(word), flips));
        append(output, experiment.words.back().received.data);
    }
    if (experiment.sentKnown) {
        output.resize(data.size());
        experiment.outputMatches = output == data;
    }
    experiment.data = experiment.sentKnown ? data : output;
    experiment.output = shownMessage(experiment.code->shape(), form, output);
    return experiment;
}

} // namespace bitmend
