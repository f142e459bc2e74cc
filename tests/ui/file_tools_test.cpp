#include "core/codes/catalogue.h"
#include "core/system/qt_bytes.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"
#include "tests/ui/window_driver.h"
#include "ui/file_tools/encoded_file_window.h"
#include "ui/grid/word_browser.h"
#include "ui/lab/lab_model.h"
#include "ui/lab/lab_page.h"

#include <QLabel>
#include <QPlainTextEdit>

namespace bitmend::test {

class FileToolsTest : public QObject {
    Q_OBJECT

    static void openTool(WindowDriver& user, const QString& tool, const QString& input) {
        user.menu(tool);
        user.type("Input", input);
    }

    /// Presses the tool's button, closes it, and returns what it said.
    static QString finishTool(WindowDriver& user, const QString& verb) {
        user.press(verb);
        QString report = user.status("toolReport");
        user.press("Close");
        return report;
    }

private slots:
    void init() { forgetSettings(); }

    void aFileSurvivesItsDamage() {
        const Folder folder;
        Bytes data = randomBytes(1001, 1);
        data.push_back(' ');
        const QString path = folder.add("my file", data);
        WindowDriver user;
        openTool(user, "Encode", '"' + path + "\" ");
        user.choose("Code", "2-D parity for bytes");
        VERIFY_CONTAINS(finishTool(user, "Encode"), "decode with a size of 1002");

        openTool(user, "Corrupt", path + ".coded");
        user.choose("Damage", "Named bits");
        user.type("namedBits", "3, 2:r3c4");
        VERIFY_CONTAINS(finishTool(user, "Corrupt"), "Flipped 2 of");

        openTool(user, "Decode", path + ".coded.damaged");
        user.type("decodedSize", "1,002");
        VERIFY_CONTAINS(finishTool(user, "Decode"), "2 corrected, 0 uncorrectable");
        QCOMPARE(readFile(path + ".coded.damaged.decoded"), data);
    }

    void damageAtARateOrInABurst() {
        const Folder folder;
        const QString path = folder.add("zeros", Bytes(4));
        WindowDriver user;
        openTool(user, "Corrupt", path);
        user.type("damageRate", "100%");
        user.press("Corrupt");
        QCOMPARE(readFile(path + ".damaged"), Bytes(4, 0xff));
        user.choose("Damage", "One burst");
        user.type("burstLength", "2");
        user.type("burstStart", "8");
        user.press("Replace the output file if it exists");
        finishTool(user, "Corrupt");
        QCOMPARE(readFile(path + ".damaged"), fromHex("00 03 00 00"));

        openTool(user, "Decode", path + ".damaged");
        VERIFY_CONTAINS(finishTool(user, "Decode"), "The output is damaged");
    }

    void noFileIsReplacedUnasked() {
        const Folder folder;
        const QString input = folder.add("in", bytesOf("data"));
        const QString other = folder.add("in.coded", bytesOf("precious"));
        WindowDriver user;
        user.menu("Encode");
        user.press("Encode");
        QCOMPARE(user.status("toolReport"), "Input: choose a file.");
        user.type("Input", input);
        user.press("Encode");
        VERIFY_CONTAINS(user.status("toolReport"), "already exists");
        user.type("Output", input);
        user.press("Replace the output file if it exists");
        VERIFY_CONTAINS(finishTool(user, "Encode"), "the input file itself");
        QCOMPARE(readFile(input), bytesOf("data"));
        QCOMPARE(readFile(other), bytesOf("precious"));
    }

    void anEncodedFileOpensInTheGridAndItsWordsInTheLab() {
        const Folder folder;
        WindowDriver user;
        user.menu("Open an encoded file");
        user.answerFileDialog(folder.add("hi", fromHex("88 01 4b 89 a8 a6 2d 54 89 80 30 f5")));
        QCOMPARE(user.status("fileSummary"), "3 words: 2 clean, 0 corrected, 1 uncorrectable.");
        user.press("Error ›");
        user.press("Open in Lab");
        VERIFY_CONTAINS(user.status("outcome"), "01100 = 12");
    }

    void theGridTakesEveryCode() {
        const Folder folder;
        WindowDriver user;
        for (const CodeKind& kind : codeCatalogue()) {
            const CodePtr code = makeCode(kind.usual().name());
            Bytes wire(code->shape().encodedSize(67));
            code->encode(Bytes(67, 'a'), wire);
            wire[wire.size() - 2] ^= 0x10U;
            openTool(user, "Decode", folder.add(qtText(kind.name), wire));
            user.choose("Code", qtText(kind.title));
            user.press("Decode");
            user.press("Show in grid");
            auto* window = user.find<EncodedFileWindow>();
            WordPager& pager = window->findChild<WordBrowser*>()->pager();
            pager.seekError(WordPager::Direction::Next);
            user.settle();
            QCOMPARE(pager.page().total, code->shape().wordCount(wire.size()));
            const Bits damaged = pager.page().selected.value().word.received;
            QVERIFY(!window->grab().isNull());
            user.press("Open in Lab");
            QCOMPARE(user.find<LabPage>()->model().experiment().words.at(0).received.received, damaged);
            window->close();
            user.press("Close");
            user.menu("Transfer");
        }
    }

    void explainFollowsWhatIsTyped() {
        WindowDriver user;
        user.menu("Explain");
        user.type("Received word", "88 01 4b");
        user.settle();
        VERIFY_CONTAINS(user.status("wordProblem"), "after 3 bytes");
        user.type("Received word", "88 01 4b 89 a8 a6 2d 54");
        user.settle();
        VERIFY_CONTAINS(user.find<QPlainTextEdit>("wordReport")->toPlainText(), "syndrome:  12");
        user.press("Open in Lab");
        QCOMPARE(user.find<QLabel>("tally")->text(), "1 clean, 1 uncorrectable");
    }
};

BITMEND_TEST(FileToolsTest)

} // namespace bitmend::test

#include "file_tools_test.moc"
