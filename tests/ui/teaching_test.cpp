#include "core/lab/setups/lab_setup_file.h"
#include "core/system/qt_bytes.h"
#include "tests/support/files.h"
#include "tests/support/program.h"
#include "tests/support/test_registry.h"
#include "tests/ui/lab_user.h"
#include "ui/common/banner.h"
#include "ui/figures/figure_files.h"
#include "ui/lab/lab_figure.h"
#include "ui/lab/lesson_banner.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>
#include <QScrollBar>
#include <QXmlStreamReader>

namespace bitmend::test {

/// What a lecturer and a class do with the Lab.
class TeachingTest : public QObject {
    Q_OBJECT

    static QString textOfPdf(const QString& path) {
        const Run run = runProgram("pdftotext", {path, "-"});
        return run.exitCode == 0 ? QString(run.output).simplified()
                                 : throw Error("pdftotext refused the file");
    }

    static QString textOfSvg(const QString& path) {
        QXmlStreamReader reader(qtView(readFile(path)).toByteArray());
        QString text;
        while (!reader.atEnd()) {
            text += reader.readNext() == QXmlStreamReader::Characters ? ' ' + reader.text().toString() : "";
        }
        return reader.hasError() ? throw Error("the SVG is not well formed") : text.simplified();
    }

private slots:
    void init() { forgetSettings(); }

    void itOpensOnTheSmallestCodeAndFitsAProjector() {
        LabUser user;
        user.window().appearance().setZoom(150);
        user.settle();
        QCOMPARE(user.setup().code, "hamming:4:left");
        QCOMPARE(user.working().verticalScrollBar()->maximum(), 0);
        const QWidget* caption = user.find<QLabel>("stepSentence");
        QCOMPARE(caption->visibleRegion().boundingRect(), caption->rect());
    }

    void aBitInTheCirclesFlips() {
        LabUser user;
        user.press("Clear flips");
        QCOMPARE(user.working().sheet().panels.at(1).form, PanelForm::Circles);
        for (std::size_t bit = 0; bit < 7; ++bit) {
            QTest::mouseClick(user.working().viewport(), Qt::LeftButton, {},
                              user.working().bitCentre(bit, 1));
            QCOMPARE(user.setup().flips.size(), bit + 1);
        }
    }

    void theBooksConventionIsOfferedAndRemembered() {
        {
            LabUser user;
            user.choose("What is typed", "Received word");
            user.type("Message", "0xB4D");
            VERIFY_CONTAINS(user.status("offer"), "Hamming (12,8), odd parity");
            user.press("Read it that way");
            QCOMPARE(user.label("tally"), "1 clean");
        }
        LabUser later;
        QCOMPARE(later.setup().code, "hamming:4:left:odd");
        later.choose("Code", "CRC, any generator");
        later.choose("Code", "SECDED, any size");
        QCOMPARE(later.setup().code, "secded:4:left:odd");
    }

    void steppingShowsNothingButWhatWasReceived() {
        // 0000 with one flip, and 1000 with two, are both received as 1000000.
        const auto firstStep = [](const char* data, const Flips& flips) {
            LabScene scene{
                .setup = {.code = "hamming74", .form = MessageForm::Bits, .message = data, .flips = flips},
                .step = 0};
            scene.experiment = scene.setup.run();
            return figureImage(labFigure(scene)).copy(0, 0, 1600, 700);
        };
        QCOMPARE(firstStep("0000", {0}), firstStep("1000", {1, 2}));

        LabUser user;
        user.openLesson(1);
        VERIFY_CONTAINS(user.find<LessonBanner>()->text(), "Position 6 flipped");
        user.press("Step ›");
        QCOMPARE(user.find<LessonBanner>()->text(), "One flip.");
        QCOMPARE(user.label("output"), "");
    }

    void aLessonsNoteGoesOnceItMayBeFalse() {
        LabUser user;
        user.openLesson(1);
        const QPoint before = user.strip().mapToGlobal(QPoint());
        user.clickBit(2);
        QVERIFY(!user.find<LessonBanner>()->text().contains("Position 6"));
        QCOMPARE(user.strip().mapToGlobal(QPoint()), before);
        user.press("Start again");
        VERIFY_CONTAINS(user.find<LessonBanner>()->text(), "Position 6 flipped");
    }

    void theFigureIsSavedByItsSuffixOrCopied() {
        const Folder folder;
        LabUser user;
        user.window().appearance().setScheme(Scheme::Dark);
        for (const char* name : {"a.svg", "a.PDF", "a.png", "a.gif"}) {
            user.menu("Save Lab figure");
            user.answerFileDialog(folder.filePath(name));
        }
        VERIFY_CONTAINS(user.status("labNotice"), "ends in .svg, .pdf or .png");
        for (const QString& text :
             {textOfSvg(folder.filePath("a.svg")), textOfPdf(folder.filePath("a.PDF"))}) {
            VERIFY_CONTAINS(text, "4 + 2 = 6");
            QVERIFY(!text.contains("Play"));
        }
        const QImage picture(folder.filePath("a.png"));
        QCOMPARE(picture.pixelColor(0, 0), Qt::white);
        user.menu("Copy Lab figure");
        user.settle();
        QCOMPARE(QGuiApplication::clipboard()->image().size(), picture.size());
        QVERIFY(QGuiApplication::clipboard()->mimeData()->hasFormat("image/svg+xml"));
    }

    void aSetupsFigureNeedsNoDisplayAndKeepsTextAsText() {
        const Folder folder;
        const QString title = "</text><b>x</b> & y";
        const QString setup = folder.add(
            "s.json",
            viewOf(labSetupJson({.code = "hamming74", .message = "a", .title = title.toStdString()})));
        const QString program = BITMEND_BUILD_DIR "/bin/bitmend";
        QCOMPARE(runProgram(program, {setup, "--figure", folder.filePath("s.svg")}).exitCode, 0);
        VERIFY_CONTAINS(textOfSvg(folder.filePath("s.svg")), title);
        QCOMPARE(runProgram(program, {"--figure", folder.filePath("t.svg")}).exitCode, 2);
        QCOMPARE(runProgram(program, {setup, "--figure", folder.filePath("t.txt")}).exitCode, 1);
    }

    void aSheetItsKeyAndItsSetupAskTheSame() {
        const Folder folder;
        LabUser user;
        user.choose("Code", "CRC, any generator");
        user.menu("Make a question sheet");
        user.type("Number of questions", "101");
        user.press("Save key…");
        VERIFY_CONTAINS(user.status("sheetNotice"), "from 1 to 100");
        user.type("Number of questions", "12");
        user.type("Sheet title", "Week <4>");
        for (const auto& [button, name] :
             {std::pair("Save questions…", "q.pdf"), std::pair("Save key…", "k.pdf"),
              std::pair("Save set-up…", "q.lab.json")}) {
            user.press(button);
            user.answerFileDialog(folder.filePath(name));
        }
        user.press("Close");
        const QString questions = textOfPdf(folder.filePath("q.pdf"));
        const QString key = textOfPdf(folder.filePath("k.pdf"));
        VERIFY_CONTAINS(questions, "Week <4>");

        user.drop(folder.filePath("q.lab.json"));
        for (int number = 1; number <= 12; ++number) {
            const Experiment& experiment = user.lab().model().experiment();
            const WordJourney& word = experiment.words.at(0);
            const QString answer = qtText(Exercise(experiment, 0, user.setup().task).answer());
            VERIFY_CONTAINS(questions, QString("%1. %2").arg(number).arg(user.label("question")));
            QVERIFY(key.contains(answer) && !questions.contains(answer));
            if (user.setup().task == Task::Judge) {
                user.press(word.received.verdict == Verdict::Clean ? "Accept" : "Reject");
            } else {
                user.type("Your answer", qtText(user.setup().task == Task::Encode ? bitText(word.sent)
                                                                                  : word.received.syndrome));
                user.press("Check");
            }
            user.press(number < 12 ? "Next question" : "New question");
        }
        QCOMPARE(user.label("score"), "12 of 12 right first time");
    }
};
BITMEND_TEST(TeachingTest)

} // namespace bitmend::test

#include "teaching_test.moc"
