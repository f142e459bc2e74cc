#include "tests/support/background_program.h"
#include "tests/support/deployed_server.h"
#include "tests/support/loopback.h"
#include "tests/support/peers.h"
#include "tests/support/test_registry.h"

#include <QDir>
#include <QJsonArray>
#include <QRegularExpression>

#include <csignal>

namespace bitmend::test {

/// `get`, `put --coded` and `serve` with streams, as real programs on loopback.
class StreamCommandsTest : public QObject {
    Q_OBJECT

    const Bytes m_file = randomBytes(300'000, 1);
    /// Slow enough that a test can always step in before the end.
    const QStringList m_slowly{"--rate", "200k"};

    /// Waits until a hidden file in the folder has some of the file's start.
    void awaitPart(const Folder& folder) const {
        turnLoopUntil([&] {
            const QStringList hidden = folder.names().filter(QRegularExpression("^\\."));
            return std::any_of(hidden.begin(), hidden.end(), [&](const QString& name) {
                QFile part(folder.filePath(name));
                return part.open(QIODevice::ReadOnly) &&
                       part.read(8000).endsWith(
                           QByteArray(asText(ByteView(m_file).subspan(7900, 100)).data(), 100));
            });
        });
    }

private slots:
    void getAsksForAStreamAndReportsItsLink() {
        const Folder served;
        served.add("f", m_file);
        const ServeProgram server(served.path(),
                                  {"--ber", "1e-3", "--loss", "0.05", "--delay", "5", "--seed", "1"});
        const Folder local;
        const Run run = runCli({"get", server.host(), "f", "--json", "--log", "log"}, {local.path()});
        QCOMPARE(readFile(local.filePath("f")), m_file);
        const QJsonObject json = run.json();
        QCOMPARE(json["stream"], true);
        QVERIFY(json["round_trip"].toDouble() >= 0.01 && json["wire_bytes"].toInt() > 300'000);
        QVERIFY(json["loss"].toDouble() > 0.01 && json["corrected"].toInt() > 0);
        QVERIFY(json["bit_error_rate"].toDouble() > 5e-4 && json["bit_error_rate"].toDouble() < 2e-3);
        QVERIFY(json["codes"].toArray().last().toString().startsWith("rs:255:"));
        QCOMPARE(json["resumed_bytes"], 0);

        const QJsonObject logged = runCli({"inspect", "log", "--json"}, {local.path()})
                                       .json()["transfers"]
                                       .toArray()
                                       .at(0)
                                       .toObject();
        for (const char* key :
             {"ok", "sha256", "codewords", "corrected", "uncorrectable", "wire_bytes", "codes", "loss"}) {
            QVERIFY2(logged[key] == json[key], key);
        }
    }

    void aPushCrossesTheEmulatedLinkToo() {
        const Folder served;
        ServeProgram server(served.path(), {"--allow-upload", "--ber", "1e-4", "--seed", "1"});
        const Folder local;
        const Run run = runCli(
            {"put", server.host(), local.add("f", m_file), "--coded", "--code", "hamming32", "--json"});
        QCOMPARE(run.json()["sha256"].toString().toStdString(), sha256Hex(m_file));
        QCOMPARE(readFile(served.filePath("f")), m_file);
        const QJsonObject session = server.readJson();
        QCOMPARE(session["codes"].toArray(), QJsonArray{"hamming32"});
        QVERIFY(session["corrected"].toInt() > 100);
    }

    void aPushIsRefusedUnlessAllowedAndInsideTheFolder() {
        const Folder outer;
        const QString kept = outer.add("served/kept", asBytes("old"));
        const QString path = outer.add("f", m_file);
        const auto refusal = [&](const QStringList& options, const QString& name) {
            const ServeProgram server(outer.filePath("served"), options);
            const Run run = runCli({"put", server.host(), path, "--coded", "--as", name});
            return run.exitCode == 1 ? run.errors : "(not refused)";
        };
        VERIFY_CONTAINS(refusal({}, "new"), "ERROR 2");
        VERIFY_CONTAINS(refusal({"--allow-upload"}, "../escaped"), "ERROR 2");
        VERIFY_CONTAINS(refusal({"--allow-upload"}, "kept"), "ERROR 6");
        VERIFY_CONTAINS(refusal({"--allow-upload", "--max-upload", "1000"}, "new"), "ERROR 3");
        QCOMPARE(outer.names(), (QStringList{"f", "served"}));
        QCOMPARE(QDir(outer.filePath("served")).entryList(QDir::Files | QDir::Hidden), QStringList{"kept"});
        QCOMPARE(readFile(kept), bytesOf("old"));
    }

    void aPushToAServerWithoutStreamsFailsAndHarmsNothing() {
        const Folder served;
        const QString kept = served.add("f", asBytes("old"));
        const PeerServer atftpd(PeerServer::Kind::Atftpd, served.path());
        const ServeProgram plain(served.path(), {"--plain", "--allow-upload", "--allow-overwrite"});
        UdpPeer deployed(Side::Server);
        deployed.answerWith([model = DeployedServer(asBytes("old"))](ByteView datagram) mutable {
            return model.answer(datagram);
        });
        const Folder local;
        for (const QString& host : {atftpd.host(), plain.host(), deployed.host()}) {
            const Run run = runCli({"put", host, local.add("f", m_file), "--coded"});
            QCOMPARE(run.exitCode, 1);
            VERIFY_CONTAINS(run.errors, "takes no coded uploads: it answered in TFTP");
        }
        QCOMPARE(readFile(kept), bytesOf("old"));
    }

    void aDownloadIsResumedAfterAnySignal() {
        const Folder served;
        served.add("f", m_file);
        const ServeProgram server(served.path(), {});
        for (const int signal : {SIGINT, SIGKILL}) {
            const Folder local;
            const QStringList get{"get", server.host(), "f", "--resume", "--json"};
            BackgroundProgram first(cliPath(), get + m_slowly, local.path());
            awaitPart(local);
            first.stop(signal);
            QVERIFY(!local.names().contains("f"));
            QVERIFY(runCli(get, {local.path()}).json()["resumed_bytes"].toInt() >= 5000);
            QCOMPARE(local.names(), QStringList{"f"});
            QCOMPARE(readFile(local.filePath("f")), m_file);
        }
    }

    void aPushIsResumedAfterBothEndsWereKilled() {
        const Folder served;
        const Folder local;
        const QString path = local.add("f", m_file);
        {
            ServeProgram server(served.path(), {"--allow-upload"});
            BackgroundProgram first(
                cliPath(), QStringList{"put", server.host(), path, "--coded", "--resume"} + m_slowly);
            awaitPart(served);
            server.stop(SIGKILL);
        }
        const ServeProgram server(served.path(), {"--allow-upload"});
        for (const QString& part : served.names()) {
            QCOMPARE(runCli({"get", server.host(), part, "-o", "/dev/null"}).exitCode, 1);
        }
        QVERIFY(runCli({"put", server.host(), path, "--coded", "--resume", "--json"})
                    .json()["resumed_bytes"]
                    .toInt() >= 5000);
        QCOMPARE(served.names(), QStringList{"f"});
        QCOMPARE(readFile(served.filePath("f")), m_file);
    }

    void withoutResumeAFailureLeavesNothingAndNamesTheFlag() {
        const Folder served;
        served.add("f", m_file);
        const ServeProgram server(served.path(), {});
        const Folder local;
        BackgroundProgram client(
            cliPath(), QStringList{"get", server.host(), "f", "--log", served.filePath("log")} + m_slowly,
            local.path());
        turnLoopUntil([&] { return QFileInfo(served.filePath("log")).size() > 10'000; });
        VERIFY_CONTAINS(client.stop(SIGINT).errors, "--resume");
        QCOMPARE(local.names(), QStringList{});
    }

    void aSourceThatChangesIsNeverDelivered() {
        const Folder served;
        const QString kept = served.add("f", asBytes("old"));
        const ServeProgram server(served.path(), {"--allow-upload", "--allow-overwrite"});
        const Folder local;
        const QString path = local.add("f", m_file);
        BackgroundProgram client(cliPath(),
                                 {"put", server.host(), path, "--coded", "--resume", "--rate", "1M"});
        awaitPart(served);
        QFile source(path);
        QVERIFY(source.open(QIODevice::ReadWrite) && source.write("changed") == 7 && source.flush());
        VERIFY_CONTAINS(client.wait().errors, "changed while it was being sent");
        QCOMPARE(readFile(kept), bytesOf("old"));
    }

    void ofTwoPushesToOneNameOnlyOneSucceeds() {
        const Folder served;
        const ServeProgram server(served.path(), {"--allow-upload"});
        const Folder local;
        const Bytes other = randomBytes(5000, 2);
        BackgroundProgram first(
            cliPath(), {"put", server.host(), local.add("f", m_file), "--coded", "--resume", "--rate", "1M"});
        awaitPart(served);
        const Run second = runCli({"put", server.host(), local.add("g", other), "--coded", "--as", "f"});
        QCOMPARE(first.wait().exitCode + second.exitCode, 1);
        QCOMPARE(readFile(served.filePath("f")), second.exitCode == 0 ? other : m_file);
    }
};

BITMEND_TEST(StreamCommandsTest)

} // namespace bitmend::test

#include "stream_commands_test.moc"
