#include "core/codes/catalogue.h"
#include "core/lab/experiment.h"
#include "core/lab/practice.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

class ExperimentTest : public QObject {
    Q_OBJECT

    static Experiment run(const char* code, MessageForm form, const std::string& message,
                          const Flips& flips = {}) {
        return runExperiment(makeCode(code), form, message, flips);
    }

    static Marking mark(const char* code, const char* data, const Flips& flips, const char* syndrome,
                        const char* bit) {
        const Experiment experiment = run(code, MessageForm::Bits, data, flips);
        return markReply(*experiment.code, experiment.words[0].received, syndrome, bit);
    }

private slots:
    void eachWordHasItsOwnOutcome() {
        const Experiment experiment =
            run("hamming32", MessageForm::Text, "Hi There, Bob", {52, 64, 65, 97, 98, 99});
        QCOMPARE(experiment.tally(), "1 clean, 1 corrected, 1 uncorrectable, 1 fooled");
        QCOMPARE(experiment.worstWord(), 3U);
        QCOMPARE(experiment.words[1].repaired, experiment.words[1].sent);
        QVERIFY(!experiment.outputMatches);
        VERIFY_CONTAINS(experiment.sentence(1),
                        "position 12, and the failing checks (P4, P8) point straight at it, as 8 + 4 = 12");
        VERIFY_CONTAINS(experiment.sentence(2), "2 bits flipped (32, 31)");
        VERIFY_CONTAINS(
            experiment.sentence(3),
            "Fooled: 3 bits flipped (31, 30, 29), which fails the same checks as one flip at position 28");
    }

    void theMessageComesOutAsItWasTyped() {
        QCOMPARE(run("hamming32", MessageForm::Text, "Hi There", {3}).output, "\"Hi There\"");
        QCOMPARE(run("parity9x9:odd", MessageForm::Hex, "00 FF 20", {3}).output, "00 ff 20");
        QCOMPARE(run("hamming:7", MessageForm::Bits, "1011 0011", {3}).output, "10110011");
        QCOMPARE(run("parity7x8", MessageForm::Text, "a\x1b").output, "\"a\\x1b\"");
        VERIFY_CONTAINS(run("hamming:7", MessageForm::Bits, "1011 0011").reading,
                        "2 words with 6 bits of fill");
    }

    void theWordsAreThoseOfAFile() {
        for (const char* name : {"hamming32", "hamming84", "secded:5", "parity7x8", "parity9x9:fill=#",
                                 "crc:1011:frame=4", "crc32"}) {
            const Experiment experiment = run(name, MessageForm::Text, "Hello, world!");
            const CodeShape& shape = experiment.code->shape();
            Bytes wire(shape.encodedSize(13));
            experiment.code->encode(asBytes("Hello, world!"), wire);
            QCOMPARE(experiment.words.size(), shape.wordCount(wire.size()));
            for (std::size_t i = 0; i < experiment.words.size(); ++i) {
                QCOMPARE(experiment.words[i].sent, shape.wordAt(wire, i));
            }
        }
    }

    void aReceivedWordIsNeverCalledFooled() {
        const Experiment experiment = run("hamming32", MessageForm::Received, "0x894b0188", {1, 2, 3});
        QVERIFY(!experiment.sentKnown);
        QCOMPARE(experiment.words[0].outcome, WordOutcome::Repaired);
    }

    void theMessageHasALimit() {
        QCOMPARE(run("hamming32", MessageForm::Text, std::string(256, 'x')).words.size(), 79U);
        VERIFY_THROWS_WITH(run("hamming32", MessageForm::Text, std::string(257, 'x')), "the limit is 256");
        VERIFY_THROWS_WITH(run("crc8", MessageForm::Bits, std::string(2049, '1')), "the limit is 2,048");
        QVERIFY(run("crc8", MessageForm::Received, " ").words.empty());
    }

    void rightRepliesInAnySpelling() {
        for (const char* syndrome : {"6", "0110", "110", "0b110", " 0 1 1 0 "}) {
            QVERIFY2(mark("hamming:7", "1011001", {5}, syndrome, "Position 6").right(), syndrome);
        }
        QVERIFY(mark("hamming:7", "1011001", {}, "0", "none").right());
        QVERIFY(mark("secded:7", "1011001", {6, 9}, "5", "uncorrectable").right());
        QVERIFY(mark("hamming84", "1110", {6}, "0010", "bit 6").right());
        QVERIFY(mark("parity9x9", "1", {31}, "row 3, column 4", "3,4").right());
        QVERIFY(mark("crc:1011", "111101", {7}, "010", "None").right());
    }

    void wrongRepliesAreToldApart() {
        VERIFY_CONTAINS(mark("hamming:7", "1011001", {5}, "6", "5").comment,
                        "syndrome is right, but the bit is not");
        VERIFY_CONTAINS(mark("hamming:7", "1011001", {5}, "0", "6").comment,
                        "bit is right, but the syndrome is not");
        QVERIFY(!mark("hamming:7", "1011001", {1}, "0b10", "10").syndromeRight);
        QVERIFY(!mark("hamming:7", "1011001", {5}, "0b10", "none").bitRight);
        QVERIFY(!mark("parity9x9", "1", {31}, "r4 c3", "r3c4").syndromeRight);
        VERIFY_THROWS_WITH(mark("crc:1011", "1", {}, " ", "none"), "give the remainder");
    }
};
BITMEND_TEST(ExperimentTest)

} // namespace bitmend::test

#include "experiment_test.moc"
