#include "core/channel/random.h"
#include "core/codes/catalogue.h"
#include "core/codes/hamming/bulk_kernel.h"
#include "core/codes/reed_solomon/reed_solomon.h"
#include "core/codes/reed_solomon/reed_solomon_code.h"
#include "core/codes/word_report.h"
#include "core/lab/experiment.h"
#include "tests/support/libfec.h"
#include "tests/support/test_registry.h"

#include <numeric>

namespace bitmend::test {

class ReedSolomonTest : public QObject {
    Q_OBJECT

    Random m_random{1};

    /// Any code, in any field. Half are short, so that damage past the limit often meets another codeword.
    ReedSolomon::Parameters randomCode() {
        const std::size_t bits = m_random.chance(0.5) ? 8 : 3 + m_random.below(5);
        const std::size_t order = (std::size_t{1} << bits) - 1;
        const std::size_t size = m_random.chance(0.5) ? order : 2 + m_random.below(order - 1);
        const std::size_t checks =
            1 + m_random.below(std::min<std::size_t>(size - 1, m_random.chance(0.5) ? 6 : 70));
        return {size, size - checks, bits, m_random.below(m_random.chance(0.5) ? 2 : order)};
    }

    Bytes randomWord(const ReedSolomon& codec, std::size_t size) {
        Bytes word(size);
        for (std::uint8_t& symbol : word) {
            symbol = static_cast<std::uint8_t>(m_random.below(1U << codec.parameters().symbolBits));
        }
        codec.encode(word);
        return word;
    }

    /// Changes `errors` symbols and scrambles `erasures` others, whose indices it returns.
    std::vector<std::size_t> damage(Bytes& word, std::size_t bits, std::size_t errors, std::size_t erasures) {
        std::vector<std::size_t> places(word.size());
        std::iota(places.begin(), places.end(), 0);
        for (std::size_t i = 0; i < errors + erasures; ++i) {
            std::swap(places[i], places[i + m_random.below(places.size() - i)]);
            const std::size_t least = i < erasures ? 0 : 1;
            word[places[i]] ^= static_cast<std::uint8_t>(least + m_random.below((1U << bits) - least));
        }
        places.resize(erasures);
        return places;
    }

    static std::size_t distance(const Bytes& first, const Bytes& second) {
        return std::inner_product(first.begin(), first.end(), second.begin(), std::size_t{0}, std::plus(),
                                  std::not_equal_to());
    }

private slots:
    void cleanup() { bulk::useInstructionSet({}); }

    void textbookWords_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("data");
        QTest::addColumn<QString>("checks");
        QTest::newRow("QR") << "rs:26:16"
                            << "32 91 11 120 209 114 220 77 67 64 236 17 236 17 236 17"
                            << "196 35 39 119 235 215 231 226 93 23";
        QTest::newRow("GF(16)") << "rs:15:11:bits=4"
                                << "1 2 3 4 5 6 7 8 9 10 11"
                                << "3 3 12 12";
        QTest::newRow("GF(8)") << "rs:7:3:bits=3:root=1"
                               << "3 4 5"
                               << "3 2 2 4";
    }
    void textbookWords() {
        QFETCH(QString, name);
        QFETCH(QString, data);
        QFETCH(QString, checks);
        const CodePtr code = makeCode(name.toStdString());
        QCOMPARE(code->name(), name.toStdString());
        const Experiment experiment = runExperiment(code, MessageForm::Bits, data.toStdString(), {});
        QCOMPARE(experiment.words.at(0).sent,
                 typedWords(*code, (data + ' ' + checks).toStdString()).words.at(0));
    }

    void repairsUpToItsLimit() {
        for (int round = 0; round < 600; ++round) {
            const ReedSolomon codec(randomCode());
            const std::size_t checks = codec.checkSymbols();
            const Bytes sent = randomWord(codec, checks + 1 + m_random.below(codec.parameters().dataSymbols));
            const std::size_t erasures = m_random.chance(0.5) ? 0 : m_random.below(checks + 1);
            const std::size_t limit = (checks - erasures) / 2;
            for (const std::size_t errors : {limit, m_random.below(limit + 1)}) {
                Bytes word = sent;
                const auto erased = damage(word, codec.parameters().symbolBits, errors, erasures);
                const Verdict expected = word == sent ? Verdict::Clean : Verdict::Corrected;
                QCOMPARE(codec.repair(word, erased), expected);
                QCOMPARE(word, sent);
            }
        }
    }

    void pastItsLimitItRefusesOrGivesANearCodeword() {
        VerdictCounts counts;
        for (int round = 0; round < 600; ++round) {
            const ReedSolomon codec(randomCode());
            const std::size_t checks = codec.checkSymbols();
            Bytes word = randomWord(codec, codec.parameters().wordSymbols);
            const std::size_t erasures = m_random.chance(0.5) ? 0 : m_random.below(checks + 1);
            const std::size_t limit = (checks - erasures) / 2;
            const auto erased = damage(word, codec.parameters().symbolBits, limit + 1, erasures);
            Bytes received = word;
            const Verdict verdict = codec.repair(word, erased);
            counts.add(verdict);
            if (verdict == Verdict::Uncorrectable) {
                QCOMPARE(word, received);
                continue;
            }
            QCOMPARE(codec.decode(word).verdict, Verdict::Clean);
            for (const std::size_t index : erased) {
                received[index] = word[index];
            }
            QVERIFY(distance(word, received) <= limit);
        }
        QVERIFY(counts.corrected > 20 && counts.uncorrectable > 300);
    }

    void agreesWithLibfecInEveryInstructionSet() {
        for (const std::string& set : bulk::instructionSets()) {
            bulk::useInstructionSet(set);
            for (int round = 0; round < 80; ++round) {
                const ReedSolomon codec(round == 0 ? ReedSolomon::Parameters{} : randomCode());
                const Libfec peer(codec.parameters());
                const Bytes ours = randomWord(codec, codec.parameters().wordSymbols);
                Bytes theirs = ours;
                std::ranges::fill(ByteSpan(theirs).last(codec.checkSymbols()), 0);
                peer.encode(theirs);
                QCOMPARE(ours, theirs);

                const std::size_t erasures = m_random.below(codec.checkSymbols() + 1);
                const auto erased = damage(theirs, codec.parameters().symbolBits,
                                           (codec.checkSymbols() - erasures) / 2, erasures);
                Bytes forPeer = theirs;
                QVERIFY(peer.repair(forPeer, erased));
                QCOMPARE(forPeer, ours);
                QVERIFY(codec.repair(theirs, erased) != Verdict::Uncorrectable);
                QCOMPARE(theirs, ours);
            }
        }
    }

    void explainsItsWork() {
        const CodePtr code = makeCode("rs:7:3:bits=3:root=1");
        // 3 4 5 3 2 2 4, with errors of 7 at x⁴ and 4 at x. The locator is (1 + α⁴x)(1 + αx).
        const TypedWords typed = typedWords(*code, "3 4 2 3 2 6 4");
        const std::string report = wordReport(*code, typed);
        VERIFY_CONTAINS(report, "Λ(x) = 1 + 4·x + 7·x²");
        VERIFY_CONTAINS(report, "3 4 5 3 2 2 4 (symbols 2 and 5)");
        const WordExplanation word = code->explain(typed.words[0]);
        QCOMPARE(word.repairedBits, (std::vector<std::size_t>{6, 7, 8, 15}));
        QCOMPARE(word.repairedBit, 6U);
        QCOMPARE(word.findings.back().value, "7 4");

        const Bits fourLost = typedWords(*code, "0 0 0 0 2 2 4").words[0];
        QCOMPARE(withErasures(*code, {0, 1, 2, 3})->explain(fourLost).data, word.data);
        VERIFY_CONTAINS(withErasures(*code, {0, 1, 2, 3, 4})->explain(fourLost).summary, "only 4");
    }

    void aBurstCostsOnlyTheSymbolsThatItTouches() {
        Flips burst;
        for (std::size_t bit = 7; bit < 7 + 121; ++bit) {
            burst.insert(bit);
        }
        const CodePtr code = makeCode("rs:255:223");
        QCOMPARE(runExperiment(code, MessageForm::Text, "Hello", burst).words[0].outcome,
                 WordOutcome::Repaired);
        burst.insert(128);
        QCOMPARE(runExperiment(code, MessageForm::Text, "Hello", burst).words[0].outcome,
                 WordOutcome::Detected);
    }

    void refusesWhatIsNoCode() {
        VERIFY_THROWS_WITH(makeCode("rs:255"), "as in rs:255:223");
        VERIFY_THROWS_WITH(makeCode("rs:223:223"), "both data and checks");
        VERIFY_THROWS_WITH(makeCode("rs:256:223"), "255");
        VERIFY_THROWS_WITH(makeCode("rs:16:11:bits=4"), "at most 15");
        VERIFY_THROWS_WITH(makeCode("rs:7:3:bits=3:root=7"), "0 to 6");
        VERIFY_THROWS_WITH(typedWords(*makeCode("rs:7:3:bits=3"), "3 4 5 3 2 2 8"), "at most 7");
        VERIFY_THROWS_WITH(withErasures(*makeCode("hamming32"), {1}), "cannot use erasures");
        const ReedSolomon codec({7, 3, 3});
        VERIFY_THROWS_WITH((void)codec.decode(Bytes(4)), "5 to 7 symbols");
        VERIFY_THROWS_WITH((void)codec.decode(Bytes(7, 8)), "at most 7");
        VERIFY_THROWS_WITH((void)codec.decode(Bytes(7), std::vector<std::size_t>{7}), "0 to 6");
        VERIFY_THROWS_WITH((void)codec.decode(Bytes(7), std::vector<std::size_t>{2, 2}), "twice");
    }
};
BITMEND_TEST(ReedSolomonTest)

} // namespace bitmend::test

#include "reed_solomon_test.moc"
