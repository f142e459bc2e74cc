#include "core/codes/catalogue.h"
#include "core/codes/repairs.h"
#include "core/lab/question.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

class QuestionTest : public QObject {
    Q_OBJECT

    static Exercise::Mark marked(const char* code, const Question& question, const std::string& reply,
                                 const std::string& bit = {}) {
        const Experiment experiment =
            runExperiment(makeCode(code), MessageForm::Bits, question.data, question.flips);
        return Exercise(experiment, 0, question.task).mark(reply, bit);
    }

    static std::set<Task> tasksOf(const char* code) {
        std::set<Task> tasks;
        for (const Question& question : randomQuestions(*makeCode(code), 1, 40)) {
            tasks.insert(question.task);
        }
        return tasks;
    }

private slots:
    void questionsSuitTheCode() {
        QCOMPARE(tasksOf("hamming74"), (std::set{Task::Decode, Task::Encode}));
        QCOMPARE(tasksOf("crc:1011"), (std::set{Task::Decode, Task::Encode, Task::Judge}));
        QCOMPARE(tasksOf("parity:7"), (std::set{Task::Encode, Task::Judge}));
    }

    void aSheetFollowsItsSeedAndDoesNotRepeat() {
        const std::vector<Question> sheet = randomQuestions(*makeCode("hamming74"), 7, 30);
        QVERIFY(sheet == randomQuestions(*makeCode("hamming74"), 7, 30));
        QVERIFY(sheet != randomQuestions(*makeCode("hamming74"), 8, 30));
        for (const Question& question : sheet) {
            QCOMPARE(std::ranges::count(sheet, question), 1);
        }
    }

    void theDecodersAnswerIsRightAndASpoiledOneIsNot() {
        for (const char* code :
             {"hamming74", "secded:11:left:odd:overall=first", "hamming32", "hamming84", "parity:7",
              "parity:3x4:odd", "parity:11x11", "crc:10011", "crc16-modbus", "rs:7:3:bits=3", "rs:26:16"}) {
            for (const Question& question : randomQuestions(*makeCode(code), 3, 25)) {
                WordJourney word =
                    runExperiment(makeCode(code), MessageForm::Bits, question.data, question.flips)
                        .words.at(0);
                const bool rejected = word.received.verdict == Verdict::Uncorrectable;
                const std::string bit =
                    word.received.repairs().empty() ? "none" : repairLabels(word.received);
                const std::array<std::string, 3> right{word.received.syndrome, bitText(word.sent),
                                                       rejected ? "reject" : "Accept"};
                word.sent.back() ^= 1U;
                const std::array<std::string, 3> wrong{question.flips.empty() || word.received.syndrome == "0"
                                                           ? "1"
                                                           : "7777777777777777777777777",
                                                       bitText(word.sent), rejected ? "accept" : "no"};
                const auto task = static_cast<std::size_t>(question.task);
                QVERIFY2(marked(code, question, right[task], bit).right, code);
                QVERIFY2(!marked(code, question, wrong[task], bit).right, code);
            }
        }
    }

    void aHintNamesTheFirstCheckThatWentWrong() {
        const Question flipAt6{Task::Decode, "1011", {5}};
        VERIFY_CONTAINS(marked("hamming74", flipAt6, "4", "4").comment,
                        "check P2 again: it wants an even count of ones at 2, 3, 6, 7");
        VERIFY_CONTAINS(marked("hamming74", flipAt6, "010", "2").comment, "check P4");
        VERIFY_CONTAINS(marked("hamming74", {Task::Encode, "1011"}, "0111011").comment, "check P4");
        VERIFY_CONTAINS(marked("hamming74", {Task::Encode, "1011"}, "1011010").comment, "look at position 7");
        VERIFY_CONTAINS(
            marked("parity:3x5", {Task::Decode, "101011111001110", {7}}, "row 1, column 2", "r1c2").comment,
            "check c1");
        VERIFY_CONTAINS(marked("crc:10011", {Task::Encode, "1101011111"}, "0110").comment, "Digit 2");
        QVERIFY(marked("crc:10011", {Task::Encode, "1101011111"}, "10").right);
        VERIFY_THROWS_WITH(marked("hamming74", {Task::Encode, "1011"}, "011"), "has 7 bits");
    }
};
BITMEND_TEST(QuestionTest)

} // namespace bitmend::test

#include "question_test.moc"
