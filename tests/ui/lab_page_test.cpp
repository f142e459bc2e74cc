#include "core/codes/catalogue.h"
#include "core/lab/setups/lab_setup_file.h"
#include "core/system/qt_bytes.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"
#include "tests/ui/window_driver.h"
#include "ui/common/banner.h"
#include "ui/common/code_picker.h"
#include "ui/common/picture_export.h"
#include "ui/lab/lab_page.h"
#include "ui/lab/stage_strip.h"
#include "ui/lab/worksheet_view.h"

#include <QApplication>
#include <QClipboard>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QScrollBar>
#include <QSignalSpy>
#include <QSlider>

namespace bitmend::test {

/// A window on its Lab page.
class LabUser : public WindowDriver {
public:
    LabUser() { menu("Lab"); }

    LabPage& lab() const { return *find<LabPage>(); }
    const LabSetup& setup() const { return lab().model().setup(); }
    StageStrip& strip() const { return *find<StageStrip>(); }
    WorksheetView& working() const { return *find<WorksheetView>(); }
    QString label(const QString& name) const { return find<QLabel>(name)->text(); }

    void clickBit(std::size_t bit) const {
        QTest::mouseClick(strip().viewport(), Qt::LeftButton, {}, strip().bitCentre(bit));
        QCoreApplication::processEvents();
    }

    void openLesson(int number) const {
        lab().findChild<QMenu*>()->actions().at(number - 1)->trigger();
        QCoreApplication::processEvents();
    }
};

class LabPageTest : public QObject {
    Q_OBJECT

private slots:
    void init() { forgetSettings(); }

    void clicksFlipBitsAndCanBeUndone() {
        LabUser user;
        user.press("Clear flips");
        VERIFY_CONTAINS(user.status("outcome"), "No bit flipped");
        user.clickBit(33);
        VERIFY_CONTAINS(user.status("outcome"), "Word 2. One bit flipped, at position 31");
        QCOMPARE(user.label("output"), "✓ Comes out as sent: \"Hello\"");
        user.clickBit(34);
        VERIFY_CONTAINS(user.status("outcome"), "must be sent again");
        user.clickBit(35);
        VERIFY_CONTAINS(user.status("outcome"), "Fooled");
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
        user.type("Message", QString(256, 'x'));
        user.strip().setFocus();
        user.key(Qt::Key_End);
        user.key(Qt::Key_Left, Qt::ControlModifier);
        user.key(Qt::Key_Left);
        user.key(Qt::Key_Space);
        VERIFY_CONTAINS(user.status("outcome"), "Word 78. One bit flipped, at position 2,");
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
        VERIFY_CONTAINS(user.status("outcome"), "Frame 2. One bit flipped, at row 3, column 4");
        QCOMPARE(user.working().sheet().panels[0].footer.text, "✓ no error");
        QCOMPARE(user.working().sheet().panels[1].footer.text, "◆ a data bit repaired");
    }

    void noiseFollowsItsSeed() {
        LabUser user;
        user.type("Noise rate", "0,2");
        user.press("Add noise");
        const Flips first = user.setup().flips;
        QVERIFY(first.size() > 3);
        user.press("Undo");
        user.press("Add noise");
        QCOMPARE(user.setup().flips, first);
        user.type("Noise rate", "2x");
        user.press("Add noise");
        VERIFY_CONTAINS(user.status("outcome"), "character 2");
        QCOMPARE(user.setup().flips, first);
    }

    void wrongInputIsPointedAtAndLosesNothing() {
        LabUser user;
        user.choose("What is typed", "Hex");
        QCOMPARE(user.setup().message, "48 65 6c 6c 6f");
        user.type("Message", "48 6g");
        VERIFY_CONTAINS(user.status("inputProblem"), "48 6»g«");
        QVERIFY(!user.find<Banner>("outcome")->isVisible());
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
        VERIFY_THROWS_WITH(user.press("Decode it as received"), "no button");
        user.type("Message", "a8 a6 2d 54");
        user.press("Decode it as received");
        QCOMPARE(user.label("tally"), "1 uncorrectable");
        VERIFY_THROWS_WITH(user.press("Decode it as received"), "no button");
    }

    void bitsPastedAsTextAreOfferedTheCodeOfTheirLength() {
        for (const auto& [word, code] :
             {std::pair("10101101110", "hamming:7"), std::pair("0000 0100", "secded:4")}) {
            LabUser user;
            user.type("Message", word);
            QVERIFY(user.setup().flips.empty());
            user.press("Decode it as received");
            QCOMPARE(user.setup().code, code);
            QCOMPARE(user.label("tally"), "1 corrected");
        }
    }

    void aLineOfAHandoutIsOfferedInEitherFormAndCanBeUndone() {
        LabUser user;
        const auto paste = [&](const char* text) {
            user.type("Message", "");
            QGuiApplication::clipboard()->setText(text);
            user.key(Qt::Key_V, Qt::ControlModifier);
        };
        paste("\t1010\u00a01101110\r\n");
        user.press("Decode it as received");
        QCOMPARE(user.setup().code, "hamming:7");
        paste("0000100\n");
        user.press("Decode it as received");
        QCOMPARE(user.setup().code, "hamming:4");

        user.openLesson(1);
        QVERIFY(qobject_cast<QLineEdit*>(QApplication::focusWidget()));
        user.key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(user.setup().message, "0000100\n");
    }

    void everyCodeStepsThroughOnBothSides() {
        LabUser user;
        user.choose("What is typed", "Bits");
        user.type("Message", "1011");
        for (const CodeKind& kind : codeCatalogue()) {
            user.choose("Code", qtText(kind.title));
            QCOMPARE(user.setup().code, kind.usual().name());
            user.choose("Whose working", "at the sender");
            VERIFY_CONTAINS(user.label("stepSentence"), "to send");
            user.choose("Whose working", "at the receiver");
            user.clickBit(1);
            user.press("Practice");
            QVERIFY(!user.working().grab().isNull());
            QCOMPARE(user.working().sheet().steps.size(), 1U);
            user.press("Practice");
            const std::vector<std::string> steps = user.working().sheet().steps;
            QCOMPARE(user.label("stepSentence"), qtText(steps.back()));
            const QImage finished = user.working().grab().toImage();
            user.press("Step ›");
            QCOMPARE(user.label("stepSentence"), qtText(steps[0]));
            QVERIFY(user.working().grab().toImage() != finished);
            user.press("Step ›");
            QCOMPARE(user.label("stepSentence"), qtText(steps[1]));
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
        VERIFY_CONTAINS(user.label("stepSentence"), "P8 covers 4 bits");
    }

    void aLongDivisionScrollsWithItsSteps() {
        LabUser user;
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
        user.type("Your syndrome", "0110");
        user.clickBit(6);
        user.press("Check");
        VERIFY_CONTAINS(user.status("marking"), "syndrome is right, but the bit is not");
        user.clickBit(5);
        user.press("Check");
        QCOMPARE(user.status("marking"), "Both right.");
        VERIFY_CONTAINS(user.status("outcome"), "position 6");
        QCOMPARE(user.label("score"), "0 of 1 right first time");

        user.press("New question");
        QVERIFY(!user.find<Banner>("outcome")->isVisible());
        user.press("Show answer");
        QVERIFY(user.find<Banner>("outcome")->isVisible());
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
            return pictureOf(&user.lab());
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
            VERIFY_CONTAINS(user.status("outcome"), "Saved");
            saved = user.setup();
            user.menu("Save Lab picture");
            user.answerFileDialog(folder.filePath("lab.png"));
            QCOMPARE(QImage(folder.filePath("lab.png")).size(), user.lab().size() * 2);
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
        VERIFY_CONTAINS(later.status("outcome"), "not a Lab set-up");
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
        VERIFY_CONTAINS(user.status("outcome"), "What was sent is unknown");
        QVERIFY(!user.label("output").contains("as sent"));
        user.press("Undo");
        QCOMPARE(user.setup().message, "Hello");
    }
};

BITMEND_TEST(LabPageTest)

} // namespace bitmend::test

#include "lab_page_test.moc"
