#include "core/codes/catalogue.h"
#include "core/lab/setups/lab_setup_file.h"
#include "core/system/qt_bytes.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"
#include "tests/ui/lab_user.h"
#include "ui/common/banner.h"
#include "ui/common/code_picker.h"

#include <QApplication>
#include <QClipboard>
#include <QLineEdit>
#include <QScrollBar>
#include <QSignalSpy>
#include <QSlider>

namespace bitmend::test {

class LabPageTest : public QObject {
    Q_OBJECT

private slots:
    void init() { forgetSettings(); }

    void clicksFlipBitsAndCanBeUndone() {
        LabUser user;
        user.sayHello();
        user.press("Clear flips");
        VERIFY_CONTAINS(user.caption(), "No bit flipped");
        user.clickBit(33);
        VERIFY_CONTAINS(user.caption(), "Word 2. One bit flipped, at position 31");
        QCOMPARE(user.label("output"), "✓ Comes out as sent: \"Hello\"");
        user.clickBit(34);
        VERIFY_CONTAINS(user.caption(), "must be sent again");
        user.clickBit(35);
        VERIFY_CONTAINS(user.caption(), "Fooled");
        VERIFY_CONTAINS(user.label("output"), "✕ Comes out changed");
        QCOMPARE(user.label("tally"), "1 clean, 1 fooled");

        user.key(Qt::Key_Z, Qt::ControlModifier);
        user.press("Undo");
        QCOMPARE(user.setup().flips, (Flips{33}));
        user.key(Qt::Key_Y, Qt::ControlModifier);
        QCOMPARE(user.setup().flips, (Flips{33, 34}));
    }

    void aQuickSecondClickPutsTheBitBack() {
        const LabUser user;
        user.clickBit(3);
        const QPointF place = user.strip().bitCentre(3);
        QMouseEvent second(QEvent::MouseButtonDblClick, place, place, Qt::LeftButton, Qt::LeftButton, {});
        QCoreApplication::sendEvent(user.strip().viewport(), &second);
        QVERIFY(!user.setup().flips.contains(3));
    }

    void theKeyboardReachesEveryBit() {
        LabUser user;
        user.sayHello();
        user.type("Message", QString(256, 'x'));
        user.strip().setFocus();
        user.key(Qt::Key_End);
        user.key(Qt::Key_Left, Qt::ControlModifier);
        user.key(Qt::Key_Left);
        user.key(Qt::Key_Space);
        VERIFY_CONTAINS(user.caption(), "Word 78. One bit flipped, at position 2,");
        VERIFY_CONTAINS(user.strip().accessibleDescription(), "Word 78, position 2");
        QVERIFY(user.strip().viewport()->rect().contains(user.strip().bitCentre(78 * 32 - 2)));
    }

    void tabGoesDownThePage() {
        LabUser user;
        user.choose("Code", "SECDED, any size");
        user.find<QWidget>("Code")->setFocus();
        QStringList order;
        for (int stop = 0; stop < 20; ++stop) {
            user.key(Qt::Key_Tab);
            order << user.window().focusWidget()->accessibleName();
        }
        const QStringList landmarks{
            "Data bits", "Checks",     "Message", "Noise rate", user.strip().accessibleName(),
            "Play",      "The working"};
        order.removeIf([&](const QString& name) { return !landmarks.contains(name); });
        QCOMPARE(order.mid(0, landmarks.size()), landmarks);
    }

    void aBitOfAnyFrameFlipsInTheWorking() {
        LabUser user;
        user.choose("Code", "2-D parity for bytes");
        user.type("Message", "Hello, world!");
        user.settle();
        QTest::mouseClick(user.working().viewport(), Qt::LeftButton, {}, user.working().bitCentre(81 + 31));
        VERIFY_CONTAINS(user.caption(), "Frame 2. One bit flipped, at row 3, column 4");
        QCOMPARE(user.working().sheet().panels[0].footer.text, "✓ no error");
        QCOMPARE(user.working().sheet().panels[1].footer.text, "◆ a data bit repaired");
    }

    void noiseFollowsItsSeed() {
        LabUser user;
        user.sayHello();
        user.type("Noise rate", "0,2");
        user.press("Add noise");
        const Flips first = user.setup().flips;
        QVERIFY(first.size() > 3);
        user.press("Undo");
        user.press("Add noise");
        QCOMPARE(user.setup().flips, first);
        user.type("Noise rate", "2x");
        user.press("Add noise");
        VERIFY_CONTAINS(user.status("labNotice"), "character 2");
        QCOMPARE(user.setup().flips, first);
    }

    void wrongInputIsPointedAtAndLosesNothing() {
        LabUser user;
        user.sayHello();
        user.choose("What is typed", "Hex");
        QCOMPARE(user.setup().message, "48 65 6c 6c 6f");
        user.type("Message", "48 6g");
        VERIFY_CONTAINS(user.status("inputProblem"), "48 6»g«");
        QCOMPARE(user.caption(), "");
        user.type("Message", "48 69");
        QVERIFY(!user.find<Banner>("inputProblem")->isVisible());
        QCOMPARE(user.setup().flips, (Flips{20}));

        user.type("Message", QString(40'000, '1'));
        VERIFY_CONTAINS(user.status("inputProblem"), "too long");
        user.press("Undo");
        user.choose("Code", "Hamming, any size");
        user.type("Data bits", "1025");
        VERIFY_CONTAINS(user.status("inputProblem"), "from 1 to 1024");
        user.press("Undo");
        QCOMPARE(user.find<CodePicker>()->codeName(), "hamming32");
    }

    void aWordPastedAsTextIsOfferedToTheDecoder() {
        LabUser user;
        user.sayHello();
        VERIFY_THROWS_WITH(user.press("Decode it as received"), "no button");
        user.type("Message", "a8 a6 2d 54");
        user.press("Decode it as received");
        QCOMPARE(user.label("tally"), "1 uncorrectable");
        VERIFY_THROWS_WITH(user.press("Decode it as received"), "no button");
    }

    void aLineOfAHandoutIsDecodedInItsOwnSizeAndCanBeUndone() {
        LabUser user;
        const auto paste = [&](const char* text) {
            user.type("Message", "");
            QGuiApplication::clipboard()->setText(text);
            user.key(Qt::Key_V, Qt::ControlModifier);
        };
        paste("\t1010\u00a01101110\r\n");
        user.choose("What is typed", "Received word");
        QCOMPARE(user.setup().code, "hamming:7:left");
        paste("0000100\n");
        QCOMPARE(user.setup().code, "hamming:4:left");
        paste("0000 0100");
        user.press("Read it that way");
        QCOMPARE(user.setup().code, "secded:4:left");

        user.openLesson(1);
        QVERIFY(qobject_cast<QLineEdit*>(QApplication::focusWidget()));
        user.key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(user.setup().message, "0000 0100");
    }

    void everyCodeStepsThroughOnBothSides() {
        LabUser user;
        user.type("Message", "1011");
        for (const CodeKind& kind : codeCatalogue()) {
            user.choose("Code", qtText(kind.title));
            QCOMPARE(parseCodeName(user.setup().code).kind, &kind);
            user.choose("Whose working", "at the sender");
            VERIFY_CONTAINS(user.caption(), "to send");
            user.choose("Whose working", "at the receiver");
            user.clickBit(1);
            user.press("Practice");
            QVERIFY(!user.working().grab().isNull());
            QCOMPARE(user.working().sheet().steps.size(), 1U);
            user.press("Practice");
            const std::vector<std::string> steps = user.working().sheet().steps;
            QCOMPARE(user.caption(), qtText(user.lab().model().experiment().sentence(0)));
            const QImage finished = user.working().grab().toImage();
            user.press("Step ›");
            QCOMPARE(user.caption(), qtText(steps[0]));
            QVERIFY(user.working().grab().toImage() != finished);
            user.press("Step ›");
            QCOMPARE(user.working().step(), 1U);
        }
    }

    void playRunsToTheEndAndARemoteSteps() {
        LabUser user;
        user.openLesson(1);
        user.choose("Step speed", "Very fast");
        const QSignalSpy steps(user.find<QSlider>("step"), &QSlider::valueChanged);
        user.press("▶ Play");
        user.waitUntil([&] { return steps.size() == 6; });
        QCOMPARE(user.working().step(), 5U);
        user.key(Qt::Key_PageUp);
        user.waitUntil([&] { return user.working().step() == 4; });
        VERIFY_CONTAINS(user.caption(), "P8 covers 4 bits");
    }

    void aLongDivisionScrollsWithItsSteps() {
        LabUser user;
        user.type("Message", "Hello");
        user.choose("Code", "CRC-32 (");
        QCOMPARE(user.working().verticalScrollBar()->value(), 0);
        user.press("‹ Back");
        QVERIFY(user.working().verticalScrollBar()->value() > 0);
    }

    void lessonsFollowOneAnotherAndFitAProjector() {
        LabUser user;
        user.window().appearance().setZoom(150);
        user.openLesson(1);
        QStringList outcomes;
        for (int lesson = 1; lesson <= 7; ++lesson) {
            outcomes << user.label("tally");
            QCOMPARE(user.window().size(), MainWindow::firstSize);
            user.settle();
            const QWidget* caption = user.find<QLabel>("stepSentence");
            QCOMPARE(caption->visibleRegion().boundingRect(), caption->rect());
            QCOMPARE(user.working().verticalScrollBar()->maximum(), 0);
            user.press(lesson < 7 ? "Next lesson" : "✕");
        }
        QCOMPARE(
            outcomes.join(", "),
            "1 corrected, 1 corrected, 1 uncorrectable, 1 fooled, 1 fooled, 1 uncorrectable, 1 corrected");
        QVERIFY(user.setup().note.empty());
        const int width = user.working().width();
        user.press("Enlarge");
        QVERIFY(user.working().width() > width);
    }

    void practiceMarksTheReply() {
        LabUser user;
        user.openLesson(1);
        user.press("Practice");
        QCOMPARE(user.working().step(), 0U);
        user.press("Check");
        VERIFY_CONTAINS(user.status("marking"), "Give the syndrome");
        user.type("Your answer", "0110");
        user.clickBit(6);
        user.press("Check");
        VERIFY_CONTAINS(user.status("marking"), "syndrome is right, but the bit is not");
        user.clickBit(5);
        user.press("Check");
        QCOMPARE(user.status("marking"), "Both right.");
        VERIFY_CONTAINS(user.caption(), "position 6");
        QCOMPARE(user.label("score"), "0 of 1 right first time");

        user.press("New question");
        QVERIFY(!user.lab().model().scene().concludes());
        user.press("Show answer");
        QVERIFY(user.lab().model().scene().withheld() == Withheld::Nothing);
        QCOMPARE(user.label("score"), "0 of 2 right first time");
    }

    void practiceShowsNothingButWhatWasReceived() {
        // 0000 with no flip, and 0001 with three flips, are both received as 0000000.
        const Folder folder;
        LabUser user;
        const auto look = [&](const char* message, const Flips& flips) {
            const LabSetup question{
                "hamming:4", MessageForm::Bits, message, flips, 0, Viewpoint::Sender, "1%", "1", true};
            user.drop(folder.add("question", viewOf(labSetupJson(question))));
            user.strip().setFocus();
            user.settle();
            return user.lab().grab().toImage();
        };
        const QImage undamaged = look("0000", {});
        QCOMPARE(look("0001", {4, 5, 6}), undamaged);
        QCOMPARE(user.setup().message, "0001");
    }

    void aSetupIsSavedAndReopened() {
        const Folder folder;
        const QString path = folder.filePath("mine.lab.json");
        LabSetup saved;
        {
            LabUser user;
            user.openLesson(5);
            user.clickBit(0);
            user.menu("Save Lab set-up");
            user.answerFileDialog(path);
            VERIFY_CONTAINS(user.status("labNotice"), "Saved");
            saved = user.setup();
        }
        LabUser later;
        later.menu("Transfer");
        later.drop(path);
        QVERIFY(later.lab().isVisible());
        QCOMPARE(later.setup(), saved);

        later.openLesson(1);
        later.menu("Open…");
        later.answerFileDialog(folder.add("homework", readFile(path)));
        QCOMPARE(later.setup(), saved);

        later.menu("Open…");
        later.answerFileDialog(folder.add("broken.json", bytesOf("{")));
        VERIFY_CONTAINS(later.status("labNotice"), "not a Lab set-up");
        QCOMPARE(later.setup(), saved);
    }

    void aWordOfATransferOpensWithoutAClaimAboutWhatWasSent() {
        LabUser user;
        user.menu("Transfer");
        user.runToEnd();
        const Bits received = user.words().selected.value().word.received;
        user.press("Open in Lab");
        QVERIFY(user.lab().isVisible());
        QCOMPARE(user.lab().model().experiment().words.at(0).received.received, received);
        VERIFY_CONTAINS(user.caption(), "What was sent is unknown");
        QVERIFY(!user.label("output").contains("as sent"));
        user.press("Undo");
        QCOMPARE(user.setup().message, "1011");
    }
};

BITMEND_TEST(LabPageTest)

} // namespace bitmend::test

#include "lab_page_test.moc"
