#include "tests/support/deployed_server.h"
#include "tests/support/loopback.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

/// Our client on a real socket.
class ClientTest : public QObject {
    Q_OBJECT

    static Bytes firmware() {
        Bytes file = randomBytes(20000, 1);
        file.back() = 1;
        return file;
    }

private slots:
    void theTallyIsWhatTheServerInjected() {
        const LoopbackServer served(patientServer(Coding::Hamming32));
        Bytes file = firmware();
        file.resize(file.size() + 1000); // NULs
        served.folder.add("f", file);
        const TransferReport report = runClient(patientClient(served.endpoint(), "f", errorModeDownload));
        QCOMPARE(report.outcome.sha256, sha256Hex(file));
        QVERIFY(served.outcome().ok());
        const InjectedErrors& injected = served.reports[0].injected;
        const Tally& tally = report.status.state.tally;
        QVERIFY(injected.singles > 0 && injected.doubles > 0);
        QCOMPARE(tally.words.corrected, injected.singles);
        QCOMPARE(tally.words.uncorrectable, injected.doubles);
        QCOMPARE(tally.nacks, injected.doubles);
    }

    void theDeployedServerIsUnderstood() {
        for (const TransferKind kind : {classicDownload, errorModeDownload}) {
            DeployedServer deployed(firmware());
            UdpPeer server(Side::Server);
            server.answerWith([&](ByteView datagram) { return deployed.answer(datagram); });
            const Outcome outcome = runClient(patientClient(server.endpoint(), "f", kind)).outcome;
            QCOMPARE(outcome.sha256, sha256Hex(firmware()));
            QVERIFY(outcome.warnings.empty());
        }
    }

    void hostsGoByNameAndByEitherKindOfAddress() {
        for (const char* host : {"localhost", "127.0.0.1", "::1"}) {
            ServerSettings settings = patientServer(Coding::Plain);
            settings.listen = parseListenAddress(host, 0);
            const LoopbackServer served(settings);
            served.folder.add("f", asBytes("text"));
            ClientSettings client = patientClient(served.endpoint(), "f", plainDownload);
            client.server.host = host;
            QCOMPARE(runClient(client).outcome.sha256, sha256Hex(asBytes("text")));
        }
    }

    void aStrangerGetsError5AndDisturbsNothing() {
        UdpPeer server(Side::Server);
        UdpPeer stranger(Side::Server);
        const Folder folder;
        ClientSettings settings = patientClient(server.endpoint(), "f", plainDownload);
        settings.path = folder.filePath("f");
        Client client(settings);
        client.start();
        server.next();
        QCOMPARE(server.answer(DataPacket{1, Bytes(512)}), "ACK 1");
        stranger.send(ErrorPacket{}, server.lastSender());
        VERIFY_CONTAINS(stranger.ask(DataPacket{2, asBytes("wrong")}, server.lastSender()), "ERROR 5");
        QCOMPARE(server.answer(DataPacket{2}), "ACK 2");
        QCOMPARE(readFile(settings.path), Bytes(512));
    }

    void cancelTellsTheServerAndKeepsNothing() {
        UdpPeer server(Side::Server);
        const Folder folder;
        ClientSettings settings = patientClient(server.endpoint(), "f", plainDownload);
        settings.path = folder.filePath("f");
        Client client(settings);
        std::optional<Outcome> outcome;
        connect(&client, &Client::finished, [&](const TransferReport& report) { outcome = report.outcome; });
        client.start();
        server.next();
        QCOMPARE(server.answer(DataPacket{1, Bytes(512)}), "ACK 1");
        client.cancel();
        VERIFY_CONTAINS(server.next(), "the client stopped the transfer");
        turnLoopUntil([&] { return outcome.has_value(); });
        QCOMPARE(outcome->kind, Outcome::Kind::Cancelled);
        QCOMPARE(folder.names(), QStringList{});
    }

    void errorModeAtAPlainServerChangesNoFile() {
        ServerSettings settings = patientUploadServer();
        settings.uploads.overwrite = Overwrite::Allow;
        const LoopbackServer served(settings);
        const QString path = served.folder.add("f", firmware());
        for (const bool classic : {false, true}) {
            ClientSettings client = patientClient(served.endpoint(), "f", errorModeDownload);
            client.request.classic = classic;
            VERIFY_CONTAINS(runClient(client).outcome.error.worded(),
                            "took error mode (opcode 2) for an upload");
        }
        QVERIFY(!served.outcome(2).ok());
        QCOMPARE(readFile(path), firmware());
    }
};

BITMEND_TEST(ClientTest)

} // namespace bitmend::test

#include "client_test.moc"
