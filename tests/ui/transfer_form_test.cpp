#include "core/session/server.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"
#include "tests/ui/window_driver.h"
#include "ui/common/settings.h"
#include "ui/transfer/transfer_form.h"

#include <QComboBox>
#include <QDialog>
#include <QLineEdit>
#include <QUdpSocket>

namespace bitmend::test {

class TransferFormTest : public QObject {
    Q_OBJECT

    /// Which of these rows the options dialog shows.
    static QStringList shownOptions(WindowDriver& user) {
        user.menu("Options");
        QStringList shown;
        for (const char* name : {"blockSize", "netascii", "transferCode", "sha256", "linkLoss"}) {
            if (user.find<QWidget>(name)->isVisible()) {
                shown << name;
            }
        }
        user.find<QDialog>()->reject();
        return shown;
    }

    static QString shown(const WindowDriver& user, const QString& list) {
        return user.find<QComboBox>(list)->currentText();
    }

private slots:
    void init() { forgetSettings(); }

    void showsOnlyTheOptionsThatApply() {
        WindowDriver user;
        QCOMPARE(shownOptions(user), QStringList({"blockSize", "transferCode", "sha256", "linkLoss"}));
        user.setOptions({{"classic", "on"}});
        QCOMPARE(shownOptions(user), QStringList({"sha256", "linkLoss"}));
        user.type("server", "192.0.2.1");
        user.choose("dialect", "Plain");
        QCOMPARE(shownOptions(user), QStringList({"blockSize", "netascii", "sha256"}));
        QVERIFY(!user.find<QComboBox>("link")->isVisible());
        user.choose("direction", "Upload");
        QCOMPARE(shownOptions(user), QStringList({"blockSize", "netascii"}));
    }

    void anOptionThatDoesNotApplyPlaysNoPart() {
        WindowDriver user;
        user.setOptions({{"transferCode", "hamming84"}, {"interleave", "on"}});
        user.choose("dialect", "Plain");
        user.runToEnd();
        VERIFY_CONTAINS(user.status(), "Received");
        user.choose("dialect", "Classic");
        QCOMPARE(user.page().form()->choices().changedOptions(), 2);
    }

    void remembersTheChoicesOfEachHost() {
        std::array<QUdpSocket, 2> deaf;
        QStringList hosts;
        for (QUdpSocket& socket : deaf) {
            QVERIFY(socket.bind(QHostAddress::LocalHost));
            hosts << QString("127.0.0.1:%1").arg(socket.localPort());
        }
        {
            WindowDriver user;
            for (const auto& [host, dialect, size] :
                 {std::tuple(hosts[0], "Plain", "1428"), std::tuple(hosts[1], "Classic", "64")}) {
                user.type("server", host);
                user.type("file", "fw.bin");
                user.choose("dialect", dialect);
                user.setOptions({{"blockSize", size}, {"timeout", "20 ms"}, {"retries", "0"}});
                user.runToEnd();
            }
        }
        WindowDriver later;
        const TransferChoices& choices = later.page().form()->choices();
        QVERIFY(choices.isDemo() && choices.changedOptions() == 0);
        QCOMPARE(shown(later, "link"), "injected errors");
        later.choose("server", hosts[0]);
        QCOMPARE(shown(later, "dialect"), "Plain TFTP");
        QCOMPARE(shown(later, "file"), "fw.bin");
        QCOMPARE(choices.plan().client.request.options.blockSize, 1428U);
        later.choose("server", hosts[1]);
        QCOMPARE(shown(later, "link"), "as it is");
        QCOMPARE(choices.host.blockSize, 64U);
        QVERIFY(choices.host.timeout == std::chrono::milliseconds(20));
        later.type("server", "192.0.2.1");
        QCOMPARE(choices.changedOptions(), 0);
    }

    void passesOverSavedChoicesThatMakeNoSense() {
        saveSetting("recent/hosts", QStringList{"192.0.2.1"});
        saveSetting("recent/hostChoices",
                    R"({"192.0.2.1": {"dialect": 7, "timeout": -1, "blockSize": "big", "retries": 3}})");
        WindowDriver user;
        user.choose("server", "192.0.2.1");
        QCOMPARE(user.page().form()->choices().host.retries, 3U);
        QCOMPARE(user.page().form()->choices().changedOptions(), 1);
    }

    void uploadsATypedPathUnderAnotherName() {
        const Folder served;
        const Folder mine;
        const Bytes content = randomBytes(2000, 1);
        const Server server({.listen = {QHostAddress::LocalHost, 0},
                             .policy = {.coding = Coding::Plain},
                             .uploads = {.allowed = true}},
                            std::make_unique<ServedFolder>(served.path()));
        WindowDriver user;
        user.choose("direction", "Upload");
        user.press("Start");
        VERIFY_CONTAINS(user.status(), "takes no uploads");
        user.type("server", QString::fromStdString(server.endpoint().toString()));
        user.choose("dialect", "Plain");
        user.press("Start");
        VERIFY_CONTAINS(user.status(), "file to upload");
        user.type("file", " '" + mine.add("my build.bin", content) + "' ");
        QCOMPARE(user.find<QLineEdit>("uploadName")->placeholderText(), "my build.bin");
        user.type("uploadName", "fw.bin");
        user.runToEnd();
        QVERIFY(readFile(served.filePath("fw.bin")) == content);
    }

    void aHashDoesNotClingToTheNextFile() {
        WindowDriver user;
        user.setOptions({{"sha256", asQString(sha256Hex(readFile(":/demo/demo.txt")))}});
        user.choose("link", "clean");
        for (int run = 0; run < 2; ++run) {
            user.runToEnd();
            VERIFY_CONTAINS(user.status(), "as expected");
        }
        user.choose("file", "firmware.bin");
        user.runToEnd();
        QVERIFY(user.status().startsWith("Received") && !user.status().contains("expected"));

        user.choose("file", "demo.txt");
        user.setOptions({{"sha256", QString(64, 'a')}});
        QVERIFY(user.status().startsWith("Received")); // it is meant for the file that the form now names
    }

    void makesWayForAnOpenLog() {
        const Folder folder;
        WindowDriver user;
        user.setOptions({{"sha256", QString(64, 'a')}});
        user.runToEnd();
        user.drop(BITMEND_SOURCE_DIR "/tests/fixtures/log-v2.pcapng");
        VERIFY_CONTAINS(user.status(), "The log holds all");
        QVERIFY(!user.find<QComboBox>("server")->isVisible());
        VERIFY_THROWS_WITH(user.press("Start"), "no button");
        QCOMPARE(shownOptions(user), QStringList{"sha256"});
        user.press("New transfer");
        user.runToEnd();
        VERIFY_CONTAINS(user.status(), "Received");
    }
};

BITMEND_TEST(TransferFormTest)

} // namespace bitmend::test

#include "transfer_form_test.moc"
