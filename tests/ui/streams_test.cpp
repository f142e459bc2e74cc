#include "tests/support/loopback.h"
#include "tests/support/null_modem.h"
#include "tests/support/program.h"
#include "tests/support/test_registry.h"
#include "tests/ui/window_driver.h"
#include "ui/charts/file_map_bar.h"
#include "ui/common/private_folder.h"

#include <QComboBox>
#include <QLabel>

namespace bitmend::test {

/// Streams in the window, and what it says of a link.
class StreamsTest : public QObject {
    Q_OBJECT

    const Bytes m_file = randomBytes(200'000, 1);

    static ServerSettings streamServer(const LinkSettings& link = {}) {
        ServerSettings settings{.listen = {QHostAddress::LocalHost, 0}, .seed = 1, .link = link};
        settings.uploads.allowed = true;
        return settings;
    }

    static QStringList privateParts() {
        return QDir(privateFolderPath("streams")).entryList(QDir::Files | QDir::Hidden);
    }

    /// Starts slowly, and cancels once some of the file has crossed.
    static void interrupt(WindowDriver& user) {
        user.setOptions({{"rate", "200k"}});
        user.press("Start");
        user.waitUntil([&] {
            return user.view().log() && user.view().log()->status().deliveredBytes(user.tally()) > 10'000;
        });
        user.press("Cancel");
        user.waitUntil([&] { return !user.page().running(); });
        user.settle();
    }

    static void resume(WindowDriver& user) {
        user.press("Resume");
        user.waitUntil([&] { return user.view().log() && !user.page().running(); });
        user.settle();
    }

private slots:
    void init() { forgetSettings(); }

    void bothPagesWorkOverASerialLineAndLetGoOfIt() {
        const NullModem modem;
        const Folder folder;
        folder.add("f", ByteView(m_file).first(20'000));
        WindowDriver user;
        user.menu("Server");
        user.drop(folder.path());
        user.type("listen", modem.address(0));
        QVERIFY(!user.find<QWidget>("allowList")->isVisible());
        user.press("Start serving");
        user.waitUntil([&] { return user.status("serverStatus").startsWith("Serving streams on serial:"); });
        user.menu("Transfer");
        user.type("server", "localhost");
        user.choose("dialect", "Plain TFTP");
        user.type("server", modem.address(1));
        QCOMPARE(user.find<QComboBox>("dialect")->currentText(), "Automatic");
        user.type("file", "f");
        user.runToEnd();
        VERIFY_CONTAINS(user.status(), "Received \"f\": 20,000 bytes");
        QVERIFY(!user.words().rows.empty());
        QCOMPARE(runCli({"get", modem.address(1), "f", "-o", "/dev/null"}).exitCode, 0);
    }

    void aNewHostGetsAStreamWithItsRepairsInTheGrid() {
        LoopbackServer server(streamServer({.noise = NoiseModel{1e-3}, .loss = 0.05}));
        server.folder.add("f", m_file);
        WindowDriver user;
        user.type("server", server.host());
        user.type("file", "f");
        user.runToEnd();
        VERIFY_CONTAINS(user.status(), "Received \"f\": 200,000 bytes");
        QVERIFY(user.view().log()->status().info.kind.isStream() && user.tally().words.corrected > 100);
        QVERIFY(user.words().rows.back().codeName.starts_with("rs:255:"));
        VERIFY_CONTAINS(user.find<QLabel>("linkFigures")->text(), "Bit errors 1 in ");
        VERIFY_CONTAINS(user.find<QLabel>("linkLimit")->text(), "this transfer");
        QCOMPARE(privateParts(), QStringList{});

        auto* map = user.find<FileMapBar>();
        const auto resent = std::find_if(map->cells().begin(), map->cells().end(),
                                         [](const MapCell& cell) { return cell.fate == ByteFate::Resent; });
        QVERIFY(resent != map->cells().end());
        const std::optional<std::uint64_t> record = resent->record;
        QTest::mouseClick(map, Qt::LeftButton, {},
                          map->cellArea(resent - map->cells().begin()).center().toPoint());
        user.settle();
        QCOMPARE(user.view().selection().record(), record);

        user.view().setReplayPosition(20);
        user.settle();
        QCOMPARE(map->cells().back().fate, ByteFate::Missing);
    }

    void aHeldCodeShowsTheUsualGrid() {
        WindowDriver user;
        user.choose("dialect", "Automatic");
        user.choose("link", "classroom");
        user.setOptions({{"transferCode", "hamming32"}});
        user.runToEnd();
        QVERIFY(user.view().log()->status().info.kind.isStream() && user.tally().words.corrected > 0);
        QCOMPARE(user.words().rows.back().codeName, "hamming32");
    }

    void anInterruptedDownloadIsResumedAfterARelaunch() {
        LoopbackServer server(streamServer());
        server.folder.add("f", m_file);
        {
            WindowDriver user;
            user.type("server", server.host());
            user.type("file", "f");
            interrupt(user);
            VERIFY_CONTAINS(user.status(), "press Resume");
            QCOMPARE(privateParts().size(), 1);
            QCOMPARE(QFile::permissions(privateFolderPath("streams")) & (QFile::ReadGroup | QFile::ReadOther),
                     QFile::Permissions());
            user.setOptions({{"rate", "20M"}});
            user.type("file", "missing");
            user.runToEnd();
        }
        const Folder local;
        {
            WindowDriver user;
            VERIFY_CONTAINS(user.status(),
                            "The download of \"f\" from " + server.host() + " was interrupted");
            resume(user);
            VERIFY_CONTAINS(user.status(), "Received \"f\": 200,000 bytes");
            QCOMPARE(user.find<FileMapBar>()->cells().front().fate, ByteFate::Kept);
            user.setOptions({{"sha256", QString(64, '0')}});
            VERIFY_CONTAINS(user.status(), "not the expected");
            user.setOptions({{"sha256", asQString(sha256Hex(m_file))}});
            user.press("Save file…");
            user.answerFileDialog(local.filePath("f"));
            user.settle();
        }
        QCOMPARE(readFile(local.filePath("f")), m_file);
        QCOMPARE(privateParts(), QStringList{});
        VERIFY_CONTAINS(WindowDriver().status(), "Press Start");
    }

    void anInterruptedUploadIsResumed() {
        const LoopbackServer server(streamServer());
        const Folder local;
        WindowDriver user;
        user.choose("direction", "Upload");
        user.type("server", server.host());
        user.drop(local.add("f", m_file));
        interrupt(user);
        user.setOptions({{"rate", ""}});
        resume(user);
        VERIFY_CONTAINS(user.status(), "Sent \"f\": 200,000 bytes");
        QVERIFY(user.view().log()->status().resumed());
        QCOMPARE(readFile(server.folder.filePath("f")), m_file);
    }
};

BITMEND_TEST(StreamsTest)

} // namespace bitmend::test

#include "streams_test.moc"
