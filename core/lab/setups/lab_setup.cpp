#include "core/lab/setups/lab_setup.h"

#include "core/base/error.h"
#include "core/channel/bit_noise.h"
#include "core/codes/catalogue.h"
#include "core/codes/typed_text.h"
#include "core/system/qt_bytes.h"
#include "core/system/typed_number.h"

#include <bit>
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

/// The code whose words have as many bits as the text, if that is nothing but bits and blanks.
std::optional<std::string> hammingCodeFor(std::string_view text) {
    constexpr std::size_t minTellingBits = 5; // "101" may well be text
    std::size_t bits = 0;
    for (; (text = trimmedText(text)).starts_with('0') || text.starts_with('1'); text.remove_prefix(1)) {
        ++bits;
    }
    if (bits < minTellingBits || !text.empty()) {
        return std::nullopt;
    }
    // A Hamming word's length is never a power of two, so such a word must have an overall parity bit.
    const auto checks = static_cast<std::size_t>(std::bit_width(bits));
    return (std::has_single_bit(bits) ? "secded:" : "hamming:") + std::to_string(bits - checks);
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
}

void LabSetup::dropLesson() {
    title.clear();
    note.clear();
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
    if (old == MessageForm::Received || form == MessageForm::Received) {
        setup.flips.clear();
    }
    if (old != MessageForm::Text || !experimentIfReadable(setup)) {
        setup.message = messageInForm(*before, form).value_or(setup.message);
    }
    return setup;
}

std::optional<LabSetup> asReceivedWord(LabSetup setup) {
    if (setup.form == MessageForm::Received ? experimentIfReadable(setup).has_value()
                                            : setup.form != MessageForm::Text) {
        return std::nullopt;
    }
    setup.form = MessageForm::Received;
    setup.flips.clear();
    const auto decodes = [](const LabSetup& candidate) {
        const std::optional<Experiment> experiment = experimentIfReadable(candidate);
        return experiment && !experiment->words.empty();
    };
    if (const auto code = hammingCodeFor(setup.message); code && !decodes(setup)) {
        setup = withCode(setup, *code);
    }
    return decodes(setup) ? std::optional(setup) : std::nullopt;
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
    constexpr std::size_t bitsToDivideByHand = 8;
    constexpr std::array flipCounts{0U, 1U, 1U, 1U, 1U, 2U};
    const CodeShape shape = makeCode(setup.code)->shape();
    Random random(takeSeed(setup));
    const bool divides = shape.shortens() && shape.rowBits == 0;
    Bits data(divides ? bitsToDivideByHand : shape.dataBits);
    for (std::uint8_t& bit : data) {
        bit = random.chance(0.5) ? 1 : 0;
    }
    setup.form = MessageForm::Bits;
    setup.message = bitText(data);
    setup.flips.clear();
    const std::size_t wordBits = setup.run().bitCount();
    for (const std::size_t count = flipCounts[random.below(flipCounts.size())]; setup.flips.size() < count;) {
        setup.flips.insert(random.below(wordBits));
    }
    setup.word = 0;
    setup.side = Viewpoint::Receiver;
    setup.practice = true;
    setup.dropLesson();
    return setup;
}

} // namespace bitmend
