#include "tests/support/background_program.h"
#include "tests/support/loopback.h"
#include "tests/support/test_registry.h"

#include <csignal>

namespace bitmend::test {

class GetTest : public QObject {
    Q_OBJECT

    LoopbackServer m_coded{patientServer(Coding::Hamming32)};
    LoopbackServer m_plain{patientUploadServer()};
    const Bytes m_file = randomBytes(9000, 1);

    /// Runs a download over a file that exists. Gives its message if it fails as it should: with exit code 1,
    /// the cause in the JSON too, and the folder as it was.
    static QString failureOf(const QStringList& arguments) {
        const Folder folder;
        const QString path = folder.add("f", asBytes("old"));
        const Run run = runCli(arguments + QStringList{"--force", "--json"}, {folder.path()});
        const bool clean = run.exitCode == 1 && run.json()["ok"] == false &&
                           run.errors.contains(run.json()["error"].toString("?")) &&
                           folder.names() == QStringList{"f"} && readFile(path) == bytesOf("old");
        return clean ? run.errors : "(no clean failure)";
    }

private slots:
    void initTestCase() {
        m_coded.folder.add("f", m_file);
        m_coded.folder.add("sub/.profile", m_file);
        m_coded.folder.add("nuls", fromHex("41 00 00 00 00 00"));
        m_plain.folder.add("f", m_file);
    }

    void itRunsAsTheExistingClientsDo() {
        for (const char* command : {"noerror", "error", "get"}) {
            const Folder folder;
            const Run run = runCli({command, m_coded.host(), "f"}, {folder.path()});
            QCOMPARE(run.errors, "");
            VERIFY_CONTAINS(QString(run.output), "Saved \"f\": 9,000 bytes");
            QCOMPARE(readFile(folder.filePath("f")), m_file);
        }
    }

    void theJsonAddsUp() {
        const QJsonObject json = runCli({"error", m_coded.host(), "f", "-o", "/dev/null", "--json"}).json();
        QCOMPARE(json["ok"], true);
        QVERIFY(json["error"].isNull() && json["seconds"].isDouble() && json["timeouts"].isDouble());
        QCOMPARE(json["name"], "f");
        QCOMPARE(json["bytes"], 9000);
        QCOMPARE(json["sha256"].toString().toStdString(), sha256Hex(m_file));
        QCOMPARE(json["blocks"], 22);
        QVERIFY(json["acks"].toInt() >= 22 && json["nacks"].toInt() > 0);
        QCOMPARE(json["codewords"],
                 json["clean"].toInt() + json["corrected"].toInt() + json["uncorrectable"].toInt());
    }

    void replacingAFileNeedsForce() {
        const Folder folder;
        const QString path = folder.add("f", asBytes("old"));
        VERIFY_CONTAINS(runCli({"get", m_coded.host(), "f", "-o", path}).errors, "--force");
        QCOMPARE(readFile(path), bytesOf("old"));
        QCOMPARE(runCli({"get", m_coded.host(), "f", "-o", path, "--force"}).exitCode, 0);
        QCOMPARE(readFile(path), m_file);
    }

    void theRemoteNameNeverChoosesWhereWeWrite() {
        const Folder folder;
        QCOMPARE(runCli({"get", m_coded.host(), "/sub/../sub\\.profile"}, {folder.path()}).exitCode, 0);
        QCOMPARE(folder.names(), QStringList{"_profile"});
    }

    void trailingNulsNeedASize() {
        const auto fetch = [&](const QStringList& options) {
            return runCli(QStringList{"get", m_coded.host(), "nuls", "-o", "/dev/null", "--json"} + options);
        };
        QCOMPARE(fetch({}).json()["bytes"], 6);
        QCOMPARE(fetch({"--classic", "--size", "6"}).json()["bytes"], 6);
        QCOMPARE(fetch({"--classic", "--keep-nuls"}).json()["bytes"], 6);
        const Run dropped = fetch({"--classic"});
        QCOMPARE(dropped.json()["bytes"], 1);
        VERIFY_CONTAINS(dropped.errors, "dropped 5 NUL bytes");
    }

    void theHashIsChecked() {
        const QString hash = QString::fromStdString(sha256Hex(m_file)).toUpper() + "  f";
        QCOMPARE(runCli({"get", m_coded.host(), "f", "-o", "/dev/null", "--sha256", hash}).exitCode, 0);
        VERIFY_CONTAINS(failureOf({"get", m_coded.host(), "f", "--sha256", QString(64, '0')}), "SHA-256 is");
    }

    void putAndGetTakeTheRfcOptions() {
        const Folder folder;
        const QStringList options{"--blksize", "1428", "--windowsize", "4", "--timeout", "30", "--json"};
        const QString path = folder.add("local", m_file);
        const Run put = runCli(QStringList{"put", m_plain.host(), path, "--as", "up"} + options);
        QCOMPARE(put.json()["acks"], 2);
        const Run get =
            runCli(QStringList{"get", m_plain.host(), "up", "--mode", "plain"} + options, {folder.path()});
        QCOMPARE(get.json()["blocks"], 7);
        QCOMPARE(readFile(folder.filePath("up")), m_file);
        VERIFY_CONTAINS(runCli({"put", m_plain.host(), path, "--as", "up"}).errors, "already exists");
        VERIFY_CONTAINS(runCli({"put", m_coded.host(), path}).errors, "has no upload");
    }

    void eachFailureNamesItsCauseAndTouchesNothing() {
        // No name has an empty label, so no name server is asked.
        VERIFY_CONTAINS(failureOf({"get", "no..such.invalid", "f"}), "unknown host");
        VERIFY_CONTAINS(failureOf({"get", m_coded.host(), "no/f"}), "file not found");
        VERIFY_CONTAINS(failureOf({"get", m_coded.host(), "f", "-o", "/dev/full"}), "the disk is full");
        VERIFY_CONTAINS(failureOf({"get", m_coded.host(), "f", "--mode", "plain"}), "Try --mode noerror");
        VERIFY_CONTAINS(failureOf({"get", m_plain.host(), "f"}), "Try --mode plain");

        UdpPeer server(Side::Server);
        VERIFY_CONTAINS(failureOf({"get", server.host(), "f", "--timeout", "20ms", "--retries", "1"}),
                        "8 MiB");
        server.answerWith([](ByteView) { return fromHex("0003 0001 88014b89 20a6"); });
        VERIFY_CONTAINS(failureOf({"get", server.host(), "f"}), "not a whole number of 4-byte words");
        server.answerWith([](ByteView) { return fromHex("0003 0001 88014b89 a8a62d54"); });
        VERIFY_CONTAINS(failureOf({"error", server.host(), "f"}), "still uncorrectable after 70 NACKs");
    }

    void aSignalLeavesNoPartialFile() {
        for (const int signal : {SIGINT, SIGTERM}) {
            const Folder folder;
            UdpPeer server(Side::Server);
            BackgroundProgram get(cliPath(), {"get", server.host(), "f", "--timeout", "100"}, folder.path());
            server.next();
            QCOMPARE(server.answer(DataPacket{1, Bytes(512)}), "ACK 1");
            const Run run = get.stop(signal);
            QCOMPARE(run.exitCode, 1);
            VERIFY_CONTAINS(run.errors, "interrupted");
            VERIFY_CONTAINS(server.next(), "ERROR 0");
            QCOMPARE(folder.names(), QStringList{});
        }
    }

    void wrongUsageExitsWith2_data() {
        QTest::addColumn<QString>("message");
        QTest::newRow("get HOST") << "missing NAME";
        QTest::newRow("get HOST f --mode fast") << "--mode takes";
        QTest::newRow("get HOST f --blksize 7") << "--blksize takes";
        QTest::newRow("get HOST f --timeout 0") << "--timeout takes";
        QTest::newRow("get HOST f --sha256 abc") << "64 hex digits";
        QTest::newRow("get HOST f --netascii") << "needs --mode plain";
        QTest::newRow("get HOST f --classic --windowsize 2") << "--classic, which sends no options";
        QTest::newRow("get HOST f --code golay") << "there is no code";
        QTest::newRow("get HOST f --interleave --classic") << "cannot go with --classic";
        QTest::newRow("get HOST f --code hamming84 --mode plain") << "has no code";
        QTest::newRow("get HOST f --log f") << "cannot both be";
    }

    void wrongUsageExitsWith2() {
        QFETCH(const QString, message);
        const Folder folder;
        const QString line = QString(QTest::currentDataTag()).replace("HOST", m_coded.host()) + " --json";
        const Run run = runCli(line.split(' '), {folder.path()});
        QCOMPARE(run.exitCode, 2);
        VERIFY_CONTAINS(run.errors, message);
        QCOMPARE(run.json()["ok"], false);
    }
};

BITMEND_TEST(GetTest)

} // namespace bitmend::test

#include "get_test.moc"
