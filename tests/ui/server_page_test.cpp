#include "tests/support/files.h"
#include "tests/support/program.h"
#include "tests/support/test_registry.h"
#include "tests/ui/window_driver.h"
#include "ui/server/server_form.h"
#include "ui/server/session_table.h"

#include <QAbstractItemModelTester>
#include <QCheckBox>
#include <QLineEdit>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTreeView>
#include <QUdpSocket>

namespace bitmend::test {

class ServerPageTest : public QObject {
    Q_OBJECT

    /// Returns the address that the page says it listens on.
    static QString serve(WindowDriver& user, const Folder& folder, const QString& listen = "0") {
        user.menu("Server");
        user.drop(folder.path());
        user.type("listen", listen);
        user.press("Start serving");
        user.waitUntil([&] { return !user.status("serverStatus").startsWith("Not serving"); });
        return QRegularExpression(R"(127\.0\.0\.1:\d+)").match(user.status("serverStatus")).captured();
    }

    static QString cell(const WindowDriver& user, int row, SessionTable::Column column) {
        return user.find<QTreeView>("sessions")->model()->index(row, column).data().toString();
    }

    static void waitForSessions(WindowDriver& user, int count) {
        const auto* table = qobject_cast<SessionTable*>(user.find<QTreeView>("sessions")->model());
        user.waitUntil([&] { return table->rowCount() == count && table->activeCount() == 0; });
    }

private slots:
    void init() { forgetSettings(); }

    void listsSessionsAndOpensThem() {
        const Folder folder;
        folder.add("fw.bin", randomBytes(6000, 1));
        WindowDriver user;
        auto* table = user.find<QTreeView>("sessions");
        const QAbstractItemModelTester tester(table->model());
        const QString host = serve(user, folder);
        const Run fetched = runCli({"error", host, "fw.bin", "-o", "/dev/null", "--json", "--timeout", "30"});
        QCOMPARE(fetched.exitCode, 0);
        QCOMPARE(runCli({"get", host, "<i>absent\x1b", "-o", "/dev/null"}).exitCode, 1);
        waitForSessions(user, 2);
        QCOMPARE(cell(user, 0, SessionTable::File), "<i>absent\\x1b");
        VERIFY_CONTAINS(cell(user, 0, SessionTable::Result), "✕");
        QCOMPARE(cell(user, 1, SessionTable::Result), "✓ sent");

        table->setCurrentIndex(table->model()->index(1, 0));
        user.press("Show session");
        QVERIFY(user.page().isVisible());
        QCOMPARE(static_cast<qint64>(user.tally().words.corrected), fetched.json()["corrected"].toInteger());
        VERIFY_CONTAINS(user.status(), fetched.json()["sha256"].toString().left(12));

        user.menu("Server");
        user.press("Clear ended");
        QCOMPARE(table->model()->rowCount(), 0);
    }

    void takesAnUploadFromTheTransferPageOnlyOnceAllowed() {
        const Folder served;
        const Folder mine;
        const Bytes content = randomBytes(3000, 2);
        WindowDriver user;
        const auto upload = [&] {
            const QString host = serve(user, served);
            user.menu("Transfer");
            user.choose("server", host);
            user.choose("direction", "Upload");
            user.drop(mine.add("up.bin", content));
            user.runToEnd();
            user.menu("Server");
        };
        user.choose("protocol", "Plain");
        upload();
        VERIFY_CONTAINS(user.status(), "ERROR");
        QCOMPARE(served.names(), QStringList());

        waitForSessions(user, 1);
        user.press("Stop");
        user.waitUntil([&] { return user.status("serverStatus").startsWith("Not serving"); });
        user.press("Take uploads");
        upload();
        VERIFY_CONTAINS(user.status(), "Sent \"up.bin\"");
        QVERIFY(readFile(served.filePath("up.bin")) == content);

        const WindowDriver later;
        QCOMPARE(later.find<QLineEdit>("Folder")->text(), served.path());
        QVERIFY(!later.find<QCheckBox>("uploads")->isChecked());
    }

    void takesAFolderAsAShellQuotesIt() {
        const Folder folder;
        WindowDriver user;
        user.menu("Server");
        user.type("Folder", '\'' + folder.path() + "' ");
        user.type("listen", "0");
        user.press("Start serving");
        user.waitUntil([&] { return !user.status("serverStatus").startsWith("Not serving"); });
        VERIFY_CONTAINS(user.status("serverStatus"), "Serving streams and coded TFTP");
    }

    void largeTextGivesTheTableThePageWhileServing() {
        const Folder folder;
        WindowDriver user;
        user.window().appearance().setZoom(200);
        QCOMPARE(runCli({"get", serve(user, folder), "absent", "-o", "/dev/null"}).exitCode, 1);
        waitForSessions(user, 1);
        user.settle();
        QCOMPARE(user.find<QTreeView>("sessions")->horizontalScrollBar()->maximum(), 0);
        user.press("Stop");
        user.waitUntil([&] { return user.find<QLineEdit>("Folder")->isVisible(); });
    }

    void saysWhyItCannotStart() {
        const Folder folder;
        QUdpSocket squatter;
        QVERIFY(squatter.bind(QHostAddress::LocalHost, 0, QUdpSocket::DontShareAddress));
        WindowDriver user;
        serve(user, folder, QString::number(squatter.localPort()));
        VERIFY_CONTAINS(user.status("serverStatus"), "another");
        user.type("allowList", "192.0.2.0/99");
        user.press("Start serving");
        VERIFY_CONTAINS(user.status("serverStatus"), "Answer only: ");
        user.type("Folder", "");
        user.press("Start serving");
        VERIFY_CONTAINS(user.status("serverStatus"), "pick the folder");
    }

    void ignoresCaseAndMakesFoldersWhenAsked() {
        const Folder folder;
        const QString path = folder.add("boot.efi", randomBytes(700, 4));
        WindowDriver user;
        user.menu("Server");
        user.choose("protocol", "Plain");
        VERIFY_THROWS_WITH(user.press("Let them make folders"), "no button");
        for (const char* option : {"Ignore case in names", "Take uploads", "Let them make folders"}) {
            user.press(option);
        }
        const QString host = serve(user, folder);
        QCOMPARE(runCli({"get", host, "BOOT.EFI", "--mode", "plain", "-o", "/dev/null"}).exitCode, 0);
        QCOMPARE(runCli({"put", host, path, "--as", "new/copy.efi"}).exitCode, 0);
        QVERIFY(readFile(folder.filePath("new/copy.efi")) == readFile(path));
    }

    void grantsNoLargerBlocksThanItWasToldAndRemembersThat() {
        const Folder folder;
        folder.add("fw.bin", randomBytes(3000, 5));
        WindowDriver user;
        user.menu("Server");
        user.choose("protocol", "Plain");
        user.type("maxBlockSize", "1,000");
        user.type("serverLinkRate", "2 Mbit/s");
        const QString host = serve(user, folder);
        QCOMPARE(user.find<ServerForm>()->read().settings().link.rate, 2'000'000U);
        user.menu("Transfer");
        user.choose("server", host);
        user.type("file", "fw.bin");
        user.setOptions({{"blockSize", "1428"}});
        user.runToEnd();
        QCOMPARE(user.view().log()->status().state.options.blockSize, 1000U);
        QCOMPARE(ServerChoices::saved().maxBlockSize, 1000U);
    }

    void aLinksNoiseTakesThePlaceOfInjectedErrors() {
        WindowDriver user;
        user.menu("Server");
        QVERIFY(user.find<QWidget>("flips")->isVisible());
        user.choose("serverLinkPreset", "solar storm");
        QVERIFY(!user.find<QWidget>("flips")->isVisible());
        QCOMPARE(user.find<QLineEdit>("serverLinkRate")->text(), "256 kbit/s");
    }

    void asksBeforeServingCodedOnPort69() {
        const Folder folder;
        WindowDriver user;
        user.menu("Server");
        user.drop(folder.path());
        user.type("listen", "69");
        user.press("Start serving");
        VERIFY_CONTAINS(user.question(), "choose Plain TFTP");
        user.press("Cancel");
        VERIFY_CONTAINS(user.status("serverStatus"), "Not serving");
    }

    void asksBeforeCuttingASessionOff() {
        const Folder folder;
        folder.add("fw.bin", randomBytes(6000, 3));
        WindowDriver user;
        const QString host = serve(user, folder);
        QUdpSocket slowClient;
        slowClient.writeDatagram(QByteArray("\0\1fw.bin\0octet\0", 15), QHostAddress::LocalHost,
                                 host.section(':', 1).toUShort());
        user.waitUntil([&] { return cell(user, 0, SessionTable::Result).contains("under way"); });
        user.press("Stop");
        VERIFY_CONTAINS(user.question(), "1 transfer under way");
        user.press("Stop the server");
        waitForSessions(user, 1);
        VERIFY_CONTAINS(cell(user, 0, SessionTable::Result), "stopped");
    }
};

BITMEND_TEST(ServerPageTest)

} // namespace bitmend::test

#include "server_page_test.moc"
