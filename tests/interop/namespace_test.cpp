#include "core/base/error.h"
#include "tests/support/files.h"
#include "tests/support/peers.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>

#include <csignal>

namespace bitmend::test {

/// What needs a network or a disk of its own. A user namespace gives both to any user, root or not.
class NamespaceTest : public QObject {
    Q_OBJECT

    Folder m_folder;
    const Bytes m_file = randomBytes(100000, 1);
    const QString m_path = m_folder.add("f", m_file);
    std::optional<BackgroundProgram> m_holder;

    /// Goes in front of a command, to run it in the namespaces.
    QStringList inside() const {
        return {"nsenter", "--target", QString::number(m_holder->id()), "--user",
                "--net",   "--mount",  "--preserve-credentials"};
    }

    Run runInside(const QStringList& arguments) const {
        return runCommandLine(inside() + QStringList{cliPath()} + arguments);
    }

private slots:
    void initTestCase() {
        // Left to itself, a reply to a client here would leave from 198.51.100.1 or 127.0.0.1.
        const QString script = R"(set -e; PATH=$PATH:/usr/sbin:/sbin
            ip link set lo up
            ip address add 198.51.100.1/24 dev lo
            ip address add 198.51.100.2/24 dev lo
            ip address add 2001:db8::1/128 dev lo nodad
            ip address add 2001:db8::2/128 dev lo nodad
            ip route replace local 198.51.100.2 dev lo table local mtu 1420
            mkdir "$0/small"
            mount -t tmpfs -o size=64k none "$0/small"
            echo ready
            exec sleep 600)";
        m_holder.emplace("unshare", QStringList{"--map-root-user", "--net", "--mount", "sh", "-c", script,
                                                m_folder.path()});
        try {
            QCOMPARE(m_holder->readLine(), "ready");
        } catch (const Error& failure) {
            QFAIL(qPrintable(QString("These tests need user namespaces, which some containers forbid: ") +
                             failure.what()));
        }
    }
    void cleanupTestCase() { m_holder.reset(); }

    void theReplyComesFromTheAddressThatWasAsked_data() {
        QTest::addColumn<QStringList>("addresses");
        const QStringList ipv4{"198.51.100.1", "198.51.100.2", "127.0.0.9"};
        const QStringList both = ipv4 + QStringList{"[2001:db8::1]", "[2001:db8::2]"};
        for (const char* kind : {"", " --plain", " --plain --single-port"}) {
            QTest::addRow("--listen 0.0.0.0:0%s", kind) << ipv4;
            QTest::addRow("--listen [::]:0%s", kind) << both;
        }
    }

    void theReplyComesFromTheAddressThatWasAsked() {
        QFETCH(const QStringList, addresses);
        const QStringList options = QString(QTest::currentDataTag()).split(' ');
        const ServeProgram serve(m_folder.path(), options, inside());
        for (const QString& address : addresses) { // our client, like firmware, takes no other reply
            const Run run =
                runInside({"get", address + ':' + QString::number(serve.port()), "f", "-o", "/dev/null",
                           "--mode", options.contains("--plain") ? "plain" : "noerror"});
            QCOMPARE(run.errors, "");
            QCOMPARE(run.exitCode, 0);
        }
    }

    void ourClientGetsFromDnsmasq() { // which knows no port but 69, and no upload
        const QStringList line = inside() + peerCommand("usr/sbin/dnsmasq") +
                                 QStringList{"--no-daemon", "--conf-file=/dev/null", "--port=0",
                                             "--enable-tftp", "--tftp-root=" + m_folder.path()};
        const BackgroundProgram dnsmasq(line.first(), line.mid(1));
        for (const QString options : {"--retries 60", "--classic", "--blksize 1428"}) {
            const Folder local;
            const QStringList get{"get", "127.0.0.1", "f", "--mode", "plain", "-o", local.path()};
            QCOMPARE(runInside(get + options.split(' ')).errors, "");
            QCOMPARE(readFile(local.filePath("f")), m_file);
        }
    }

    void errorModeToPort69NeedsTheUsersSaySo() {
        const ServeProgram serve(m_folder.path(), {"--listen", "69"}, inside());
        const QStringList get{"error", "127.0.0.1:69", "f", "-o", "/dev/null"};
        QCOMPARE(runInside(get).exitCode, 2);
        QCOMPARE(runInside(get + QStringList{"--allow-port-69"}).exitCode, 0);
    }

    void aCodedServerOnPort69WarnsOfOrdinaryClients() {
        ServeProgram serve(m_folder.path(), {"--listen", "69"}, inside());
        QCOMPARE(runInside({"get", serve.host(), "f", "-o", "/dev/null", "--classic"}).exitCode, 0);
        VERIFY_CONTAINS(serve.readJson()["warnings"].toArray().first().toString(), "--plain");
        VERIFY_CONTAINS(serve.stop(SIGTERM).errors, "this is a coded server on port 69");
    }

    void aRequestToABroadcastAddressIsServed() {
        ServeProgram serve(m_folder.path(), {"--plain", "--listen", "0.0.0.0:0"}, inside());
        const QString get =
            R"(alarm 60; socket(S, AF_INET, SOCK_DGRAM, 0); setsockopt(S, SOL_SOCKET, SO_BROADCAST, 1);
            send(S, "\0\1f\0octet\0", 0, sockaddr_in($ARGV[0], inet_aton("198.51.100.255"))) or die;
            do { $from = recv(S, $_, 999, 0); print substr($_, 4);
                 send(S, "\0\4" . substr($_, 2, 2), 0, sockaddr_in((sockaddr_in($from))[0], inet_aton($ARGV[1]))) }
            while (length == 516))";
        for (const char* acksTo : {"198.51.100.1", "198.51.100.255"}) { // U-Boot broadcasts its ACKs too
            const Run run = runCommandLine(
                inside() + QStringList{"perl", "-MSocket", "-e", get, QString::number(serve.port()), acksTo});
            QCOMPARE(Bytes(run.output.begin(), run.output.end()), m_file);
        }
    }

    void noLargerBlockIsGrantedThanTheRouteCarries() {
        const auto granted = [&](const QStringList& options) {
            const ServeProgram serve(
                m_folder.path(), QStringList{"--plain", "--listen", "198.51.100.2:0"} + options, inside());
            return runInside({"get", serve.host(), "f", "-o", "/dev/null", "--plain", "--blksize", "1468",
                              "--json"})
                .json()
                .value("blksize")
                .toInt();
        };
        QCOMPARE(granted({}), 1388);
        QCOMPARE(granted({"--max-blksize", "1000"}), 1000);
        QCOMPARE(granted({"--max-blksize", "9000"}), 1468);
    }

    void localhostMeansBothLoopbackAddresses() {
        // With no IPv4 address but loopback's, the system's resolver gives ::1 alone.
        const QString script = R"(set -e; PATH=$PATH:/usr/sbin:/sbin
            ip link set lo up
            ip address add fe80::1/64 dev lo nodad
            timeout 60 "$0" serve "$1" --listen "$2:7000" >/dev/null & trap "kill $!" EXIT
            "$0" get localhost f -o /dev/null --mode noerror)";
        for (const char* address : {"127.0.0.1", "[::1]"}) {
            const Run run = runProgram("unshare", {"--map-root-user", "--net", "sh", "-c", script, cliPath(),
                                                   m_folder.path(), address});
            QVERIFY2(run.exitCode == 0, qPrintable(run.errors));
        }
    }

    void onlyWhatProtectsItselfGoesWithoutAUdpChecksum() {
        const ServeProgram serve(m_folder.path(), {"--no-udp-checksum"}, inside());
        const QString watch = R"($| = 1; socket(S, AF_INET, SOCK_RAW, 17) or die; print "ready\n";
            while (recv(S, $_, 99, 0)) {
                ($from, $sum, $opcode) = unpack("x20 n x4 n n");
                print "$opcode ", $sum ? "with" : "without", "\n" if $from == $ARGV[0] })";
        const QStringList line =
            inside() + QStringList{"perl", "-MSocket", "-e", watch, QString::number(serve.port())};
        BackgroundProgram wire(line.first(), line.mid(1));
        QCOMPARE(wire.readLine(), "ready");
        QCOMPARE(runInside({"get", serve.host(), "f", "-o", "/dev/null"}).exitCode, 0);
        QCOMPARE(wire.readLine(), "39321 without"); // the tag of hamming32, in which a stream is accepted
        QCOMPARE(runInside({"noerror", serve.host(), "f", "-o", "/dev/null", "--timeout", "30"}).exitCode, 0);
        QString packet = wire.readLine();
        for (; packet.section(' ', 0, 0).toInt() > 6; packet = wire.readLine()) {
            VERIFY_CONTAINS(packet, "without");
        }
        QCOMPARE(packet, "6 with");
        QCOMPARE(wire.readLine(), "3 without");
    }

    void aPrivilegedPortGetsAdvice() {
        const Run run =
            runCommandLine(inside() + QStringList{"setpriv", "--bounding-set", "-net_bind_service"} +
                           QStringList{cliPath(), "serve", m_folder.path(), "--plain"});
        QCOMPARE(run.exitCode, 1);
        VERIFY_CONTAINS(run.errors, "choose a higher port");
    }

    void aFullDiskFailsThatTransferAlone() {
        const QString small = m_folder.filePath("small");
        const ServeProgram serve(m_folder.path(), {"--plain", "--allow-upload"}, inside());
        VERIFY_CONTAINS(runInside({"put", serve.host(), m_path, "--as", "small/f"}).errors, "ERROR 3");
        VERIFY_CONTAINS(runInside({"get", serve.host(), "f", "--mode", "plain", "-o", small}).errors,
                        "the disk is full");
        const ServeProgram coded(m_folder.path(), {"--allow-upload"}, inside());
        VERIFY_CONTAINS(
            runInside({"put", coded.host(), m_path, "--coded", "--resume", "--as", "small/f"}).errors,
            "ERROR 3");
        VERIFY_CONTAINS(runInside({"get", coded.host(), "f", "--resume", "-o", small}).errors,
                        "the disk is full");
        QCOMPARE(runInside({"put", serve.host(), m_folder.add("g", Bytes(40000)), "--as", "small/g"}).errors,
                 "");
        QCOMPARE(runCommandLine(inside() + QStringList{"ls", "-A", small}).output, "g\n");
    }
};

BITMEND_TEST(NamespaceTest)

} // namespace bitmend::test

#include "namespace_test.moc"
