#include "core/session/server.h"
#include "core/system/qt_bytes.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"
#include "tests/ui/window_driver.h"
#include "ui/common/private_folder.h"
#include "ui/runs/run_archive.h"

#include <QTreeWidget>

namespace bitmend::test {

class RecentRunsTest : public QObject {
    Q_OBJECT

    static QString rowText(const QTreeWidget& table, int row) {
        QStringList cells;
        for (int column = 0; column < table.columnCount(); ++column) {
            cells << table.topLevelItem(row)->text(column);
        }
        return cells.join('|');
    }

    /// A noisy download that has been saved, so that only its log could be lost.
    static void fetchAndSave(WindowDriver& user, const Folder& folder) {
        folder.add("fw.bin", randomBytes(3000, 3));
        const Server server({.listen = {QHostAddress::LocalHost, 0}},
                            std::make_unique<ServedFolder>(folder.path()));
        user.type("server", qtText(server.endpoint().toString()));
        user.type("file", "fw.bin");
        user.choose("dialect", "Classic");
        user.choose("link", "injected");
        user.runToEnd();
        user.press("Save file…");
        user.answerFileDialog(folder.filePath("copy.bin"));
    }

private slots:
    void init() { forgetSettings(); }

    void comparesTwoRunsAndOpensEitherAfterARelaunch() {
        Tally first;
        {
            WindowDriver user;
            user.runToEnd();
            first = user.tally();
            user.choose("link", "clean");
            user.setOptions({{"windowSize", "4"}});
            user.runToEnd();
        }
        WindowDriver later;
        later.menu("Recent runs");
        auto* table = later.find<QTreeWidget>("runs");
        QCOMPARE(table->topLevelItemCount(), 2);
        VERIFY_CONTAINS(rowText(*table, 0), "window size 4, clean|2.44 kB");
        VERIFY_CONTAINS(rowText(*table, 1),
                        QString("|%1|%2|✓").arg(first.words.corrected).arg(first.resends));
        table->setCurrentItem(table->topLevelItem(1));
        later.press("Open");
        later.settle();
        QCOMPARE(later.tally(), first);
        QCOMPARE(QFile::permissions(privateFolderPath(runFolderName)) & 0x77, QFile::Permissions());
    }

    void aKeptLogNeedsNoQuestion() {
        const Folder folder;
        WindowDriver user;
        fetchAndSave(user, folder);
        QVERIFY(user.window().close());
        QCOMPARE(keptRuns().size(), 1U);
    }

    void clearingAndTurningOffLeaveNothing() {
        const Folder folder;
        {
            WindowDriver user;
            user.runToEnd();
            user.menu("Recent runs");
            user.press("Keep the logs of recent runs");
            user.press("Clear…");
            user.press("Delete them");
        }
        WindowDriver later;
        fetchAndSave(later, folder);
        QVERIFY(QDir(privateFolderPath(runFolderName)).isEmpty());
        QVERIFY(!later.window().close());
        VERIFY_CONTAINS(later.question(), "log of \"fw.bin\" is not saved");
    }

    void saysSoAndAsksIfTheLogCannotBeKept() {
        const Folder folder;
        QDir().mkpath(privateFolderPath({}));
        saveFile(privateFolderPath(runFolderName), {}); // a file stands where the folder should be
        WindowDriver user;
        fetchAndSave(user, folder);
        QVERIFY(!user.window().close());
        user.press("Cancel");
        user.choose("server", "built-in");
        user.press("Start");
        user.press("Discard");
        user.press("Cancel");
        user.waitUntil([&] { return user.status().contains("could not be kept"); });
    }

    void dropsTheOldestPastEitherLimit() {
        const auto keep = [](const char* name, std::size_t bytes) {
            const auto log = LogFile::temporary();
            log->append(Bytes(bytes));
            keepRun(*log, {.ended = QDateTime::currentDateTime(), .file = name},
                    {.maxRuns = 3, .maxBytes = 1000});
            QString names;
            for (const RunFigures& run : keptRuns()) {
                names += run.file;
            }
            return names;
        };
        keep("a", 100);
        keep("b", 100);
        QCOMPARE(keep("c", 100), "cba");
        QCOMPARE(keep("d", 100), "dcb");
        QCOMPARE(keep("e", 850), "ed");
    }

    void readsTheFiguresOfTheFirstVersion() {
        const QDir folder = makePrivateFolder(runFolderName);
        saveFile(folder.filePath("2.pcapng"), {});
        saveFile(folder.filePath("2.pcapng.json"),
                 readFile(BITMEND_SOURCE_DIR "/tests/fixtures/run-figures-v1.json"));
        saveFile(folder.filePath("1.pcapng"), {});
        saveFile(folder.filePath("1.pcapng.json"), bytesOf("{ cut short"));
        const std::vector<RunFigures> runs = keptRuns();
        QCOMPARE(runs.at(0).file, "demo.txt");
        QCOMPARE(runs.at(0).bytes, 2442U);
        QVERIFY(runs.at(0).failure.isEmpty() && runs.at(0).seconds > 0 && runs.at(0).corrected > 0);
        VERIFY_CONTAINS(runs.at(1).failure, "cannot be read");
    }
};

BITMEND_TEST(RecentRunsTest)

} // namespace bitmend::test

#include "recent_runs_test.moc"
