#include "core/system/serial_address.h"
#include "tests/support/background_program.h"
#include "tests/support/loopback.h"
#include "tests/support/null_modem.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>

#include <unistd.h>

namespace bitmend::test {

/// `get`, `put` and `serve` as real programs on a pair of serial ports.
class SerialCommandsTest : public QObject {
    Q_OBJECT

    const Bytes m_file = randomBytes(60'000, 1);

private slots:
    void aLineIsReadAsPeopleWriteIt() {
        const auto read = [](const char* typed) {
            const std::optional<SerialAddress> line = parseSerialAddress(typed);
            return line ? line->toString() : "a host";
        };
        QCOMPARE(read(" Serial:COM3:9,600 "), "serial:COM3:9600");
        QCOMPARE(read("serial:///dev/ttyS0:300"), "serial:/dev/ttyS0:300");
        QCOMPARE(read("serial:/dev/by-path/pci-0:14.0:1:57600"), "serial:/dev/by-path/pci-0:14.0:1:57600");
        QCOMPARE(read("serial:7000"), "a host");
        QCOMPARE(read("serial"), "a host");
        VERIFY_THROWS_WITH(read("serial:/dev/ttyUSB0"), "write serial:DEVICE:BAUD");
        VERIFY_THROWS_WITH(read("/dev/ttyUSB0"), "write serial:DEVICE:BAUD");
        VERIFY_THROWS_WITH(read("serial:/dev/ttyUSB0:fast"), "\"fast\" is not a baud rate");
    }

    void aFileGoesBothWaysAndIsLogged() {
        NullModem modem;
        const Folder served;
        ServeProgram server(served.path(),
                            {"--allow-upload", "--listen", modem.address(0), "--ber", "1e-3", "--seed", "1"});
        QCOMPARE(server.host(), modem.address(0));
        modem.inject(0, "login: ");
        modem.inject(1, "U-Boot 2023.01\r\n");
        const Folder local;
        QCOMPARE(runCli({"put", modem.address(1), local.add("f", m_file)}).exitCode, 0);
        QCOMPARE(readFile(served.filePath("f")), m_file);
        QCOMPARE(server.readJson()["client"].toString(), modem.address(0));

        const QJsonObject live =
            runCli({"get", modem.address(1), "f", "-o", "g", "--json", "--log", "log"}, {local.path()})
                .json();
        QCOMPARE(readFile(local.filePath("g")), m_file);
        QVERIFY(live["corrected"].toInt() > 100);
        const QJsonObject logged = runCli({"inspect", "log", "--json"}, {local.path()})
                                       .json()["transfers"]
                                       .toArray()
                                       .at(0)
                                       .toObject();
        QCOMPARE(logged["server"].toString(), modem.address(1));
        for (const char* key : {"ok", "name", "sha256", "corrected", "wire_bytes", "codes"}) {
            QVERIFY2(logged[key] == live[key], key);
        }
        VERIFY_CONTAINS(runCli({"get", modem.address(1), "absent"}, {local.path()}).errors, "ERROR 1");
    }

    void anUnpluggedPortIsNamedAtBothEndsAndThePushResumes() {
        const Folder served;
        const Folder local;
        const QString path = local.add("f", m_file);
        {
            NullModem modem;
            ServeProgram server(served.path(), {"--allow-upload", "--listen", modem.address(0)});
            BackgroundProgram client(cliPath(), {"put", modem.address(1, 57600), path, "--resume"});
            turnLoopUntil([&] { return modem.sentBy(1) > 8000; });
            modem.unplug();
            for (const Run& run : {client.wait(), server.wait()}) {
                QCOMPARE(run.exitCode, 1);
                VERIFY_CONTAINS(run.errors, "has gone, as it does when its adapter is unplugged");
            }
        }
        const NullModem modem;
        const ServeProgram server(served.path(), {"--allow-upload", "--listen", modem.address(0)});
        QVERIFY(
            runCli({"put", modem.address(1), path, "--resume", "--json"}).json()["resumed_bytes"].toInt() >
            3000);
        QCOMPARE(readFile(served.filePath("f")), m_file);
    }

    void aPortThatCannotBeOpenedGetsItsCauseAndRemedy() {
        const NullModem modem;
        const Folder local;
        const QString path = local.add("f", m_file);
        const auto failure = [&](const QString& device) {
            const Run run = runCli({"put", "serial:" + device + ":9600", path});
            return run.exitCode == 1 ? run.errors : "(no failure)";
        };
        VERIFY_CONTAINS(failure(local.filePath("ttyNone")), "there is no such port. Plug the adapter in");
        VERIFY_CONTAINS(failure(path), "it is no serial port");
        QCOMPARE(readFile(path), m_file);
        const ServeProgram server(local.path(), {"--listen", modem.address(0)});
        VERIFY_CONTAINS(failure(modem.device(0)), "it is busy. Close the program that has it");

        QVERIFY(QFile::setPermissions(modem.device(1), {}));
        QStringList command{cliPath(), "put", modem.address(1), path};
        if (::geteuid() == 0) { // root may open anything, unless it gives up the right to
            command = QStringList{"setpriv", "--bounding-set=-dac_override"} + command;
        }
        VERIFY_CONTAINS(runProgram(command.first(), command.mid(1)).errors, "you may not use it");
    }

    void silenceIsExplainedByWhatArrived() {
        const NullModem modem;
        const Folder local;
        const QStringList put{
            "put", modem.address(1), local.add("f", m_file), "--timeout", "0.3", "--retries", "0"};
        VERIFY_CONTAINS(runCli(put).errors, "Nothing at all has arrived");
        QTimer console;
        console.callOnTimeout([&] { modem.inject(1, "=> "); });
        console.start(10);
        VERIFY_CONTAINS(runCli(put).errors, " bytes but no frame: the other end may have another baud rate");
    }

    void whatOnlyUdpHasIsRefused() {
        const QString line = "serial:/dev/null:9600";
        for (const QStringList& command :
             QList<QStringList>{{"get", line, "f", "--plain"},
                                {"error", line, "f"},
                                {"put", line, "f", "--blksize", "1024"},
                                {"put", line, "f", "--no-udp-checksum"},
                                {"serve", ".", "--listen", line, "--plain"},
                                {"serve", ".", "--listen", line, "--allow", "127.0.0.1"}}) {
            const Run run = runCli(command);
            QCOMPARE(run.exitCode, 2);
            VERIFY_CONTAINS(run.errors, "a serial line");
        }
    }
};

BITMEND_TEST(SerialCommandsTest)

} // namespace bitmend::test

#include "serial_commands_test.moc"
