#include "core/lab/setups/lab_setup_file.h"
#include "core/system/qt_bytes.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"

#include <QStringEncoder>

namespace bitmend::test {

class LabSetupTest : public QObject {
    Q_OBJECT

    static QString fixture() { return BITMEND_SOURCE_DIR "/tests/fixtures/lab_setup_v1.json"; }

    static LabSetup withFields(const QByteArray& fields) {
        return labSetupOfJson(R"({"format": "bitmend-lab", "version": 1, "code": "hamming84", )" + fields +
                              '}');
    }

    static LabSetup lesson(const QString& name) {
        return readLabSetup(BITMEND_SOURCE_DIR "/resources/lessons/" + name + ".json");
    }

private slots:
    void version1IsRead() {
        const LabSetup expected{"parity9x9:odd:fill=0x2e",
                                MessageForm::Text,
                                "Grüße, world",
                                {31, 90},
                                1,
                                Viewpoint::Sender,
                                "0,5%",
                                "42",
                                true,
                                "Exercise 3",
                                "Find the flipped bit, then check it."};
        QCOMPARE(readLabSetup(fixture()), expected);
        QCOMPARE(labSetupOfJson(labSetupJson(expected)), expected);
    }

    void version2IsRead() {
        const LabSetup read = readLabSetup(BITMEND_SOURCE_DIR "/tests/fixtures/lab_setup_v2.json");
        const std::vector<Question> questions{
            {Task::Encode, "1101011111"}, {Task::Judge, "1101", {2}}, {Task::Decode, "111101", {0, 5}}};
        QCOMPARE(read, atQuestion({.code = "crc:10011", .title = "Week 4", .questions = questions}, 1));
        QCOMPARE(labSetupOfJson(labSetupJson(read)), read);
        QCOMPARE(withNewQuestion(read).flips, (Flips{0, 5}));
        QVERIFY(withNewQuestion(withNewQuestion(read)).questions.empty());
        VERIFY_CONTAINS(QString(labSetupJson(readLabSetup(fixture()))), R"("version": 1)");
    }

    void slipsOfHandEditingAreNamed() {
        VERIFY_THROWS_WITH(labSetupOfJson("{\"format\": \"bitmend-lab\", \"version\": \"1\"}"),
                           "version number is in quotes");
        VERIFY_THROWS_WITH(withFields("\n\"message\": \"a,}\",\n"), "line 2 has a trailing comma");
        VERIFY_THROWS_WITH(withFields(R"("message": "a", "flips": [1, ])"), "line 1 has a trailing comma");
        VERIFY_THROWS_WITH(withFields(R"("message": "a", "questions": [{"data": "12"}])"), "in question 1");
    }

    void theCodeAndTheFormFollowWhatIsTyped() {
        const auto typed = [](LabSetup setup, const std::string& text) {
            for (std::size_t length = 1; length <= text.size(); ++length) {
                setup = withMessage(setup, text.substr(0, length));
            }
            return setup;
        };
        const LabSetup text{.code = "hamming74", .message = "Hello"};
        QCOMPARE(typed(text, "1001 1010").code, "hamming:8:left");
        QCOMPARE(typed(text, "1011").form, MessageForm::Bits);
        QCOMPARE(typed(text, "10 green bottles").form, MessageForm::Text);
        QCOMPARE(typed(text, "10112").form, MessageForm::Bits);
        QCOMPARE(typed({.code = "crc32"}, "123456789").form, MessageForm::Text);
        QCOMPARE(typed({.code = "rs:15:11:bits=4"}, "1 2 3 4 5 6 7 8 9 10 11").run().words.size(), 1U);
        QCOMPARE(typed({.code = "parity:2x2"}, "10101 11110 01110").code, "parity:3x5");
        const LabSetup received{.code = "hamming74", .form = MessageForm::Received};
        QCOMPARE(typed(received, "011100101110").code, "hamming:8:left");
        QCOMPARE(typed(received, "0xE4F").code, "hamming:8:left");
        QCOMPARE(typed(received, "0110011 0110011").code, "hamming:4:left");
        QCOMPARE(typed(withCode(received, "secded:4:left:overall=first"), "0010101110101110").code,
                 "secded:11:left:overall=first");
        QCOMPARE(offerFor(typed({.code = "crc16-modbus"}, "01 03 00 00 00 0a")).value().setup.form,
                 MessageForm::Hex);
    }

    void anEditorMayHaveSavedItAnotherWay() {
        const QString text = qtText(asText(readFile(fixture()))).replace("\n", "\r\n");
        for (const auto encoding : {QStringEncoder::Utf8, QStringEncoder::Utf16LE, QStringEncoder::Utf16BE}) {
            QStringEncoder encoder(encoding, QStringEncoder::Flag::WriteBom);
            QCOMPARE(labSetupOfJson(encoder(text)), readLabSetup(fixture()));
        }
        VERIFY_THROWS_WITH(labSetupOfJson(text.toLatin1()), "UTF-8");
        QCOMPARE(withFields(R"("message": "a", "seed": 7)").noiseSeed, "7");
    }

    void whatIsWrongIsNamed() {
        VERIFY_THROWS_WITH(labSetupOfJson(R"({"format": "bitmend-lab", "version": 3})"),
                           "from a newer Bitmend");
        VERIFY_THROWS_WITH(labSetupOfJson("[]"), "not a Lab set-up");
        VERIFY_THROWS_WITH(labSetupOfJson("\r\n"), "it is empty");
        VERIFY_THROWS_WITH(withFields(R"("word": 0)"), "\"message\" is missing");
        VERIFY_THROWS_WITH(labSetupOfJson("{\n\nx"), "line 3");
        VERIFY_THROWS_WITH(withFields(R"("message": 5)"), "\"message\" must be text");
        VERIFY_THROWS_WITH(withFields(R"("message": "a", "flips": [16])"), "flips bit 16");
        VERIFY_THROWS_WITH(withFields(R"("message": "a", "flips": [1.5])"), "whole numbers");
        VERIFY_THROWS_WITH(withFields(R"("message": "a", "word": 2)"), "shows word 2");
        VERIFY_THROWS_WITH(withFields(R"("message": "a", "flip": [])"), "no field \"flip\"");
        VERIFY_THROWS_WITH(withFields(R"("message": "a", "form": "morse")"), "one of text, bits");
        const Folder folder;
        VERIFY_THROWS_WITH(readLabSetup(folder.add("big", Bytes(2'000'000, ' '))), "larger than");
    }

    void eachLessonShowsWhatItSays() {
        const auto sentence = [](const LabSetup& setup) { return setup.run().sentence(0); };
        VERIFY_CONTAINS(sentence(lesson("1-one-flip")), "position 6, and the failing checks (P2, P4)");
        VERIFY_CONTAINS(sentence(lesson("2-flipped-check-bit")),
                        "(P4) point straight at it: it is a check bit");
        VERIFY_CONTAINS(sentence(lesson("3-two-flips")), "2 bits flipped (3, 6): the syndrome 5");
        VERIFY_CONTAINS(sentence(lesson("4-three-flips")),
                        "(6, 7, 11), which fails the same checks as one flip at position 10");
        VERIFY_CONTAINS(sentence(lesson("5-rectangle")), "Fooled: 4 bits flipped (r1c5, r1c7, r3c5, r3c7)");
        LabSetup burst = lesson("6-crc-burst");
        VERIFY_CONTAINS(sentence(burst), "3 bits flipped (2, 3, 4): the remainder");
        burst.flips = {2, 4, 5};
        VERIFY_CONTAINS(sentence(burst), "Fooled");
        LabSetup symbols = lesson("7-reed-solomon-burst");
        VERIFY_CONTAINS(sentence(symbols), "6 bits flipped, at symbols 1 and 2");
        symbols.flips.insert(9);
        QVERIFY(symbols.run().words[0].outcome > WordOutcome::Repaired);
    }

    void aSetupThatCouldNotBeOpenedIsNotSaved() {
        const Folder folder;
        VERIFY_THROWS_WITH(writeLabSetup({.form = MessageForm::Bits, .message = "12"}, folder.filePath("a")),
                           "not saved");
        QVERIFY(folder.names().isEmpty());
    }

    void aChangeOfFormKeepsTheMessage() {
        const LabSetup text{.code = "secded:8", .message = "Hi", .flips = {3}};
        const LabSetup hex = withForm(text, MessageForm::Hex);
        QCOMPARE(hex.message, "48 69");
        const LabSetup bits = withForm(hex, MessageForm::Bits);
        QCOMPARE(bits.message, "0100100001101001");
        QCOMPARE(withForm(bits, MessageForm::Text), text);
        const LabSetup received = withForm(text, MessageForm::Received);
        QCOMPARE(received.run().words[0].received.received, text.run().words[0].received.received);
        QCOMPARE(withForm(received, MessageForm::Text).message, "Hi");
        QCOMPARE(withForm({.message = "1011"}, MessageForm::Bits).message, "1011");
    }

    void noiseIsSeededAndAddsUp() {
        const LabSetup start{.message = "Hello, world!", .flips = {0}, .noiseRate = "10%"};
        const LabSetup noisy = withNoise(start);
        QCOMPARE(withNoise(start), noisy);
        QVERIFY(noisy.flips.contains(0) && noisy.flips.size() > 4 && *noisy.flips.rbegin() < 128);
        QVERIFY(withNoise(noisy).flips.size() > noisy.flips.size());
        VERIFY_THROWS_WITH(withNoise({.noiseSeed = "x"}), "whole number");
    }

    void questionsAreOneWordOfEveryKind() {
        LabSetup setup{.code = "secded:4"};
        std::set<WordOutcome> outcomes;
        for (int i = 0; i < 40; ++i) {
            setup = withNewQuestion(setup);
            QCOMPARE(setup.run().words.size(), 1U);
            outcomes.insert(setup.run().words[0].outcome);
        }
        QCOMPARE(outcomes, (std::set{WordOutcome::Intact, WordOutcome::Repaired, WordOutcome::Detected}));
    }
};
BITMEND_TEST(LabSetupTest)

} // namespace bitmend::test

#include "lab_setup_test.moc"
