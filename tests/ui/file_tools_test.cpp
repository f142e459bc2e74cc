#include "core/codes/catalogue.h"
#include "core/system/qt_bytes.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"
#include "tests/ui/window_driver.h"
#include "ui/common/theme.h"
#include "ui/file_tools/encoded_file_window.h"
#include "ui/grid/finding_list.h"
#include "ui/grid/word_browser.h"
#include "ui/grid/word_grid.h"
#include "ui/lab/lab_model.h"
#include "ui/lab/lab_page.h"

#include <QApplication>
#include <QLabel>
#include <QScrollBar>

namespace bitmend::test {

/// A word of zeros in each of the named codes.
class ZeroWords : public WordSource {
public:
    explicit ZeroWords(std::vector<std::string> names) : m_names(std::move(names)) {}

    std::uint64_t countBefore(std::uint64_t end, const WordFilter& filter) const override {
        return filter.countIn({.clean = std::min<std::uint64_t>(end, m_names.size())});
    }

    std::vector<WordRow> rows(const WordFilter& filter, std::uint64_t skip,
                              std::size_t count) const override {
        std::vector<WordRow> found;
        for (std::uint64_t index = skip; index < countBefore(skip + count, filter); ++index) {
            const CodePtr code = makeCode(m_names[index]);
            found.push_back({.index = index,
                             .word = code->explain(Bits(code->shape().wordBits)),
                             .codeName = code->name()});
        }
        return found;
    }

private:
    std::vector<std::string> m_names;
};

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
        VERIFY_CONTAINS(user.find<QLabel>("stepSentence")->text(), "8 + 4 = 12");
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

    void longWordsShowWholeAsSymbols() {
        const CodePtr code = makeCode("rs:255:223");
        Bytes wire(code->shape().encodedSize(3000));
        code->encode(randomBytes(3000, 1), wire);
        for (const std::size_t byte : {3, 40, 41, 250}) {
            wire[byte] ^= 0x81U;
        }
        const Folder folder;
        WindowDriver user;
        EncodedFileWindow window(code->name(), folder.add("words", wire), nullptr);
        window.show();
        user.settle();
        window.findChild<WordBrowser*>()->pager().select(0);
        user.settle();
        const WordGrid* grid = window.findChild<WordGrid*>();
        const GridGeometry at = grid->gridGeometry();
        QCOMPARE(grid->horizontalScrollBar()->maximum(), 0);
        QVERIFY(grid->viewport()->rect().contains(at.symbolCell(at.rowTop(0), 254)));
        const QImage picture = grid->viewport()->grab().toImage();
        const auto isMarked = [&](std::size_t symbol) {
            return picture.pixelColor(at.symbolCell(at.rowTop(0), symbol).topLeft() + QPoint(4, 1)) ==
                   colors().corrected;
        };
        QVERIFY(isMarked(3) && isMarked(41) && isMarked(250) && !isMarked(42));
        VERIFY_CONTAINS(window.findChild<FindingList*>()->accessibleDescription(), "Places: 3, 40, 41, 250");
    }

    void theGridFollowsACodeThatChanges() {
        WindowDriver user;
        WordBrowser browser;
        browser.resize(1300, 600);
        browser.show();
        std::string chosen;
        connect(&browser, &WordBrowser::wordChosen, [&](const std::string& name) { chosen = name; });
        std::vector<std::string> names(400, "hamming32");
        names[201] = "rs:255:239";
        names[202] = "secded:64";
        browser.setSource(std::make_shared<ZeroWords>(names));
        for (const std::size_t word : {0, 201, 202, 399}) {
            browser.pager().select(word);
            user.settle();
            QCOMPARE(browser.grid()->bitColumns(), names[word] == "hamming32" ? 32U : 0U);
            QVERIFY(std::ranges::count(browser.pager().page().rows, word, &WordRow::index) == 1);
            QTest::keyClick(browser.grid(), Qt::Key_Return);
            QCOMPARE(chosen, names[word]);
        }
    }

    void theLabExplainsATypedWord() {
        WindowDriver user;
        user.menu("Explain a word");
        user.choose("Code", "SECDED (32,26)");
        QCOMPARE(QApplication::focusWidget()->accessibleName(), "Message");
        user.type("Message", "88 01 4b");
        VERIFY_CONTAINS(user.status("inputProblem"), "after 3 bytes");
        user.type("Message", "88 01 4b 89 a8 a6 2d 54");
        QCOMPARE(user.find<QLabel>("tally")->text(), "1 clean, 1 uncorrectable");
    }
};

BITMEND_TEST(FileToolsTest)

} // namespace bitmend::test

#include "file_tools_test.moc"
