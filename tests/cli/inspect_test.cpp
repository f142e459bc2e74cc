#include "core/log/report/exports.h"
#include "core/system/qt_bytes.h"
#include "tests/log/capture_builder.h"
#include "tests/support/loopback.h"
#include "tests/support/program.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>
#include <QRegularExpression>

namespace bitmend::test {

class InspectTest : public QObject {
    Q_OBJECT

    std::optional<Folder> m_folder;
    const Bytes m_file = bytesOf("Hi There");

    /// Writes in.pcap, with one coded transfer of the file for each name.
    void capture(const std::vector<std::string>& names, const std::function<void(Traffic&)>& change = {}) {
        Traffic traffic;
        TransferScript script{.file = m_file, .coding = Coding::Hamming32};
        script.server.port = script.replyPort = 7000;
        for (const std::string& name : names) {
            script.name = name;
            ++script.client.port;
            for (const WireDatagram& datagram : script.traffic()) {
                traffic.push_back(datagram);
            }
        }
        if (change) {
            change(traffic);
        }
        m_folder->add("in.pcap", captureBytes(ipPackets(traffic)));
    }

    Run inspect(const QStringList& options) const {
        return runCli(QStringList{"inspect", "in.pcap"} + options, {.folder = m_folder->path()});
    }

    QString textOf(const QString& name) const { return qtText(asText(readFile(m_folder->filePath(name)))); }
    static QJsonValue firstOf(const Run& run, const char* key) {
        return run.json()["transfers"].toArray().at(0)[key];
    }

private slots:
    void init() { m_folder.emplace(); }

    void listsTransfers() {
        capture({"one", "t\x1b[2Jwo"});
        const Run run = inspect({});
        QCOMPARE(run.exitCode, 0);
        VERIFY_CONTAINS(QString(run.output), "2. \"t\\x1b[2Jwo\": coded download");
        VERIFY_CONTAINS(QString(run.output), "whole: 8 bytes, SHA-256 " + sha256Hex(m_file));
        QCOMPARE(firstOf(inspect({"--json", "--transfer", "2"}), "name"), "t\x1b[2Jwo");
    }

    void takesTheUsersWordOverTheEvidence() {
        capture({"a"});
        QCOMPARE(firstOf(inspect({"--json", "--plain"}), "bytes"), 12);
        QCOMPARE(firstOf(inspect({"--json", "--coded", "--keep-nuls"}), "bytes"), 9);
        QCOMPARE(firstOf(inspect({"--json", "--size", "9"}), "bytes"), 9);
        QCOMPARE(firstOf(inspect({"--json", "--size", "7"}), "ok"), false);
    }

    void writesEveryWordToTheTable() {
        capture({"a"}, [](Traffic& traffic) {
            WireDatagram damaged = traffic[1];
            damaged.bytes[8] ^= 0x88U;
            traffic[1].bytes[5] ^= 0x08U;
            traffic.insert(traffic.begin() + 1, damaged);
        });
        QCOMPARE(inspect({"--csv", "words.csv"}).exitCode, 0);
        const QStringList rows = textOf("words.csv").split("\r\n", Qt::SkipEmptyParts);
        QCOMPARE(rows.size(), 7);
        QCOMPARE(rows[0],
                 "transfer,name,packet,seconds,block,resent,word,received,syndrome,verdict,position,data");
        QCOMPARE(rows[1], R"(1,"a",2,0.001000000,1,0,1,0x894b0188,0,clean,,0x0206948)");
        VERIFY_CONTAINS(rows[2], ",2,0x542da6a8,12,uncorrectable,,");
        QCOMPARE(rows[4], R"(1,"a",3,0.002000000,1,1,1,0x894b0988,12,corrected,12,0x0206948)");
    }

    void namesAndMessagesStayText() {
        capture({"=1+1;@a,\"b\"\r\n", "<script>alert(1)</script>", "c"}, [](Traffic& traffic) {
            traffic.pop_back();
            traffic.back().bytes = serialize(ErrorPacket{ErrorCode::NotFound, "\"><img src=x>"});
        });
        QCOMPARE(inspect({"--csv", "words.csv", "--html", "report.html"}).exitCode, 1);
        VERIFY_CONTAINS(textOf("words.csv"), R"(1,"'=1+1;'@a,""b""\x0d\x0a",2,)");
        const QString page = textOf("report.html");
        VERIFY_CONTAINS(page, "&lt;script&gt;alert(1)");
        VERIFY_CONTAINS(page, "&quot;&gt;&lt;img src=x&gt;");
        QVERIFY(!page.contains(QRegularExpression("<script|<img|<link|href=|url[(]|@import")));
        QCOMPARE(page.count("✓ Whole"), 2);
        QCOMPARE(page.count("✗ Not whole"), 1);
    }

    void theReportShowsATransferInItsOwnCode() {
        const LoopbackServer server(patientServer(Coding::Hamming32));
        server.folder.add("a", randomBytes(3000, 8));
        QCOMPARE(runCli({"error", server.host(), "a", "--code", "hamming84", "--log", "in.pcap"},
                        {.folder = m_folder->path()})
                     .exitCode,
                 0);
        QCOMPARE(inspect({"--html", "report.html"}).exitCode, 0);
        const QString page = textOf("report.html");
        VERIFY_CONTAINS(page, "hamming84, with a block check");
        QCOMPARE(page.count(QRegularExpression("words? at bit [0-7]")), 8);
        QVERIFY(!page.contains("at position"));
    }

    void extractsOnlyInsideItsFolder() {
        const QString outside = m_folder->filePath("absolute");
        capture({"../up", outside.toStdString(), R"(..\..\Boot\BCD)", "..", "a.bin", "dir/A.bin", "a.bin"});
        QCOMPARE(inspect({"--extract", "out"}).exitCode, 0);
        QCOMPARE(m_folder->names(), (QStringList{"in.pcap", "out"}));
        const QStringList names = QDir(m_folder->filePath("out")).entryList(QDir::Files, QDir::Name);
        QCOMPARE(names, (QStringList{"A-2.bin", "BCD", "_.", "a-3.bin", "a.bin", "absolute", "up"}));
        QCOMPARE(readFile(m_folder->filePath("out/a-3.bin")), m_file);
    }

    void followsNoLinkOutOfTheFolder() {
        capture({"link", "good"});
        const QString precious = m_folder->add("precious", bytesOf("keep"));
        QVERIFY(QDir(m_folder->path()).mkdir("out") && QFile::link(precious, m_folder->filePath("out/link")));
        QCOMPARE(inspect({"--extract", "out", "--force"}).exitCode, 1);
        QCOMPARE(textOf("precious"), "keep");
        QCOMPARE(textOf("out/good"), "Hi There");
    }

    void extractsNoPartOfAFile() {
        capture({"a"}, [](Traffic& traffic) { traffic[1].bytes[4] ^= 0x03U; });
        const Run run = inspect({"--extract", "out", "--json"});
        QCOMPARE(run.exitCode, 1);
        VERIFY_CONTAINS(run.errors, "block 1");
        QCOMPARE(firstOf(run, "sha256"), QJsonValue());
        QVERIFY(QDir(m_folder->filePath("out")).isEmpty());
    }

    void replacesNothingUnaskedAndNeverTheCapture() {
        capture({"in.pcap"});
        const Bytes before = readFile(m_folder->filePath("in.pcap"));
        m_folder->add("old", bytesOf("keep"));
        VERIFY_CONTAINS(inspect({"--html", "old"}).errors, "--force");
        QCOMPARE(textOf("old"), "keep");
        QCOMPARE(inspect({"--html", "old", "--force"}).exitCode, 0);
        VERIFY_CONTAINS(inspect({"--csv", "in.pcap", "--force"}).errors, "the capture that is being read");
        VERIFY_CONTAINS(inspect({"--extract", ".", "--force"}).errors, "the capture that is being read");
        QCOMPARE(readFile(m_folder->filePath("in.pcap")), before);
    }

    void failsInJsonToo() {
        m_folder->add("in.pcap", bytesOf("no capture"));
        const Run run = inspect({"--json"});
        QCOMPARE(run.exitCode, 1);
        VERIFY_CONTAINS(run.json()["error"].toString(), "not a pcap or pcapng capture");
        QCOMPARE(run.json().value("transfers"), QJsonValue(QJsonArray()));
        capture({});
        VERIFY_CONTAINS(inspect({"--json"}).json()["error"].toString(), "no TFTP transfer");

        capture({"a"});
        const Run unsaved = inspect({"--json", "--html", "absent/report.html"});
        QCOMPARE(unsaved.exitCode, 1);
        VERIFY_CONTAINS(unsaved.json()["error"].toString(), "its folder does not exist");
        QCOMPARE(firstOf(unsaved, "bytes"), 8);
    }

    void refusesWrongUsage() {
        capture({"a"});
        for (const QStringList& options : {QStringList{"--coded", "--plain"},
                                           {"--transfer", "2"},
                                           {"--csv", "x", "--html", "./x"},
                                           {"--extract", ""}}) {
            QCOMPARE(inspect(options).exitCode, 2);
        }
    }

    void anExportIsWholeOrAbsent() {
        capture({"a"});
        const TransferLogs logs = openPath(m_folder->filePath("in.pcap")).transfers;
        Progress cancelled;
        cancelled.cancel();
        for (const auto write : {exportJson, exportCsv, exportHtml}) {
            QVERIFY_THROWS_EXCEPTION(Cancelled, write(logs, m_folder->filePath("out"), cancelled));
        }
        QCOMPARE(m_folder->names(), QStringList{"in.pcap"});
        Progress progress;
        exportJson(logs, m_folder->filePath("out"), progress);
        QCOMPARE(firstOf({.output = textOf("out").toUtf8()}, "sha256"), qtText(sha256Hex(m_file)));
    }
};

BITMEND_TEST(InspectTest)

} // namespace bitmend::test

#include "inspect_test.moc"
