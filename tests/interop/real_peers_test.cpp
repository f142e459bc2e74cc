#include "tests/support/files.h"
#include "tests/support/loopback.h"
#include "tests/support/peers.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

/// Debian's TFTP clients against our server, and our client against its servers.
class RealPeersTest : public QObject {
    Q_OBJECT

    Folder m_served;
    std::optional<ServeProgram> m_ours;

    /// The command line with which a client copies a file from or to our server.
    QStringList copyWith(const QString& client, bool upload, const QString& local,
                         const QString& remote) const {
        const QString port = QString::number(m_ours->port());
        if (client == "curl") {
            return {"curl",
                    "-qsS",
                    "--noproxy",
                    "*",
                    upload ? "-T" : "-o",
                    local,
                    "tftp://" + m_ours->host() + '/' + remote};
        }
        if (client.startsWith("tftp-hpa")) {
            return peerCommand("usr/bin/tftp") +
                   QStringList{"-m", client.endsWith("netascii") ? "netascii" : "binary", "127.0.0.1", port,
                               "-c"} +
                   (upload ? QStringList{"put", local, remote} : QStringList{"get", remote, local});
        }
        const QStringList common{upload ? "-p" : "-g", "-l", local, "-r", remote, "127.0.0.1", port};
        if (client == "busybox") {
            return peerCommand("bin/busybox") + QStringList{"tftp", "-b", "1024"} + common;
        }
        const QStringList window{"--option", "windowsize 16", "--option", "tsize 0"};
        return peerCommand("usr/bin/atftp") + (client == "atftp" ? QStringList{} : window) + common;
    }

private slots:
    void initTestCase() { m_ours.emplace(m_served.path(), QStringList{"--plain", "--allow-upload"}); }
    void cleanupTestCase() { m_ours.reset(); }

    void theirClientsGetAndPut_data() {
        QTest::addColumn<QString>("client");
        QTest::addColumn<int>("size");
        for (const char* client :
             {"curl", "tftp-hpa", "tftp-hpa netascii", "atftp", "atftp window", "busybox"}) {
            for (const int size : {0, 8192, 100001}) {
                QTest::addRow("%s %d", client, size) << client << size;
            }
        }
        QTest::newRow("past 32 MiB") << "atftp window" << 33600000;
    }

    void theirClientsGetAndPut() {
        QFETCH(const QString, client);
        QFETCH(const int, size);
        const QString name = QString(QTest::currentDataTag()).replace(' ', '-');
        const Bytes file = randomBytes(size, size);
        const Folder local;
        const Run put = runCommandLine(copyWith(client, true, local.add("out", file), name));
        QVERIFY2(put.exitCode == 0, qPrintable(put.errors));
        QVERIFY(readFile(m_served.filePath(name)) == file);
        const Run get = runCommandLine(copyWith(client, false, local.filePath("in"), name));
        QVERIFY2(get.exitCode == 0, qPrintable(get.errors));
        QVERIFY(readFile(local.filePath("in")) == file);
    }

    void ourClientGetsAndPuts_data() {
        QTest::addColumn<PeerServer::Kind>("kind");
        QTest::addColumn<QString>("serverOptions");
        QTest::addColumn<QString>("options");
        QTest::addColumn<int>("size");
        using enum PeerServer::Kind;
        for (const auto& [kind, name] : {std::pair(Atftpd, "atftpd"), {TftpdHpa, "tftpd-hpa"}}) {
            QTest::addRow("%s, empty", name) << kind << ""
                                             << "" << 0;
            QTest::addRow("%s, whole blocks", name) << kind << ""
                                                    << "--classic" << 8192;
            QTest::addRow("%s, options", name) << kind << ""
                                               << "--blksize 1428 --windowsize 8 --timeout 9" << 100001;
        }
        QTest::newRow("tftpd-hpa, netascii") << TftpdHpa << ""
                                             << "--netascii" << 100001;
        QTest::newRow("tftpd-hpa, refusing tsize") << TftpdHpa << "--refuse tsize"
                                                   << "" << 5000;
        QTest::newRow("atftpd, past 32 MiB") << Atftpd << ""
                                             << "--windowsize 16" << 33600000;
    }

    void ourClientGetsAndPuts() {
        QFETCH(const PeerServer::Kind, kind);
        QFETCH(const QString, serverOptions);
        QFETCH(const QString, options);
        QFETCH(const int, size);
        const Folder folder;
        const Folder local;
        const Bytes file = randomBytes(size, size);
        const PeerServer server(kind, folder.path(), serverOptions.split(' ', Qt::SkipEmptyParts));
        const QStringList given = options.split(' ', Qt::SkipEmptyParts);
        const QString path = local.add("out", file);
        const QString warning = kind == PeerServer::Kind::TftpdHpa && given.contains("--windowsize")
                                    ? "bitmend-cli: warning: the server did not grant windowsize=8, so each "
                                      "block was acknowledged by itself\n"
                                    : "";
        // Without root, tftpd-hpa cannot make the folder its root, and takes full paths only.
        const QString up = folder.filePath("up");
        QCOMPARE(runCli(QStringList{"put", server.host(), path, "--as", up} + given).errors, warning);
        turnLoopUntil([&] { return QFileInfo(up).size() == size; }); // they write after their last ACK
        QVERIFY(readFile(up) == file);
        QCOMPARE(
            runCli(QStringList{"get", server.host(), up, "--mode", "plain"} + given, {local.path()}).errors,
            warning);
        QVERIFY(readFile(local.filePath("up")) == file);
    }

    void aCodedClientAtAPlainServerSaysSo() {
        const Folder folder;
        const Folder local;
        const QString path = folder.add("f", randomBytes(5000, 1));
        for (const auto kind : {PeerServer::Kind::Atftpd, PeerServer::Kind::TftpdHpa}) {
            const PeerServer server(kind, folder.path());
            VERIFY_CONTAINS(runCli({"noerror", server.host(), path}, {local.path()}).errors,
                            "Try --mode plain");
            VERIFY_CONTAINS(runCli({"error", server.host(), folder.filePath("g")}, {local.path()}).errors,
                            "for an upload");
        }
        QCOMPARE(local.names(), QStringList{});
    }
};

BITMEND_TEST(RealPeersTest)

} // namespace bitmend::test

#include "real_peers_test.moc"
