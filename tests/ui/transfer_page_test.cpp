#include "core/system/qt_bytes.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"
#include "tests/ui/window_driver.h"
#include "ui/charts/tally_tiles.h"
#include "ui/common/banner.h"
#include "ui/common/theme.h"
#include "ui/grid/word_browser.h"
#include "ui/preview/byte_pane.h"
#include "ui/preview/picture_pane.h"

#include <QClipboard>
#include <QComboBox>
#include <QGuiApplication>
#include <QLabel>
#include <QSlider>
#include <QUdpSocket>

namespace bitmend::test {

class TransferPageTest : public QObject {
    Q_OBJECT

private slots:
    void init() { forgetSettings(); }

    void tallyEqualsWhatTheServerInjected_data() {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("seed");
        QTest::newRow("text") << "demo.txt"
                              << "1";
        QTest::newRow("picture") << "planet.bmp"
                                 << "2";
        QTest::newRow("firmware that ends in NULs") << "firmware.bin"
                                                    << "3";
    }
    void tallyEqualsWhatTheServerInjected() {
        QFETCH(QString, file);
        QFETCH(QString, seed);
        WindowDriver user;
        std::optional<SessionReport> server;
        connect(&user.page(), &TransferPage::builtInServerEnded, this,
                [&](const SessionReport& report) { server = report; });
        user.choose("file", file);
        user.setOptions({{"linkSeed", seed}, {"timeout", "30"}});
        user.runToEnd();
        user.waitUntil([&] { return server.has_value(); });

        const Tally shown = user.tally();
        QVERIFY(server->injected.singles > 0 && server->injected.doubles > 0);
        QCOMPARE(shown.words.corrected, server->injected.singles);
        QCOMPARE(shown.words.uncorrectable, server->injected.doubles);
        QCOMPARE(shown.nacks, server->transfer.status.state.tally.nacks);
        QCOMPARE(shown.timeouts, 0U);
        QCOMPARE(user.words().total, shown.words.total());

        user.menu("Copy SHA-256");
        QCOMPARE(QGuiApplication::clipboard()->text(), asQString(sha256Hex(readFile(":/demo/" + file))));
        const Folder folder;
        user.press("Save file…");
        user.answerFileDialog(folder.filePath("saved"));
        QVERIFY(readFile(folder.filePath("saved." + file.section('.', -1))) == readFile(":/demo/" + file));
    }

    void showsAPictureAsAPicture() {
        WindowDriver user;
        user.choose("file", "planet.bmp");
        user.runToEnd();
        QVERIFY(user.find<PicturePane>()->isVisible());
        QCOMPARE(user.find<PicturePane>()->picture(), QImage(":/demo/planet.bmp"));
    }

    void aPlainTransferGivesItsFileTheRoom() {
        WindowDriver user;
        user.choose("dialect", "Plain");
        user.runToEnd();
        auto* bytes = user.find<BytePane>();
        QVERIFY(!user.view().words()->isVisible() && bytes->height() > user.view().height() / 2);
        QVERIFY(!user.find<TallyTiles>()->accessibleDescription().contains("orrect"));
        user.type("blockField", "1");
        user.key(Qt::Key_Return);
        QVERIFY(bytes->visibleText().startsWith("You are reading this"));

        user.choose("dialect", "Classic");
        user.runToEnd();
        QVERIFY(user.view().words()->height() > user.view().height() / 2);
    }

    void stepsOnePacketAtATime() {
        WindowDriver user;
        for (std::uint64_t packets = 1; packets <= 6; ++packets) {
            user.key(Qt::Key_F7);
            user.waitUntil([&] { return user.view().shownRecords() >= packets; });
            QTest::qWait(30);
            QCOMPARE(user.view().log()->recordCount(), packets);
        }
    }

    // The pause outlasts both ends' patience many times over, as ten minutes would the default.
    void outlastsAPause() {
        WindowDriver user;
        user.setOptions({{"timeout", "100 ms"}, {"retries", "1"}});
        user.press("Start");
        user.waitUntil([&] { return user.view().shownRecords() >= 2; });
        user.press("Pause");
        QTest::qWait(1200);
        QVERIFY(user.page().running());
        QCOMPARE(user.tally().timeouts, 0U);
        const std::uint64_t before = user.view().shownRecords();
        user.press("Resume");
        user.waitUntil([&] { return user.view().shownRecords() > before + 1; });
        QVERIFY(user.page().running());
    }

    void aLongLockStepTransferSaysWhatWouldSpeedItUp() {
        const Folder folder;
        WindowDriver user;
        user.drop(folder.add("big.bin", randomBytes(400'000, 1)));
        user.setOptions({{"linkDelay", "50"}});
        user.press("Start");
        user.waitUntil([&] { return user.status().contains("Window size"); });
        QVERIFY(user.page().running());
    }

    void cancelLeavesALogButNoFile() {
        WindowDriver user;
        user.press("Step");
        user.press("Cancel");
        user.waitUntil([&] { return !user.page().running(); });
        VERIFY_CONTAINS(user.status().toLower(), "cancelled");
        VERIFY_CONTAINS(user.find<QLabel>("progressPercent")->text(), "stopped");
        VERIFY_THROWS_WITH(user.press("Save file…"), "no button");
        user.runToEnd();
        VERIFY_CONTAINS(user.status(), "Received");
    }

    void escapeInAFieldOnlyLeavesTheField_data() {
        QTest::addColumn<QString>("field");
        QTest::newRow("go to block") << "blockField";
        QTest::newRow("server") << "server";
    }
    void escapeInAFieldOnlyLeavesTheField() {
        QFETCH(QString, field);
        WindowDriver user;
        user.press("Step");
        user.waitUntil([&] { return user.view().shownRecords() > 0; });
        user.find<QWidget>(field)->setFocus();
        user.key(Qt::Key_Escape);
        user.key(Qt::Key_F7);
        user.waitUntil([&] { return user.view().shownRecords() > 1; });
        QVERIFY(user.page().running() && !user.find<QWidget>(field)->hasFocus());
        QCOMPARE(user.view().log()->record(1).kind, RecordKind::OptionAck);
        user.key(Qt::Key_Escape);
        user.waitUntil([&] { return !user.page().running(); });
    }

    void sendsADroppedFile() {
        const Folder folder;
        const QString path = folder.add("<b>mine.bin", randomBytes(5000, 1));
        WindowDriver user;
        user.drop(path);
        user.runToEnd();
        VERIFY_CONTAINS(user.status(), "\"<b>mine.bin\": 5,000 bytes");
        for (const QLabel* label : user.window().findChildren<QLabel*>()) {
            QVERIFY(!label->text().contains("<b>") || label->textFormat() == Qt::PlainText);
        }
    }

    void refusesAFileWithAnotherHash() {
        WindowDriver user;
        user.setOptions({{"sha256", QString(64, 'a')}});
        user.runToEnd();
        QCOMPARE(user.find<Banner>("transferStatus")->tone(), Banner::Tone::Failure);
        VERIFY_CONTAINS(user.status(), "SHA-256");
        VERIFY_CONTAINS(user.find<QLabel>("progressPercent")->text(), "failed");
        QCOMPARE(user.find<QSlider>("scrubber")->foregroundRole(), failureRole);
        VERIFY_THROWS_WITH(user.menu("Copy SHA-256"), "no menu");
        VERIFY_THROWS_WITH(user.press("Save file…"), "no button");
    }

    void namesSilenceAndRemembersTheHost() {
        QUdpSocket deaf;
        QVERIFY(deaf.bind(QHostAddress::LocalHost));
        const QString host = QString("127.0.0.1:%1").arg(deaf.localPort());
        {
            WindowDriver user;
            user.type("server", host);
            user.choose("dialect", "Classic");
            QCOMPARE(user.find<QComboBox>("link")->currentText(), "as it is");
            user.type("file", "fw.bin");
            user.setOptions({{"timeout", "0,02"}, {"retries", "2"}});
            user.runToEnd();
            VERIFY_CONTAINS(user.status().toLower(), "no answer");
            QCOMPARE(user.tally().timeouts, 3U);
            user.choose("server", "built-in");
            QCOMPARE(user.find<QComboBox>("link")->currentText(), "injected errors");
        }
        WindowDriver later;
        QCOMPARE(later.find<QComboBox>("server")->currentText(), "built-in");
        later.choose("server", host);
        QCOMPARE(later.find<QComboBox>("file")->currentText(), "fw.bin");
    }

    void saysWhatTheFormLacks() {
        WindowDriver user;
        user.type("server", "127.0.0.1:99999");
        user.press("Start");
        VERIFY_CONTAINS(user.status(), "name of a file");
        user.type("file", "fw.bin");
        user.press("Start");
        VERIFY_CONTAINS(user.status(), "99999");
        QVERIFY(!user.page().running());
    }

    void keepsTheOptionsOpenOnABadValue() {
        WindowDriver user;
        user.setOptions({{"blockSize", "big"}});
        VERIFY_CONTAINS(user.status("optionsProblem"), "Block size: \"big\" is not a whole number");
        user.press("Cancel");
        user.runToEnd();
        VERIFY_CONTAINS(user.status(), "Received");
    }

    void asksBeforeErrorModeOnPort69() {
        WindowDriver user;
        user.type("server", "127.0.0.1:69");
        user.type("file", "fw.bin");
        user.choose("dialect", "Classic");
        user.choose("link", "injected");
        user.press("Start");
        VERIFY_CONTAINS(user.question(), "may empty the file");
        user.press("Cancel");
        QVERIFY(!user.page().running() && !user.view().log());
    }
};

BITMEND_TEST(TransferPageTest)

} // namespace bitmend::test

#include "transfer_page_test.moc"
