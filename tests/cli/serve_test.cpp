#include "tests/support/background_program.h"
#include "tests/support/loopback.h"
#include "tests/support/test_registry.h"

#include <csignal>

namespace bitmend::test {

class ServeTest : public QObject {
    Q_OBJECT

    Folder m_folder;
    const Bytes m_file = randomBytes(30000, 1);
    const QString m_path = m_folder.add("f", m_file);

    static Endpoint endpointOf(const ServeProgram& serve) { return {QHostAddress::LocalHost, serve.port()}; }

private slots:
    void aSignalEndsItCleanlyAndTellsTheClients() {
        for (const int signal : {SIGINT, SIGTERM}) {
            ServeProgram serve(m_folder.path(), {"--timeout", "100"});
            QVERIFY(serve.host().startsWith("127.0.0.1:"));
            UdpPeer client(Side::Client);
            QCOMPARE(client.ask(RequestPacket{false, "f"}, endpointOf(serve)), "DATA 1");
            QCOMPARE(serve.stop(signal).exitCode, 0);
            VERIFY_CONTAINS(client.next(), "the server stopped the transfer");
        }
    }

    void theSeedDecidesTheFlips() {
        const auto flipsWith = [&](const char* seed) {
            ServeProgram serve(m_folder.path(), {"--seed", seed, "--timeout", "100"});
            return runClient(patientClient(endpointOf(serve), "f", errorModeDownload)).status.state.repairs;
        };
        const auto first = flipsWith("7");
        QCOMPARE(flipsWith("7"), first);
        QVERIFY(flipsWith("8") != first);
    }

    void theEmulatorAndTheExtensionsWorkFromTheCommandLine() {
        ServeProgram serve(m_folder.path(),
                           {"--ber", "1%", "--burst", "4", "--loss", "2%", "--delay", "2", "--seed", "1"});
        const QJsonObject json = runCli({"get", serve.host(), "f", "-o", "/dev/null", "--code", "Hamming-84",
                                         "--interleave", "--windowsize", "32", "--json"})
                                     .json();
        QCOMPARE(json["sha256"].toString().toStdString(), sha256Hex(m_file));
        QCOMPARE(json["code"], "hamming84");
        QVERIFY(json["block_check"].toBool() && json["interleave"].toBool() && json["rescued"].toInt() > 0);
        const QJsonObject session = serve.readJson();
        QVERIFY(session["flipped_bits"].toInt() > 0 && session["lost_packets"].toInt() > 0);
    }

    void aPortThatIsTakenGetsAdvice() {
        const UdpPeer holder(Side::Server);
        const Run run = runCli({"serve", m_folder.path(), "--listen", holder.host()});
        QCOMPARE(run.exitCode, 1);
        VERIFY_CONTAINS(run.errors, "choose another port");
    }

    void aClientThatFallsSilentIsDroppedAndLeavesNothing() {
        const Folder folder;
        ServeProgram serve(folder.path(), {"--plain", "--allow-upload", "--max-idle", "0.3"});
        UdpPeer client(Side::Client);
        QCOMPARE(client.ask(RequestPacket{true, "up"}, endpointOf(serve)), "ACK 0");
        client.send(DataPacket{1, Bytes(512)}, client.lastSender());
        VERIFY_CONTAINS(serve.readJson()["error"].toString(), "no answer from the client");
        QCOMPARE(folder.names(), QStringList{});
        VERIFY_CONTAINS(UdpPeer(Side::Client).ask(RequestPacket{false, "up"}, endpointOf(serve)), "ERROR 1");
    }

    void aServerThatIsKilledLeavesNoHalfUpload() {
        const Folder folder;
        ServeProgram serve(folder.path(), {"--plain", "--allow-upload", "--timeout", "100"});
        UdpPeer client(Side::Client);
        client.ask(RequestPacket{true, "up", "octet", {{"blksize", "50000"}}}, endpointOf(serve));
        QCOMPARE(client.answer(DataPacket{1, Bytes(50000)}), "ACK 1");
        serve.stop(SIGKILL);
        QVERIFY(!folder.names().contains("up"));
    }

    void aServerThatIsKilledLeavesNoHalfDownload() {
        ServeProgram serve(m_folder.path(), {"--timeout", "100"});
        const Folder folder;
        ClientSettings settings = patientClient(endpointOf(serve), "f", classicDownload);
        settings.path = folder.filePath("f");
        settings.request.retry = {.timeout = std::chrono::milliseconds(20), .retries = 2};
        std::optional<Instant> killed; // until then, time stands still
        const auto now = [&] { return killed ? Clock::steadyNow() - *killed : Instant{}; };
        Client client(settings, std::make_shared<Clock>(now));
        client.gate().setPace({.interval = std::chrono::milliseconds(20)});
        client.start();
        turnLoopUntil([&] { return client.status() && client.status()->state.tally.blocks > 0; });
        serve.stop(SIGKILL);
        killed = Clock::steadyNow();
        turnLoopUntil([&] { return client.status()->ended; });
        VERIFY_CONTAINS(client.status()->recordedOutcome->error.worded(), "no answer from the server");
        QCOMPARE(folder.names(), QStringList{});
    }

    void fewOpenFilesMeanFewerSessions() {
        ServeProgram serve(m_folder.path(), {"--plain"}, {"prlimit", "--nofile=64"});
        QCOMPARE(serve.greeting()["max_sessions"], 16);
        VERIFY_CONTAINS(serve.stop(SIGTERM).errors, "ulimit -n");
    }

    void anOptionThatCouldDoNothingIsRefused_data() {
        QTest::addColumn<QString>("message");
        QTest::newRow("--make-folders") << "needs --allow-upload";
        QTest::newRow("--plain --allow-overwrite") << "needs --allow-upload";
        QTest::newRow("--plain --flips heavy") << "--plain, which has no code";
        QTest::newRow("--plain --no-udp-checksum") << "--plain, which has no code";
        QTest::newRow("--ber 2") << "between 0 and 1";
        QTest::newRow("--ber 1e-3 --flips heavy") << "take the place";
        QTest::newRow("--delay soon") << "milliseconds";
        QTest::newRow("--link-rate 2MB/s") << "bits a second";
        QTest::newRow("--max-blksize 4") << "--max-blksize";
        QTest::newRow("--allow=") << "names no address";
        QTest::newRow("--listen board") << "not an IP address";
    }

    void anOptionThatCouldDoNothingIsRefused() {
        QFETCH(const QString, message);
        const Run run =
            runCli(QStringList{"serve", m_folder.path()} + QString(QTest::currentDataTag()).split(' '));
        QCOMPARE(run.exitCode, 2);
        VERIFY_CONTAINS(run.errors, message);
    }
};

BITMEND_TEST(ServeTest)

} // namespace bitmend::test

#include "serve_test.moc"
