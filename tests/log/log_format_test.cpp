#include "core/log/queries/log_words.h"
#include "tests/log/capture_builder.h"
#include "tests/support/program.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

/// Every release must open the logs of every version. Never write them again: a new version gets a new
/// fixture.
class LogFormatTest : public QObject {
    Q_OBJECT

    const QString m_fixture = BITMEND_SOURCE_DIR "/tests/fixtures/log-v1.pcapng";
    const std::string m_hash = "617ee5e2bb376be62488bebe97d0b90a968c493fe392481485fd7746a01dea0c";

private slots:
    void opensVersion1() {
        const Capture capture = openPath(m_fixture);
        QCOMPARE(soleResult(capture), m_hash);
        const auto& log = capture.transfers[0];
        const TransferStatus status = log->status();
        QCOMPARE(status.info.name, "fixture.txt");
        QCOMPARE(status.info.kind, errorModeDownload);
        QCOMPARE(status.info.recordedBy, Side::Client);
        QCOMPARE(status.recordedOutcome->bytes, 1041);
        QCOMPARE(status.state.lastTime - status.state.firstTime, Duration(442'345'326));
        QCOMPARE(status.state.tally.words, (VerdictCounts{374, 11, 1}));
        QCOMPARE(status.state.tally.acks, 4);
        QCOMPARE(status.state.tally.nacks, 1);
        QCOMPARE(log->description(1), "Time-out");
        QCOMPARE(LogWords(log).rows(WordFilter::damaged(), 11, 1).at(0).word.verdict, Verdict::Uncorrectable);
    }

    /// With the block check and interleaving, which an earlier reader would take for noise.
    void opensVersion2WithItsCommentsAndWithout() {
        const QString fixture = BITMEND_SOURCE_DIR "/tests/fixtures/log-v2.pcapng";
        const Folder folder;
        QCOMPARE(runProgram("editcap", {"-F", "pcap", fixture, folder.filePath("copy")}).exitCode, 0);
        for (const QString& path : {fixture, folder.filePath("copy")}) {
            const Capture capture = openPath(path);
            QCOMPARE(soleResult(capture), m_hash);
            const Tally tally = capture.transfers[0]->status().state.tally;
            QCOMPARE(tally.words, (VerdictCounts{518, 64, 2}));
            QCOMPARE(tally.caught, 1);
            QCOMPARE(tally.rescued, 1);
        }
    }

    /// A stream, whose code changes twice.
    void opensVersion3WithItsCommentsAndWithout() {
        const QString fixture = BITMEND_SOURCE_DIR "/tests/fixtures/log-v3.pcapng";
        const Folder folder;
        QCOMPARE(runProgram("editcap", {"-F", "pcap", fixture, folder.filePath("copy")}).exitCode, 0);
        for (const QString& path : {fixture, folder.filePath("copy")}) {
            const Capture capture = openPath(path);
            QCOMPARE(soleResult(capture), "7b262507d25aa97de9a9d5f005e5152a37f627f772a19e44f07fcb9da1103f4a");
            const PacketSummary state = capture.transfers[0]->status().state;
            QCOMPARE(state.tally.words, (VerdictCounts{87, 115, 1}));
            QCOMPARE(state.tally.ruined, 7);
            QCOMPARE(state.codes.size(), 3);
        }
    }

    void withoutTheOackNoFileIsMadeOfCheckedBlocks() {
        const Folder folder;
        const QString fixture = BITMEND_SOURCE_DIR "/tests/fixtures/log-v2.pcapng";
        QCOMPARE(runProgram("editcap", {"-F", "pcap", fixture, folder.filePath("copy"), "2"}).exitCode, 0);
        VERIFY_CONTAINS(soleResult(openPath(folder.filePath("copy"))), "the OACK is missing");

        const TransferScript script;
        Bytes payload;
        BlockCodec(Coding::Hamming32, 512, {.blockCheck = true}).encode(1, randomBytes(100, 1), payload);
        const Traffic late{{script.server, script.client, serialize(DataPacket{1, payload})},
                           {script.client, script.server, serialize(AckPacket{1})}};
        VERIFY_CONTAINS(soleResult(openBytes(captureBytes(ipPackets(late)))), "the OACK is missing");
    }

    void aChangedPayloadIsCaught() {
        const Capture capture = openPath(m_fixture);
        const auto& log = *capture.transfers.at(0);
        Bytes file = readFile(m_fixture);
        const std::size_t word =
            log.record(*log.recordOfBlock(1, TransferLog::Copy::Accepted)).offset + packetHeaderBytes;
        storeLittle(file, word, loadLittle<std::uint32_t>(file, word) ^ hamming32::encodeWord(1));
        VERIFY_CONTAINS(soleResult(openBytes(file)), "not the expected " + m_hash);

        // Settings that leave the end of the file where it was are no reason to do without the hash.
        Progress progress;
        for (const CaptureOverrides& idle : {CaptureOverrides{.size = 1041}, {.keepNuls = true}}) {
            VERIFY_CONTAINS(soleResult(openCapture(Folder().add("changed", file), idle, progress)),
                            "not the expected");
        }
    }

    void aStatedSizeAddsNoPaddingToAFileOfKnownSize() {
        Progress progress;
        const QString fixture = BITMEND_SOURCE_DIR "/tests/fixtures/log-v2.pcapng";
        QCOMPARE(soleResult(openCapture(fixture, {.size = 1041}, progress)), m_hash);
        QCOMPARE(soleResult(openCapture(fixture, {.size = 1042}, progress)),
                 "the sender's file has 1,041 bytes, not the 1,042 stated");
    }

    void opensAfterWiresharksToolsHaveSavedIt_data() {
        QTest::addColumn<QString>("format");
        QTest::newRow("with its comments") << "pcapng";
        QTest::newRow("without them") << "pcap";
    }
    void opensAfterWiresharksToolsHaveSavedIt() {
        QFETCH(QString, format);
        const Folder folder;
        const Run run = runProgram("editcap", {"-F", format, m_fixture, folder.filePath("copy")});
        QVERIFY2(run.exitCode == 0, qPrintable(run.errors));
        const Capture capture = openPath(folder.filePath("copy"));
        QCOMPARE(soleResult(capture), m_hash);
        QCOMPARE(capture.transfers[0]->status().state.tally.words, (VerdictCounts{374, 11, 1}));
    }
};

BITMEND_TEST(LogFormatTest)

} // namespace bitmend::test

#include "log_format_test.moc"
