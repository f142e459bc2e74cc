#include "show.h"

#include <core/base/text.h>
#include <core/channel/simulation.h>
#include <core/codes/bits.h>
#include <core/codes/code.h>
#include <core/codes/experiment.h>
#include <core/codes/tabled_code.h>
#include <core/codes/word_source.h>

#include <algorithm>

using namespace bitmend;

namespace {

/// Sends each bit three times. It fills in only the members that the release had.
template <typename Base>
class Thrice : public Base {
public:
    Thrice() : Base("thrice", CodeShape{1, 3}) {}

    std::string description() const override { return "Each bit three times."; }
    Bits encodeWord(const Bits& data) const override { return Bits(3, data[0]); }
    WordDiagnosis diagnose(const Bits& word) const override {
        if (word[0] == word[1] && word[1] == word[2]) {
            return {};
        }
        return {Verdict::Corrected, word[1] == word[2] ? 0U : word[0] == word[2] ? 1U : 2U};
    }
    WordExplanation explain(const Bits& word) const override {
        WordExplanation explained =
            this->outline(word, {{BitRole::Data, "1"}, {BitRole::Check, "2"}, {BitRole::Check, "3"}});
        explained.checks = {{"A", {0, 1}, word[0] != word[1]}, {"B", {0, 2}, word[0] != word[2]}};
        explained.syndrome = std::to_string((word[0] ^ word[1]) * 2 + (word[0] ^ word[2]));
        explained.summary = "The majority wins.";
        return explained;
    }
};

/// The same code straight from Code, with a bulk path of its own.
class ThriceByHand : public Thrice<Code> {
public:
    void encode(ByteView data, ByteSpan wire) const override {
        Bits all;
        for (const std::uint8_t bit : bitsOfBytes(data, BitOrder::HighFirst)) {
            append(all, encodeWord({bit}));
        }
        std::ranges::copy(bytesOfBits(all, BitOrder::HighFirst), wire.begin());
    }
    VerdictCounts decode(ByteView wire, ByteSpan data) const override {
        VerdictCounts counts;
        Bits all;
        for (std::size_t i = 0; i < shape().wordCount(wire.size()); ++i) {
            const WordExplanation word = explain(shape().wordAt(wire, i));
            counts.add(word.verdict);
            append(all, word.data);
        }
        std::ranges::copy(bytesOfBits(all, BitOrder::HighFirst), data.begin());
        return counts;
    }
};

class OneWord : public WordSource {
public:
    explicit OneWord(const WordExplanation& word) : m_row{0, "1", "Word 1", true, word, Hindsight::None} {}

    std::uint64_t countBefore(std::uint64_t end, const WordFilter& filter) const override {
        return end > 0 && filter.passes(m_row.word.verdict, m_row.word.repairedBit) ? 1 : 0;
    }
    std::vector<WordRow> rows(const WordFilter& filter, std::uint64_t skip,
                              std::size_t count) const override {
        return std::vector<WordRow>(skip == 0 ? countBefore(count, filter) : 0, m_row);
    }

private:
    WordRow m_row;
};

void useOwnCode(const CodePtr& code) {
    Bytes wire(code->shape().encodedSize(2));
    Bytes data(2);
    code->encode(asBytes("Hi"), wire);
    wire[0] ^= 0x80U;
    show("own corrected", code->decode(wire, data).corrected);
    show("own code", toHex(wire), asText(data), exactRates(*code, 0.1)->wrong);
    const Experiment experiment = runExperiment(code, MessageForm::Bits, "101", {0, 3, 4});
    for (const WordJourney& word : experiment.words) {
        show("own journey", bitText(word.repaired), bitText(word.received.data), outcomeName(word.outcome));
    }
    const Simulation simulation = simulate({{code}, 0.1, 0.1, 1, 2000}, [](std::uint64_t, std::uint64_t) {});
    show("own simulation", simulation.curves[0][0].repaired.count, simulation.curves[0][0].wrong.count);

    const OneWord source(experiment.words[0].received);
    show("own source", source.rows(WordFilter::damaged(), 0, 5).size(),
         source.countBefore(1, {.repairedBit = 0}), source.countBefore(1, {.repairedBit = 1}),
         WordFilter::damaged().countIn({1, 2, 4}), WordFilter{} == WordFilter::damaged());
}

} // namespace

void useOwnCodes() {
    useOwnCode(std::make_shared<Thrice<TabledCode>>());
    useOwnCode(std::make_shared<ThriceByHand>());
}
