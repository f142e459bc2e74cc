#include "core/session/server.h"
#include "tests/support/files.h"
#include "tests/support/program.h"
#include "tests/support/test_registry.h"

#include <QFileInfo>
#include <QJsonArray>

namespace bitmend::test {

/// Without the block check, a noisy link can make a wrong file. None may pass without a word.
class DoubtfulFilesTest : public QObject {
    Q_OBJECT

    static Run fetchOver(double rate, const Folder& folder, const QStringList& options) {
        folder.add("fw.bin", randomBytes(20000, 1));
        const Server server({.listen = {QHostAddress::LocalHost, 0}, .seed = 1, .link = {NoiseModel{rate}}},
                            std::make_unique<ServedFolder>(folder.path()));
        return runCli(QStringList{"get", asQString(server.endpoint().toString()), "fw.bin", "-o",
                                  folder.filePath("got")} +
                      options);
    }

private slots:
    void aCaptureGetsTheWarningThatTheClientGave() {
        const Folder folder;
        const Run live = fetchOver(4e-3, folder, {"--classic", "--log", folder.filePath("own.pcapng")});
        VERIFY_CONTAINS(live.errors, "may be wrong");
        QCOMPARE(
            runProgram("editcap", {"-F", "pcap", folder.filePath("own.pcapng"), folder.filePath("bare.pcap")})
                .exitCode,
            0);
        const QJsonObject capture = runCli({"inspect", folder.filePath("bare.pcap"), "--json"}).json();
        VERIFY_CONTAINS(capture["transfers"][0]["warnings"].toVariant().toStringList().join(' '),
                        "may be wrong");
    }

    void aHashGivenToInspectSettlesTheDoubt() {
        const Folder folder;
        const QString log = folder.filePath("own.pcapng");
        VERIFY_CONTAINS(fetchOver(6e-3, folder, {"--classic", "--log", log}).errors, "may be wrong");
        const auto inspect = [&](const char* like) {
            return runCli({"inspect", log, "--extract", folder.filePath("out"), "--sha256",
                           asQString(sha256Hex(readFile(folder.filePath(like))))});
        };
        const Run wrong = inspect("fw.bin");
        QCOMPARE(wrong.exitCode, 1);
        VERIFY_CONTAINS(wrong.errors, "not the expected");
        QVERIFY(!QFileInfo::exists(folder.filePath("out/fw.bin")));

        const Run right = inspect("got");
        QCOMPARE(right.exitCode, 0);
        QVERIFY(!right.output.contains("may be wrong"));
        QCOMPARE(runCli({"inspect", log, "--sha256", "abc"}).exitCode, 2);
    }

    void aCodeThatOnlyDetectsWarnsToo() {
        const Folder folder;
        VERIFY_CONTAINS(
            fetchOver(1e-3, folder, {"--code", "crc:1011", "--no-block-check", "--blksize", "80"}).errors,
            "may be wrong");
    }

    void aPlainClientRefusesNoisyCodewords() {
        for (const double rate : {1e-4, 1e-3, 1e-2}) {
            const Folder folder;
            const Run run = fetchOver(rate, folder, {"--mode", "plain", "--classic"});
            QCOMPARE(run.exitCode, 1);
            VERIFY_CONTAINS(run.errors, "Hamming codewords");
            QCOMPARE(folder.names(), QStringList{"fw.bin"});
        }
    }
};

BITMEND_TEST(DoubtfulFilesTest)

} // namespace bitmend::test

#include "doubtful_files_test.moc"
