#include "core/system/qt_bytes.h"
#include "tests/support/background_program.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"

#include <QDir>
#include <QNetworkDatagram>
#include <QUdpSocket>

#include <algorithm>

namespace bitmend::test {
namespace {

/// One file of record_exchanges.py.
struct RecordedExchange {
    struct Datagram {
        bool fromClient = false;
        QByteArray bytes;
    };

    explicit RecordedExchange(const QString& path) {
        const QStringList lines = qtText(asText(readFile(path))).split('\n', Qt::SkipEmptyParts);
        serveOptions = lines[0].split(' ').mid(1);
        clientCommand = lines[1].split(' ');
        exists = lines[2].toInt() >= 0;
        for (int index = 0; index < lines[2].toInt(); ++index) {
            file.push_back(static_cast<std::uint8_t>((index * 7 + 3) % 251));
        }
        for (const QString& line : lines.mid(3)) {
            datagrams.push_back(
                {line.startsWith("client"), QByteArray::fromHex(line.section(' ', 1).toLatin1())});
        }
    }

    bool upload() const { return clientCommand[0] == "put"; }

    QStringList serveOptions;
    QStringList clientCommand;
    bool exists = false;
    Bytes file;
    std::vector<Datagram> datagrams;
};

/// A request may gain options after those that it had, and an ERROR may be worded anew.
bool meansTheSame(const QByteArray& recorded, const QByteArray& sent) {
    switch (recorded[1]) {
    case 1:
    case 2:
        return sent.startsWith(recorded) && (sent == recorded || recorded.count('\0') > 3);
    case 5:
        return sent.startsWith(recorded.first(4));
    default:
        return sent == recorded;
    }
}

/// Plays one side of the recording. Returns how the other side first departs from it, or nothing. When a
/// datagram is repeated is a matter of timers, so repeats are passed over.
QByteArray replay(const RecordedExchange& exchange, QUdpSocket& socket, bool asClient,
                  std::uint16_t peerPort) {
    QList<QByteArray> heard;
    for (const auto& [fromClient, recorded] : exchange.datagrams) {
        if (fromClient == asClient) {
            socket.writeDatagram(recorded, QHostAddress::LocalHost, peerPort);
            continue;
        }
        for (bool matched = false; !matched;) {
            if (!socket.hasPendingDatagrams() && !socket.waitForReadyRead(60000)) {
                return "silence in place of " + recorded.toHex();
            }
            const QNetworkDatagram datagram = socket.receiveDatagram();
            matched = meansTheSame(recorded, datagram.data());
            if (!matched && !heard.contains(datagram.data())) {
                return datagram.data().toHex() + " in place of " + recorded.toHex();
            }
            heard.append(datagram.data());
            peerPort = static_cast<std::uint16_t>(datagram.senderPort());
        }
    }
    return "";
}

} // namespace

/// The datagrams of release 0.1.0, played to today's server and to today's client.
class ExchangesTest : public QObject {
    Q_OBJECT

    static void addRecordings() {
        QTest::addColumn<QString>("path");
        const QFileInfoList files =
            QDir(BITMEND_SOURCE_DIR "/tests/released/exchanges").entryInfoList(QDir::Files);
        QVERIFY(!files.isEmpty());
        for (const QFileInfo& file : files) {
            QTest::newRow(qPrintable(file.baseName())) << file.filePath();
        }
    }

private slots:
    void theServerAnswersTheReleasedClient_data() { addRecordings(); }
    void theServerAnswersTheReleasedClient() {
        QFETCH(QString, path);
        const RecordedExchange exchange(path);
        const Folder served;
        if (exchange.exists && !exchange.upload()) {
            served.add("f", exchange.file);
        }
        ServeProgram server(served.path(), exchange.serveOptions + QStringList{"--timeout", "100"});
        QUdpSocket socket;
        QVERIFY(socket.bind(QHostAddress::LocalHost));
        QCOMPARE(replay(exchange, socket, true, server.port()), "");
        if (exchange.upload()) {
            QCOMPARE(readFile(served.filePath("f")), exchange.file);
        } else {
            QCOMPARE(server.readJson()["ok"], exchange.exists);
        }
    }

    void theClientAnswersTheReleasedServer_data() { addRecordings(); }
    void theClientAnswersTheReleasedServer() {
        QFETCH(QString, path);
        const RecordedExchange exchange(path);
        const Folder local;
        if (exchange.upload()) {
            local.add("f", exchange.file);
        }
        QUdpSocket socket;
        QVERIFY(socket.bind(QHostAddress::LocalHost));
        // A time-out that is not whole seconds stays out of the request.
        const QStringList rest{"127.0.0.1:" + QString::number(socket.localPort()), "f", "--timeout", "60.5"};
        BackgroundProgram client(cliPath(), exchange.clientCommand + rest, local.path());
        QCOMPARE(replay(exchange, socket, false, 0), "");
        QCOMPARE(client.wait().exitCode, exchange.exists ? 0 : 1);
        if (exchange.exists) {
            QCOMPARE(readFile(local.filePath("f")), exchange.file);
        }
    }
};

BITMEND_TEST(ExchangesTest)

} // namespace bitmend::test

#include "exchanges_test.moc"
