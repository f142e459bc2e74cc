#include "core/channel/simulation.h"
#include "core/codes/word_report.h"
#include "core/codes/word_source.h"
#include "core/lab/experiment.h"
#include "core/lab/practice.h"
#include "tests/support/test_registry.h"

#include <algorithm>
#include <cmath>

namespace bitmend::test {

/// Sends one bit several times and takes a vote. Five copies repair two flips.
class RepetitionCode : public Code {
public:
    enum class Style : std::uint8_t { Current, WithoutChecks, OnlyRepairedBit };

    explicit RepetitionCode(std::size_t copies, Style style = Style::Current)
        : Code("repeat", {.dataBits = 1, .wordBits = copies}), m_style(style) {}

    std::string description() const override { return "A repetition code."; }
    Bits encodeWord(const Bits& data) const override { return Bits(shape().wordBits, data[0]); }

    WordDiagnosis diagnose(const Bits& word) const override {
        const auto ones = static_cast<std::size_t>(std::count(word.begin(), word.end(), 1));
        if (ones * 2 == word.size()) {
            return {Verdict::Uncorrectable};
        }
        std::vector<std::size_t> outvoted;
        for (std::size_t i = 0; i < word.size(); ++i) {
            if ((word[i] != 0) != (ones * 2 > word.size())) {
                outvoted.push_back(i);
            }
        }
        if (m_style != Style::OnlyRepairedBit || outvoted.empty()) {
            return WordDiagnosis::repairing(outvoted);
        }
        WordDiagnosis found;
        found.verdict = Verdict::Corrected;
        found.repairedBit = outvoted[0];
        return found;
    }

    WordExplanation explain(const Bits& word) const override {
        std::vector<BitPlace> places;
        for (std::size_t i = 0; i < word.size(); ++i) {
            places.push_back({i == 0 ? BitRole::Data : BitRole::Check, std::to_string(i)});
        }
        WordExplanation explanation = outline(word, places);
        for (std::size_t i = 1; i < word.size() && m_style != Style::WithoutChecks; ++i) {
            explanation.checks.push_back({"C" + std::to_string(i), {0, i}, word[0] != word[i]});
            explanation.syndrome += word[0] != word[i] ? '1' : '0';
        }
        return explanation;
    }

    void encode(ByteView /*data*/, ByteSpan /*wire*/) const override { throw Error("words only"); }
    VerdictCounts decode(ByteView /*wire*/, ByteSpan /*data*/) const override { throw Error("words only"); }

private:
    Style m_style;
};

class SeveralRepairsTest : public QObject {
    Q_OBJECT

    const CodePtr m_five = std::make_shared<RepetitionCode>(5);

private slots:
    void theLabSeesTwoFlipsRepaired() {
        const Experiment two = runExperiment(m_five, MessageForm::Bits, "1", {0, 3});
        QCOMPARE(two.words[0].outcome, WordOutcome::Repaired);
        QCOMPARE(two.words[0].repaired, Bits(5, 1));
        QVERIFY(two.outputMatches);
        VERIFY_CONTAINS(two.sentence(0), "bit 0 and bit 3");
        const std::vector<Band> bands = two.worksheet(0, Viewpoint::Receiver, false).panels[0].bands;
        QCOMPARE(std::ranges::count(bands, BandStyle::Hit, &Band::style), 2);

        const Experiment three = runExperiment(m_five, MessageForm::Bits, "1", {0, 1, 3});
        QCOMPARE(three.words[0].outcome, WordOutcome::Fooled);
        VERIFY_CONTAINS(three.sentence(0), "bit 2 and bit 4");
    }

    void reportsFiltersAndPracticeKnowBothBits() {
        const Bits word = bitsOfText("01010");
        VERIFY_CONTAINS(wordReport(*m_five, {{word}, ""}), "00000 (bit 1 and bit 3)");
        QVERIFY(WordFilter{.repairedBit = 3}.passes(m_five->diagnose(word)));
        QVERIFY(!WordFilter{.repairedBit = 2}.passes(m_five->diagnose(word)));
        for (const char* right : {"1 3", "3,1", "bits 1 and 3", "bit 3, bit 1"}) {
            QVERIFY2(markReply(*m_five, m_five->explain(word), "1010", right).right(), right);
        }
        for (const char* wrong : {"1", "13", "1 2 3", "none"}) {
            QVERIFY2(!markReply(*m_five, m_five->explain(word), "1010", wrong).bitRight, wrong);
        }
    }

    void exactRatesCountEveryRepair() {
        for (const double p : {1e-9, 0.1}) {
            const auto pattern = [p](int flips, int bits) {
                return std::pow(p, flips) * std::pow(1 - p, bits - flips);
            };
            const FrameRates rates = exactRates(RepetitionCode(6), p).value();
            QCOMPARE(rates.repaired / (6 * pattern(1, 6) + 15 * pattern(2, 6)), 1.0);
            QCOMPARE(rates.detected / (20 * pattern(3, 6)), 1.0);
            QCOMPARE(rates.wrong / (15 * pattern(4, 6) + 6 * pattern(5, 6) + pattern(6, 6)), 1.0);
        }
        QVERIFY(!exactRates(RepetitionCode(5, RepetitionCode::Style::WithoutChecks), 0.1));
    }

    void theSimulationCountsEveryRepair() {
        const SimulatedPoint point = simulate({{m_five}, 0.1, 0.1, 1, 20'000}, {}).curves[0][0];
        QCOMPARE(point.exact.value().wrong, 0.00856);
        QVERIFY(std::abs(point.wrong.share - 0.00856) < 0.002);
        QVERIFY(std::abs(point.repaired.share - 0.40095) < 0.01);
    }

    void aCodeMaySetOnlyRepairedBit() {
        const CodePtr three = std::make_shared<RepetitionCode>(3, RepetitionCode::Style::OnlyRepairedBit);
        const Experiment experiment = runExperiment(three, MessageForm::Bits, "1", {0});
        QCOMPARE(experiment.words[0].outcome, WordOutcome::Repaired);
        QVERIFY(experiment.outputMatches);
        QCOMPARE(exactRates(*three, 0.1).value().repaired, 0.243);

        // A code that wraps another may move or withdraw the repair that it was given.
        WordDiagnosis found{Verdict::Corrected, 2};
        QCOMPARE(found.repairedBits, std::vector<std::size_t>{2});
        found.repairedBit = 5;
        QCOMPARE(found.repairs()[0], 5U);
        found.repairedBit.reset();
        found.verdict = Verdict::Uncorrectable;
        QVERIFY(found.repairs().empty());
    }
};
BITMEND_TEST(SeveralRepairsTest)

} // namespace bitmend::test

#include "several_repairs_test.moc"
