#include "core/system/qt_bytes.h"
#include "tests/support/files.h"
#include "tests/support/program.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

class FileCommandsTest : public QObject {
    Q_OBJECT

    /// Runs a line of shell in which $0 is bitmend-cli.
    static Run shell(const Folder& folder, const QString& line) {
        return runProgram("/bin/sh", {"-c", line, cliPath()}, {.folder = folder.path()});
    }

private slots:
    void aPipelineRepairsItsDamage() {
        const Folder folder;
        const Bytes data = randomBytes(700'001, 1);
        folder.add("in", data);
        const Run run = shell(folder, R"(cat in | "$0" encode --code hamming32 |
            "$0" corrupt --code hamming32 --bits 11,200000:32 | "$0" decode --code hamming32 --size 700001)");
        QCOMPARE(run.exitCode, 0);
        QVERIFY(run.output == qtView(data));
        VERIFY_CONTAINS(run.errors, "flipped 2 of");
        VERIFY_CONTAINS(run.errors, "read 861,540 bytes");
        VERIFY_CONTAINS(run.errors, "2 corrected, 0 uncorrectable; word error rate 9.29e-06");
    }

    void encodeNamesTheSizeOnlyWhenItMatters() {
        const Run plain = runCli({"encode", "--code", "hamming32"}, {.input = "Hi There"});
        QCOMPARE(plain.output.toHex(), "88014b8920a62d54898030f5");
        QCOMPARE(plain.errors, "");
        QCOMPARE(runCli({"decode", "--code", "hamming32"}, {.input = plain.output}).output, "Hi There");
        VERIFY_CONTAINS(runCli({"encode", "--code", "parity9x9"}, {.input = "Hi "}).errors, "--size 3 ");
    }

    void anUncorrectableWordFailsTheDecode() {
        const Run run = runCli({"decode", "--code", "hamming32"},
                               {.input = QByteArray::fromHex("88014b89a8a62d54898030f5")});
        QCOMPARE(run.exitCode, 1);
        QCOMPARE(run.output, "Hi There");
        VERIFY_CONTAINS(run.errors, "the output is damaged");
    }

    void theOutputHasTheInputsPermissions() {
        const Folder folder;
        folder.add("in", bytesOf("firmware"));
        const Run run =
            shell(folder,
                  R"(chmod 550 in && "$0" encode --code crc8 -i in -o a && "$0" decode --code crc8 -o b < a &&
            "$0" corrupt --code crc8 --ber 0,1 -i a -o c && stat -c %a a b c)");
        QCOMPARE(run.output, "550\n550\n550\n");
    }

    void theOutputNeverClobbersTheInput() {
        const Folder folder;
        const QString input = folder.add("in", bytesOf("data"));
        QCOMPARE(shell(folder, "ln in hard && ln -s in soft").exitCode, 0);
        for (const QString ends :
             {"-i in -o ./in", "-i in -o hard", "-i in -o soft", "-o in < in", "-i in >> in"}) {
            const Run run = shell(folder, R"("$0" encode --code hamming84 )" + ends);
            QCOMPARE(run.exitCode, 1);
            VERIFY_CONTAINS(run.errors, "the input file itself");
            QCOMPARE(readFile(input), bytesOf("data"));
        }
    }

    void aFailureLeavesNoOutput() {
        const Folder folder;
        folder.add("in", bytesOf("né"));
        VERIFY_CONTAINS(shell(folder, R"("$0" encode --code parity7x8 -i in -o out)").errors, "offset 1");
        VERIFY_CONTAINS(shell(folder, R"("$0" decode --code hamming32 -i in -o out)").errors, "cut short");
        VERIFY_CONTAINS(shell(folder, R"("$0" encode --code crc8 -i in > /dev/full)").errors, "disk is full");
        QCOMPARE(folder.names(), QStringList{"in"});
    }

    void onlyARunThatEndsReplacesAFile() {
        const Folder folder;
        folder.add("in", bytesOf("né"));
        const QString out = folder.add("out", bytesOf("old"));
        for (const QString failing :
             {"encode --code parity7x8", "decode --code hamming32", "corrupt --code crc8 --bits 99"}) {
            QCOMPARE(shell(folder, R"("$0" )" + failing + " -i in -o out").exitCode, 1);
            QCOMPARE(readFile(out), bytesOf("old"));
        }
        QCOMPARE(shell(folder, R"("$0" corrupt --code crc8 --ber 0 -i in -o out)").exitCode, 0);
        QCOMPARE(readFile(out), bytesOf("né"));
    }

    void aSignalEndsTheWaitAtANamedPipe() {
        for (const QStringList& pipes : {QStringList{"in"}, QStringList{"in", "out"}}) {
            const Folder folder;
            // Opening the pipe returns once encode has opened it too, and so is ready for signals.
            const Run run = shell(folder, "mkfifo " + pipes.join(' ') + R"(
                "$0" encode --code crc8 -i in -o out & tool=$!; exec 3> in
                while kill $tool 2> /dev/null; do sleep 0.1; done & wait $tool)");
            QCOMPARE(run.exitCode, 1);
            VERIFY_CONTAINS(run.errors, "cancelled");
            QCOMPARE(folder.names(), pipes);
        }
    }

    void aNameThatIsNotUtf8IsNotTakenForAnother() {
        const Folder folder;
        const Run run = shell(folder, R"sh(echo a | "$0" encode --code crc8 -o "$(printf 'caf\351')")sh");
        VERIFY_CONTAINS(run.errors, R"("caf\xe9" is not UTF-8)");
        QCOMPARE(folder.names(), QStringList{});
    }

    void aDecodeThatMayBeWrongSaysSo() {
        const Folder folder;
        const Bytes data = randomBytes(11'000, 2);
        folder.add("in", data);
        const Run run = shell(folder, R"("$0" encode --code hamming:11 -i in |
            "$0" corrupt --code hamming:11 --ber 1% | "$0" decode --code hamming:11)");
        QVERIFY(run.output != qtView(data));
        QCOMPARE(run.exitCode, 0);
        VERIFY_CONTAINS(run.errors, "warning: the output may be wrong");
    }

    void explainWorksAWord() {
        const Run run = runCli({"explain", "--code", "hamming32", "a8", "a6", "2d", "54"});
        QCOMPARE(run.exitCode, 0);
        for (const char* part :
             {"wire order", "0x542da6a8", "syndrome:  12", "verdict:   uncorrectable", "(as received)"}) {
            VERIFY_CONTAINS(QString(run.output), part);
        }
    }

    void simulatePrintsATableOrCsv() {
        const QStringList arguments{"simulate",  "--code",   "hamming84", "crc32:frame=1", "--ber",
                                    "0,1%:1e-1", "--points", "3",         "--frames",      "500"};
        VERIFY_CONTAINS(QString(runCli(arguments).output),
                        "hamming84: 4 data bits in a frame of 8, overhead 100.0%");
        const QStringList lines =
            QString(runCli(arguments + QStringList{"--csv", "-"}).output).trimmed().split('\n');
        QCOMPARE(lines.size(), 7);
        VERIFY_CONTAINS(lines[2], "hamming84,4,8,1,1,1,0.01,500,");
        QCOMPARE(lines[6].count(','), lines[0].count(','));
    }

    void wrongUsageExitsWith2() {
        const std::map<QString, QString> messages{
            {"encode", "give --code"},
            {"encode --code secded:2000", "from 1 to 1024"},
            {"encode --code crc8 file", "unexpected argument"},
            {"corrupt --code crc8", "one kind of damage"},
            {"corrupt --code crc8 --ber 0.1 --at 3", "--at"},
            {"corrupt --code crc8 --ber 0.9 --burst 3", "0.5 at most"},
            {"explain --code hamming84 1110001x", "character 8"},
            {"simulate --code crc8 --ber 0.1:0.01", "backwards"},
            {"simulate --code crc8 --ber 0.1 --csv=", "--csv needs a file name"},
        };
        for (const auto& [line, message] : messages) {
            const Run run = runCli(line.split(' '));
            QCOMPARE(run.exitCode, 2);
            VERIFY_CONTAINS(run.errors, message);
            VERIFY_CONTAINS(run.errors, "bitmend-cli " + line.section(' ', 0, 0) + " --help");
        }
    }
};
BITMEND_TEST(FileCommandsTest)

} // namespace bitmend::test

#include "file_commands_test.moc"
