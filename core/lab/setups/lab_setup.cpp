#include "core/lab/setups/lab_setup.h"

#include "core/base/error.h"
#include "core/channel/bit_noise.h"
#include "core/codes/catalogue.h"
#include "core/codes/conventions.h"
#include "core/codes/typed_text.h"
#include "core/codes/typed_words.h"
#include "core/lab/sender_report.h"
#include "core/system/qt_bytes.h"
#include "core/system/typed_number.h"

#include <numeric>
#include <utility>

namespace bitmend {
namespace {

std::uint64_t takeSeed(LabSetup& setup) {
    const std::optional<std::uint64_t> seed = typedWholeNumber(qtText(setup.noiseSeed));
    if (!seed) {
        throw Error("the seed is a whole number, not " + inQuotes(setup.noiseSeed));
    }
    setup.noiseSeed = std::to_string(*seed + 1);
    return *seed;
}

std::optional<Experiment> experimentIfReadable(const LabSetup& setup) {
    try {
        return setup.run();
    } catch (const Error&) {
        return std::nullopt;
    }
}

bool hasWords(const LabSetup& setup) {
    const std::optional<Experiment> experiment = experimentIfReadable(setup);
    return experiment && !experiment->words.empty();
}

/// How many bits the text has, if it has nothing else.
std::size_t typedBitCount(std::string_view text) {
    const std::vector<std::size_t> groups =
        text.size() > mostTypedBytes ? std::vector<std::size_t>() : bitGroups(text);
    return std::reduce(groups.begin(), groups.end());
}

/// Fewer bits than this are taken for data, and never for a received word.
constexpr std::size_t minWordBits = 5;

TypedAs typedAs(MessageForm form) {
    return form == MessageForm::Received ? TypedAs::Word : TypedAs::Data;
}

void pose(LabSetup& setup, const Question& question) {
    setup.form = MessageForm::Bits;
    setup.message = question.data;
    setup.flips = question.flips;
    setup.task = question.task;
    setup.word = 0;
    setup.side = question.task == Task::Encode ? Viewpoint::Sender : Viewpoint::Receiver;
    setup.practice = true;
}

std::optional<Offer> offerForText(LabSetup setup) {
    setup.flips.clear();
    setup.form = MessageForm::Received;
    // Any bytes would do as a damaged frame of a CRC.
    if (hasWords(setup) && (!makeCode(setup.code)->shape().shortens() ||
                            setup.run().words[0].outcome != WordOutcome::Detected)) {
        return Offer{"This looks like a word of " + makeCode(setup.code)->title() +
                         ", but is being encoded as text",
                     "Decode it as received", setup};
    }
    setup.form = MessageForm::Hex;
    const std::optional<Experiment> bytes = experimentIfReadable(setup);
    if (bytes && bytes->data.size() > 8 && setup.message.find_first_of(" x") != std::string::npos) {
        return Offer{"This looks like bytes in hex, but is being encoded as text", "Read it as hex", setup};
    }
    return std::nullopt;
}

std::optional<std::string> messageInForm(const Experiment& experiment, MessageForm form) {
    if (form == MessageForm::Received) {
        std::string words;
        for (const WordJourney& word : experiment.words) {
            words += (words.empty() ? "0b" : " 0b") + bitText(word.received.received);
        }
        return words;
    }
    if (form == MessageForm::Bits) {
        return bitText(experiment.data);
    }
    const CodeShape& shape = experiment.code->shape();
    if (experiment.sentKnown && experiment.data.size() % shape.bitsPerByte != 0) {
        return std::nullopt;
    }
    const Bytes bytes = bytesOfBits(experiment.data, shape.order, shape.bitsPerByte);
    if (form == MessageForm::Hex) {
        return toHex(bytes, " ");
    }
    return printable(asText(bytes)) == asText(bytes) ? std::optional(std::string(asText(bytes)))
                                                     : std::nullopt;
}

} // namespace

Experiment LabSetup::run() const {
    return runExperiment(makeCode(code), form, message, flips);
}

void LabSetup::fitTo(const Experiment& experiment) {
    flips.erase(flips.lower_bound(experiment.bitCount()), flips.end());
    word = word < experiment.words.size() ? word : 0;
    side = experiment.sentKnown ? side : Viewpoint::Receiver;
    task = experiment.sentKnown || task != Task::Encode ? task : Task::Decode;
}

void LabSetup::dropLesson() {
    title.clear();
    note.clear();
    questions.clear();
    question = 0;
}

bool LabSetup::sameExperiment(const LabSetup& other) const {
    return code == other.code && form == other.form && message == other.message && flips == other.flips;
}

LabSetup withCode(LabSetup setup, std::string code) {
    setup.code = std::move(code);
    setup.flips.clear();
    setup.word = 0;
    setup.dropLesson();
    const bool asks = setup.practice && setup.form != MessageForm::Received;
    return asks && experimentIfReadable({.code = setup.code}) ? withNewQuestion(setup) : setup;
}

LabSetup withForm(LabSetup setup, MessageForm form) {
    const std::optional<Experiment> before = experimentIfReadable(setup);
    const MessageForm old = std::exchange(setup.form, form);
    if (!before || old == form) {
        return setup;
    }
    // Someone who types bits and then calls them a received word means those very bits.
    if (form == MessageForm::Received && setup.flips.empty() && typedBitCount(setup.message) >= minWordBits) {
        return withFittingCode(setup);
    }
    if (old == MessageForm::Received || form == MessageForm::Received) {
        setup.flips.clear();
    }
    if (old != MessageForm::Text || !experimentIfReadable(setup)) {
        setup.message = messageInForm(*before, form).value_or(setup.message);
    }
    return setup;
}

LabSetup withMessage(LabSetup setup, std::string message) {
    const std::optional<Experiment> before = experimentIfReadable(setup);
    const bool followsTyping = !before || before->words.size() <= 1 || before->code->shape().rowBits != 0 ||
                               setup.form != MessageForm::Bits;
    setup.message = std::move(message);
    if (setup.form == MessageForm::Text && typedBitCount(setup.message) > 0) {
        setup.form = MessageForm::Bits;
    } else if (setup.form == MessageForm::Bits && !experimentIfReadable(setup) &&
               !looksLikeBits(setup.message)) {
        const std::optional<Experiment> code = experimentIfReadable({.code = setup.code});
        const bool symbols = code && code->code->shape().symbolBits > 1 &&
                             setup.message.find_first_not_of("0123456789, ") == std::string::npos;
        const bool prefixed = setup.message.starts_with("0b") || setup.message.starts_with("0x") ||
                              setup.message.starts_with('[');
        setup.form = code && !symbols && !prefixed ? MessageForm::Text : setup.form;
    }
    if (setup.form == MessageForm::Bits || setup.form == MessageForm::Received) {
        setup.flips.clear(); // or the verdict on an old flip would seem to be about these bits
    }
    return followsTyping ? withFittingCode(std::move(setup)) : setup;
}

LabSetup withFittingCode(LabSetup setup) {
    if ((setup.form == MessageForm::Bits || setup.form == MessageForm::Received) &&
        setup.message.size() <= mostTypedBytes) {
        setup.code = sizedFor(setup.code, setup.message, typedAs(setup.form)).value_or(setup.code);
    }
    return setup;
}

std::optional<Offer> offerFor(const LabSetup& setup) {
    const std::optional<Experiment> empty = experimentIfReadable({.code = setup.code});
    if (!empty || setup.form == MessageForm::Hex) {
        return std::nullopt;
    }
    if (setup.form == MessageForm::Text) {
        return offerForText(setup);
    }
    if (const auto other = otherReading(*empty->code, setup.message, typedAs(setup.form))) {
        return Offer{other->reason, "Read it that way", withCode(setup, other->code->name())};
    }
    const std::size_t bits = typedBitCount(setup.message);
    if (setup.form == MessageForm::Received && bits >= minWordBits && !hasWords(setup)) {
        // Several codes share a length, and give different answers.
        const std::string example = hasConventions(setup.code) ? setup.code : "hamming74";
        if (const LabSetup fitting = withCode(setup, hammingCodeOfLength(bits, example)); hasWords(fitting)) {
            return Offer{"This has the length of a word of " + makeCode(fitting.code)->title() +
                             ". If it is of another code, choose that first",
                         "Read it that way", fitting};
        }
    }
    return std::nullopt;
}

LabSetup withNoise(LabSetup setup) {
    BitNoise noise({.rate = typedRate(setup.noiseRate)}, takeSeed(setup));
    for (const std::size_t end = setup.run().bitCount(); noise.peek() < end;) {
        setup.flips.insert(noise.take());
    }
    setup.word = setup.run().worstWord();
    return setup;
}

LabSetup withNewQuestion(LabSetup setup) {
    if (const std::size_t next = setup.question + 1; next < setup.questions.size()) {
        return atQuestion(std::move(setup), next);
    }
    setup.dropLesson();
    pose(setup, randomQuestion(*makeCode(setup.code), takeSeed(setup)));
    return setup;
}

LabSetup questionSheet(const std::string& title, const std::string& code, std::size_t count,
                       std::uint64_t seed) {
    if (count == 0 || count > maxSheetQuestions) {
        throw Error("a sheet has from 1 to " + counted(maxSheetQuestions, "question"));
    }
    const CodePtr made = makeCode(code);
    return atQuestion({.code = made->name(),
                       .noiseSeed = std::to_string(seed),
                       .title = title,
                       .questions = randomQuestions(*made, seed, count)},
                      0);
}

LabSetup atQuestion(LabSetup setup, std::size_t question) {
    pose(setup, setup.questions.at(question));
    setup.question = question;
    return setup;
}

} // namespace bitmend
