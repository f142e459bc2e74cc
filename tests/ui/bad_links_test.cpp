#include "core/log/queries/log_words.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"
#include "tests/ui/window_driver.h"

#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>
#include <QRegularExpression>

namespace bitmend::test {

class BadLinksTest : public QObject {
    Q_OBJECT

    static std::vector<WordRow> rowsOf(const WindowDriver& user, const WordFilter& filter) {
        return LogWords(user.view().log()).rows(filter, 0, user.tally().words.total());
    }

    static bool savesExactly(WindowDriver& user, const QString& demoFile) {
        const Folder folder;
        user.press("Save file…");
        user.answerFileDialog(folder.filePath("saved.bin"));
        return readFile(folder.filePath("saved.bin")) == readFile(":/demo/" + demoFile);
    }

private slots:
    void init() { forgetSettings(); }

    void aPresetFillsTheFiguresAndCancelKeepsThem() {
        WindowDriver user;
        user.choose("link", "geostationary");
        user.choose("link", "custom");
        QCOMPARE(user.find<QLineEdit>("linkDelay")->text(), "250 ms");
        user.type("linkDelay", "an hour");
        user.press("OK");
        VERIFY_CONTAINS(user.status("optionsProblem"), "Delay each way");
        user.press("Cancel");
        QCOMPARE(user.find<QComboBox>("link")->currentText(), "geostationary");
        user.menu("Options");
        QCOMPARE(user.find<QLineEdit>("linkDelay")->text(), "250 ms");
        user.press("Cancel");

        user.choose("link", "clean");
        user.runToEnd();
        QCOMPARE(user.tally().words.clean, user.tally().words.total());
    }

    void showsWhatTheBlockCheckAndCombiningDid() {
        WindowDriver user;
        user.choose("file", "planet.bmp");
        user.setOptions({{"linkBer", "0,1%"}, {"linkBurst", "3"}, {"linkSeed", "1"}, {"timeout", "30"}});
        user.runToEnd();
        QVERIFY(user.tally().caught > 0 && user.tally().rescued > 0);

        const TransferLog& log = *user.view().log();
        QSet<std::uint64_t> caught;
        QSet<std::uint64_t> rescued;
        for (const WordRow& row : rowsOf(user, {})) {
            const std::uint64_t record = log.recordOfWord(row.index).value();
            if (row.hindsight == Hindsight::Fooled) {
                QVERIFY(asQString(row.word.summary)
                            .contains(QRegularExpression("that [3-9] bits flipped"))); // SECDED sees fewer
            }
            if (row.hindsight == Hindsight::Fooled && log.record(record).checkFailed) {
                caught << record;
            } else if (row.hindsight == Hindsight::Rescued || log.record(record).copiesCombined > 0) {
                rescued << record;
            }
        }
        QCOMPARE(static_cast<std::uint64_t>(caught.size()), user.tally().caught);
        QCOMPARE(static_cast<std::uint64_t>(rescued.size()), user.tally().rescued);
        QVERIFY(savesExactly(user, "planet.bmp"));
    }

    void interleavingTurnsABurstIntoSingleFlips() {
        WindowDriver user;
        user.setOptions({{"linkBurst", "64"}, {"interleave", "on"}, {"timeout", "30"}});
        user.runToEnd();
        QCOMPARE(user.tally().nacks, 0U);
        VERIFY_CONTAINS(rowsOf(user, WordFilter::damaged()).at(0).word.summary, "Interleaved");
        QVERIFY(savesExactly(user, "demo.txt"));
    }

    void aHashGivenAfterwardsJudgesTheTransferAndItsLog() {
        const Folder folder;
        WindowDriver user;
        const auto giveHash = [&](const QString& hash) {
            user.setOptions({{"sha256", hash}});
            user.settle();
        };
        user.setOptions({{"classic", "on"},
                         {"linkBer", "3e-3"},
                         {"linkBurst", "3"},
                         {"linkSeed", "1"},
                         {"timeout", "30"}});
        user.runToEnd();
        VERIFY_CONTAINS(user.status(), "Check it with Options > SHA-256");
        const Tally live = user.tally();
        user.menu("Copy SHA-256");
        const QString asReceived = QGuiApplication::clipboard()->text();
        const QString asSent = asQString(sha256Hex(readFile(":/demo/demo.txt")));

        giveHash(asSent);
        VERIFY_CONTAINS(user.status(), "not the expected");
        VERIFY_THROWS_WITH(user.press("Save file…"), "no button");
        QCOMPARE(user.tally().words, live.words);
        giveHash(asReceived);
        VERIFY_CONTAINS(user.status(), "as expected");
        QVERIFY(!user.status().contains("may be wrong"));

        user.press("Save log…");
        user.answerFileDialog(folder.filePath("log"));
        user.menu("Open…");
        user.answerFileDialog(folder.filePath("log.pcapng"));
        giveHash(asSent);
        VERIFY_CONTAINS(user.status(), "not the expected");
        giveHash("");
        VERIFY_CONTAINS(user.status(), "may be wrong");
    }

    void aHashGivenBeforehandIsConfirmed() {
        WindowDriver user;
        user.setOptions({{"sha256", asQString(sha256Hex(readFile(":/demo/demo.txt")))}, {"timeout", "30"}});
        user.runToEnd();
        QVERIFY(user.status().startsWith("Received") && user.status().contains("as expected"));
        QVERIFY(savesExactly(user, "demo.txt"));
    }

    void aSizeGivenAfterwardsRestoresTheLastNuls() {
        WindowDriver user;
        user.choose("file", "firmware.bin");
        user.setOptions({{"classic", "on"}, {"timeout", "30"}});
        user.runToEnd();
        VERIFY_CONTAINS(user.status(), "Options > Size");
        user.setOptions({{"size", QString::number(readFile(":/demo/firmware.bin").size())}});
        user.settle();
        QVERIFY(savesExactly(user, "firmware.bin"));
    }

    void anotherCodeHasItsOwnGrid_data() {
        QTest::addColumn<QString>("code");
        QTest::addColumn<int>("columns");
        QTest::newRow("narrow") << "hamming84" << 8;
        QTest::newRow("wide") << "secded:64" << 72;
        QTest::newRow("two-dimensional") << "parity9x9" << 81;
    }
    void anotherCodeHasItsOwnGrid() {
        QFETCH(QString, code);
        QFETCH(int, columns);
        WindowDriver user;
        user.choose("link", "classroom");
        user.setOptions({{"transferCode", code}, {"linkSeed", "2"}, {"timeout", "30"}});
        user.runToEnd();
        QCOMPARE(static_cast<int>(user.words().rows.at(0).word.received.size()), columns);
        QVERIFY(savesExactly(user, "demo.txt"));
        user.press("Open in Lab");
        QVERIFY(!user.page().isVisible());
    }
};

BITMEND_TEST(BadLinksTest)

} // namespace bitmend::test

#include "bad_links_test.moc"
