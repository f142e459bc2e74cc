#include "core/log/queries/log_words.h"
#include "core/session/server.h"
#include "tests/support/files.h"
#include "tests/support/program.h"
#include "tests/support/test_registry.h"
#include "tests/ui/window_driver.h"
#include "ui/common/settings.h"

#include <QJsonDocument>

namespace bitmend::test {

class SavedLogsTest : public QObject {
    Q_OBJECT

    static std::vector<Bits> everyWord(const WindowDriver& user) {
        std::vector<Bits> words;
        for (const WordRow& row : LogWords(user.view().log()).rows({}, 0, user.words().total)) {
            words.push_back(row.word.received);
        }
        return words;
    }

    static void fetch(WindowDriver& user, const Server& server, const QString& link) {
        user.type("server", QString::fromStdString(server.endpoint().toString()));
        user.type("file", "fw.bin");
        user.choose("dialect", "Classic");
        user.choose("link", link);
        user.setOptions({{"timeout", "30"}});
        user.runToEnd();
    }

private slots:
    void init() { forgetSettings(); }

    void aColleagueSeesTheSame_data() {
        QTest::addColumn<QString>("way");
        for (const char* way : {"menu", "drop", "recent"}) {
            QTest::newRow(way) << way;
        }
    }
    void aColleagueSeesTheSame() {
        QFETCH(QString, way);
        const Folder folder;
        const QString path = folder.filePath("run & log.pcapng");
        WindowDriver user;
        user.choose("file", "firmware.bin");
        user.runToEnd();
        user.press("Save log…");
        user.answerFileDialog(path);
        if (way == "recent") {
            WindowDriver().drop(path);
        }

        WindowDriver colleague;
        if (way == "menu") {
            colleague.menu("Open…");
            colleague.answerFileDialog(path);
        } else if (way == "drop") {
            colleague.drop(path);
        } else {
            colleague.menu(QString(path).remove('&'));
        }
        VERIFY_CONTAINS(colleague.status(), "all of \"firmware.bin\": 4,096 bytes");
        QCOMPARE(colleague.tally(), user.tally());
        QVERIFY(everyWord(colleague) == everyWord(user));
        colleague.press("Save file…");
        colleague.answerFileDialog(folder.filePath("out.bin"));
        QVERIFY(readFile(folder.filePath("out.bin")) == readFile(":/demo/firmware.bin"));
    }

    void exportsEveryForm() {
        const Folder folder;
        WindowDriver user;
        user.runToEnd();
        for (const char* entry : {"Report", "Summary", "Codewords", "Grid", "Explanation (SVG"}) {
            user.menu(entry);
            user.answerFileDialog(folder.filePath(entry));
            VERIFY_CONTAINS(user.status(), "Saved");
        }
        const Bytes csv = readFile(folder.filePath("Codewords.csv"));
        QCOMPARE(static_cast<std::uint64_t>(std::count(csv.begin(), csv.end(), '\n')),
                 user.tally().words.total() + 1);
        const QJsonDocument summary = QJsonDocument::fromJson(
            QByteArray::fromStdString(std::string(asText(readFile(folder.filePath("Summary.json"))))));
        QCOMPARE(summary["transfers"][0]["corrected"].toInteger(),
                 static_cast<qint64>(user.tally().words.corrected));
        VERIFY_CONTAINS(std::string(asText(readFile(folder.filePath("Report.html")))), "demo.txt");
        QVERIFY(QImage(folder.filePath("Grid.png"), "png").width() > 1000);
        QVERIFY(QImage(folder.filePath("Explanation (SVG.png"), "png").width() > 600);
    }

    void aBadFileLeavesWhatIsShown() {
        const Folder folder;
        WindowDriver user;
        user.runToEnd();
        const Tally before = user.tally();
        user.drop(folder.add("notes.pcap", bytesOf("These are only my notes on the capture.")));
        VERIFY_CONTAINS(user.status(), "notes.pcap");
        QCOMPARE(user.tally(), before);
        user.press("Save file…");
        QVERIFY(QFile::link("/dev/full", folder.filePath("out.txt")));
        user.answerFileDialog(folder.filePath("out.txt"));
        VERIFY_CONTAINS(user.status().toLower(), "full");
    }

    void theOptionsSettleWhereAClassicFileEnds() {
        const Folder folder;
        {
            WindowDriver user;
            user.choose("file", "firmware.bin");
            user.setOptions({{"classic", "on"}});
            user.runToEnd();
            user.press("Save log…");
            user.answerFileDialog(folder.filePath("classic.pcapng"));
            VERIFY_CONTAINS(user.status(), "Saved");
            VERIFY_CONTAINS(user.status(), "Options > Size");
        }
        WindowDriver colleague;
        colleague.drop(folder.filePath("classic.pcapng"));
        VERIFY_CONTAINS(colleague.status(), "The log gives");
        colleague.setOptions({{"size", "4096"}});
        colleague.press("Save file…");
        colleague.answerFileDialog(folder.filePath("out.bin"));
        QVERIFY(readFile(folder.filePath("out.bin")) == readFile(":/demo/firmware.bin"));
    }

    void aLogCutShortOffersNoFile() {
        const Folder folder;
        WindowDriver user;
        user.runToEnd();
        user.press("Save log…");
        user.answerFileDialog(folder.filePath("whole.pcapng"));
        Bytes cut = readFile(folder.filePath("whole.pcapng"));
        cut.resize(cut.size() / 2);
        user.drop(folder.add("cut.pcapng", cut));
        QVERIFY(user.words().total > 0);
        VERIFY_THROWS_WITH(user.press("Save file…"), "no button");
    }

    void choosesAmongTransfersAndOverrulesTheCoding() {
        const Folder folder;
        folder.add("one", randomBytes(900, 1));
        folder.add("two", randomBytes(2000, 2));
        {
            Server server({.listen = {QHostAddress::LocalHost, 0}},
                          std::make_unique<ServedFolder>(folder.path()));
            server.recordWith([writer = std::make_shared<PcapngWriter>(
                                   LogFile::create(folder.filePath("own.pcapng"), Overwrite::Refuse))] {
                return Recording{writer};
            });
            for (const char* name : {"one", "two"}) {
                QCOMPARE(runCli({"get", QString::fromStdString(server.endpoint().toString()), name,
                                 "--classic", "-o", "/dev/null"})
                             .exitCode,
                         0);
            }
        }
        // As pcap it has no comments, and is anybody's capture.
        QCOMPARE(
            runProgram("editcap", {"-F", "pcap", folder.filePath("own.pcapng"), folder.filePath("both.pcap")})
                .exitCode,
            0);
        WindowDriver user;
        user.drop(folder.filePath("both.pcap"));
        user.choose("transferChoice", "two");
        VERIFY_CONTAINS(user.status(), "\"two\": 2,000 bytes");
        user.choose("codingChoice", "plain");
        QCOMPARE(user.tally().words.total(), 0U);
        VERIFY_CONTAINS(user.status(), "\"two\": 2,464 bytes");
        user.choose("transferChoice", "one");
        VERIFY_CONTAINS(user.status(), "\"one\": 900 bytes");
    }

    void asksOnlyBeforeLosingADownloadOrWhatCannotBeRepeated() {
        const Folder folder;
        folder.add("fw.bin", randomBytes(3000, 3));
        const Server server({.listen = {QHostAddress::LocalHost, 0}},
                            std::make_unique<ServedFolder>(folder.path()));
        saveSetting("runs/keep", false);
        WindowDriver user;
        user.setOptions({{"timeout", "30"}});
        user.runToEnd();
        fetch(user, server, "as it is");
        QVERIFY(!user.window().close());
        VERIFY_CONTAINS(user.question(), "download of \"fw.bin\" is not saved");
        user.press("Cancel");
        user.press("Save file…");
        user.answerFileDialog(folder.filePath("first.bin"));
        fetch(user, server, "injected");
        QCOMPARE(user.question(), "");
        user.press("Save file…");
        user.answerFileDialog(folder.filePath("second.bin"));
        const auto noisy = user.view().log();

        user.press("Start");
        VERIFY_CONTAINS(user.question(), "not saved");
        user.press("Cancel");
        QVERIFY(user.view().log() == noisy);

        QVERIFY(!user.window().close());
        user.press("Save log…");
        user.answerFileDialog(folder.filePath("kept.pcapng"));
        user.waitUntil([&] { return !user.window().isVisible(); });
        QCOMPARE(runCli({"inspect", folder.filePath("kept.pcapng"), "--json"})
                     .json()["transfers"][0]["corrected"]
                     .toInteger(),
                 static_cast<qint64>(noisy->status().state.tally.words.corrected));
    }
};

BITMEND_TEST(SavedLogsTest)

} // namespace bitmend::test

#include "saved_logs_test.moc"
