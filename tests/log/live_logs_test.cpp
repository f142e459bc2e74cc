#include "core/base/text.h"
#include "core/codes/catalogue.h"
#include "core/log/queries/file_recovery.h"
#include "core/log/queries/log_words.h"
#include "core/log/queries/word_path.h"
#include "tests/log/capture_builder.h"
#include "tests/support/loopback.h"
#include "tests/support/program.h"
#include "tests/support/test_registry.h"

#include <QProcess>
#include <QScopeGuard>

namespace bitmend::test {

/// A log that is opened again must show just what the live run did.
class LiveLogsTest : public QObject {
    Q_OBJECT

    const Folder m_folder;
    const Bytes m_file = randomBytes(5000, 4);

    struct LiveRun {
        std::shared_ptr<const TransferLog> log;
        std::optional<TransferReport> report;
    };

    std::unique_ptr<Server> startServer(Coding coding = Coding::Hamming32,
                                        const LinkSettings& link = {}) const {
        ServerSettings settings = patientServer(coding);
        settings.seed = 11;
        settings.link = link;
        return std::make_unique<Server>(settings, std::make_unique<ServedFolder>(m_folder.path()));
    }

    std::shared_ptr<PcapngWriter> newLog(const QString& name) const {
        return std::make_shared<PcapngWriter>(LogFile::create(m_folder.filePath(name), Overwrite::Allow));
    }

    static LiveRun download(const ClientSettings& settings, const std::shared_ptr<PcapngWriter>& writer) {
        LiveRun run;
        Client client(settings);
        QEventLoop loop;
        connect(&client, &Client::logStarted, [&](const auto& log) { run.log = log; });
        connect(&client, &Client::finished, [&](const TransferReport& report) {
            run.report = report;
            loop.quit();
        });
        client.start({writer, true});
        loop.exec();
        return run;
    }

    /// All that the packet list and the grid show.
    static QStringList shown(const std::shared_ptr<const TransferLog>& log) {
        QStringList lines;
        for (std::uint64_t index = 0; index < log->recordCount(); ++index) {
            const PacketRecord record = log->record(index);
            lines << QString("%1 from %2 at %3, accepted %4: %5")
                         .arg(asQString(log->description(index)))
                         .arg(record.fromServer)
                         .arg(record.time.count())
                         .arg(record.accepted)
                         .arg(asQString(toHex(log->datagram(record))));
        }
        for (const WordRow& row : LogWords(log).rows(WordFilter::damaged(), 0, 1000)) {
            lines << asQString(std::to_string(row.index) + row.title + row.word.summary);
        }
        return lines;
    }

    static QJsonObject reopenedJson(const TransferLog& log) {
        Progress progress;
        return toJson(reportOf(log, progress));
    }

    void compareWithReopened(const LiveRun& live) const {
        const Capture capture = openPath(m_folder.filePath("client.pcapng"));
        QVERIFY(capture.warnings.empty());
        QCOMPARE(capture.transfers.size(), 1);
        QCOMPARE(shown(capture.transfers[0]), shown(live.log));
        QCOMPARE(capture.transfers[0]->status().state.repairs, live.report->status.state.repairs);
        QCOMPARE(reopenedJson(*capture.transfers[0]), toJson(*live.report));
    }

private slots:
    void initTestCase() { m_folder.add("image.bin", m_file); }

    /// The live ends count a clean block's words without decoding it again, and a reader decodes every one.
    void bothEndsCountCleanWordsAsADecoderDoes() {
        Bytes text = m_file;
        std::transform(text.begin(), text.end(), text.begin(), [](auto byte) { return byte % 128; });
        const auto server = startServer();
        std::optional<Tally> served;
        connect(server.get(), &Server::sessionEnded,
                [&](const SessionReport& report) { served = report.transfer.status.state.tally; });
        for (const char* code :
             {"hamming32", "hamming84", "hamming:4", "secded:57", "parity7x8", "parity9x9", "crc8"}) {
            for (const std::size_t size : {0, 1, 1500, 1501, 1503}) {
                m_folder.add("text", ByteView(text).first(size));
                ClientSettings settings = patientClient(server->endpoint(), "text", classicDownload);
                settings.request.options.windowSize = 3;
                settings.request.extensions.setCode(makeCode(code));
                settings.request.extensions.interleave = size % 2 == 1;
                served.reset();
                const LiveRun live = download(settings, newLog("client.pcapng"));
                QVERIFY(live.report->outcome.ok() && live.report->outcome.warnings.empty());
                compareWithReopened(live);
                turnLoopUntil([&] { return served.has_value(); });
                QVERIFY(served == live.report->status.state.tally);
            }
        }
    }

    void aWholeTransfer_data() {
        QTest::addColumn<TransferKind>("kind");
        QTest::addColumn<bool>("classic");
        QTest::addColumn<int>("window");
        QTest::newRow("noerror") << classicDownload << false << 1;
        QTest::newRow("error") << errorModeDownload << false << 1;
        QTest::newRow("error, classic") << errorModeDownload << true << 1;
        QTest::newRow("error, windows") << errorModeDownload << false << 4;
        QTest::newRow("plain, windows") << plainDownload << false << 4;
    }
    void aWholeTransfer() {
        QFETCH(TransferKind, kind);
        QFETCH(bool, classic);
        QFETCH(int, window);
        const auto server = startServer(kind.coding());
        ClientSettings settings = patientClient(server->endpoint(), "image.bin", kind);
        settings.request.classic = classic;
        if (window > 1) {
            settings.request.options.windowSize = window;
            settings.request.options.blockSize = 1024;
        }
        const LiveRun live = download(settings, newLog("client.pcapng"));
        QCOMPARE(live.report->outcome.sha256, sha256Hex(m_file));
        QCOMPARE(live.report->status.state.tally.nacks > 0, kind.injectsErrors);
        compareWithReopened(live);
    }

    void aTransferWithExtensions_data() {
        QTest::addColumn<QString>("code");
        QTest::addColumn<bool>("interleave");
        QTest::newRow("the defaults") << "hamming32" << false;
        QTest::newRow("interleaved") << "hamming32" << true;
        QTest::newRow("a code that corrects doubles wrongly") << "hamming:11" << true;
        QTest::newRow("long words") << "parity9x9" << false;
    }
    void aTransferWithExtensions() {
        QFETCH(QString, code);
        QFETCH(bool, interleave);
        const auto server = startServer(Coding::Hamming32, {NoiseModel{5e-3}});
        server->recordWith([writer = newLog("server.pcapng")] { return Recording{writer}; });
        ClientSettings settings = patientClient(server->endpoint(), "image.bin", classicDownload);
        settings.request.options.windowSize = 4;
        settings.request.extensions.interleave = interleave;
        settings.request.extensions.setCode(makeCode(code.toStdString()));
        const LiveRun live = download(settings, newLog("client.pcapng"));
        const Tally& tally = live.report->status.state.tally;
        QCOMPARE(live.report->outcome.sha256, sha256Hex(m_file));
        QVERIFY(tally.rescued > 0 && (tally.caught > 0 || code != "hamming:11"));
        QCOMPARE(tally.nacks, tally.resends);
        VERIFY_CONTAINS(shown(live.log).join('\n'), " rescued by combining 2 copies");
        compareWithReopened(live);
        QCOMPARE(previewBytes(*live.log, 0, 9999, live.log->recordCount()), m_file);

        const std::vector<WordRow> damaged = LogWords(live.log).rows(WordFilter::damaged(), 0, 9999);
        QCOMPARE(damaged.size(), tally.words.corrected + tally.words.uncorrectable);
        for (const WordRow& row : damaged) {
            const WordPath path = pathOfWord(*live.log, row.index).value();
            const Bytes datagram = live.log->datagram(live.log->record(path.record));
            QCOMPARE(path.wireBits.size(), interleave ? row.word.received.size() : 0);
            for (std::size_t index = 0; index < path.wireBits.size(); ++index) {
                const std::size_t bit = packetHeaderBytes * 8 + path.wireBits[index];
                QCOMPARE(datagram[bit / 8] >> bit % 8 & 1, row.word.received[index]);
            }
            for (const WordPath::Share& share : path.shares) {
                QVERIFY(!path.kept || share.role != WordPath::Role::File ||
                        share.value == m_file.at(share.offset));
            }
        }

        turnLoopUntil([&] { return server->activeSessions() == 0; });
        const Capture served = openPath(m_folder.filePath("server.pcapng"));
        QCOMPARE(soleResult(served), sha256Hex(m_file));
        QCOMPARE(served.transfers[0]->status().state.tally, tally);
    }

    void aRefusedTransfer() {
        const auto server = startServer();
        const LiveRun live =
            download(patientClient(server->endpoint(), "absent", classicDownload), newLog("client.pcapng"));
        QVERIFY(!live.report->outcome.ok());
        compareWithReopened(live);
    }

    void aFileWithTheWrongHashStaysAFailure() {
        const auto server = startServer();
        ClientSettings settings = patientClient(server->endpoint(), "image.bin", classicDownload);
        settings.expectedSha256 = sha256Hex({});
        const LiveRun live = download(settings, newLog("client.pcapng"));
        VERIFY_CONTAINS(live.report->outcome.error.worded(), "SHA-256");
        compareWithReopened(live);
    }

    void aTransferThatTimesOut() {
        const UdpPeer silent(Side::Server);
        ClientSettings settings = patientClient(silent.endpoint(), "image.bin", classicDownload);
        settings.request.retry.timeout = std::chrono::milliseconds(10);
        settings.request.retry.retries = 2;
        const LiveRun live = download(settings, newLog("client.pcapng"));
        QCOMPARE(live.report->status.state.tally.timeouts, 3);
        compareWithReopened(live);
    }

    void aServersSessions() {
        const auto server = startServer();
        server->recordWith([writer = newLog("server.pcapng")] { return Recording{writer}; });
        std::map<std::string, QJsonObject> sessions;
        connect(server.get(), &Server::sessionEnded, [&](const SessionReport& session) {
            sessions[session.transfer.status.info.client] = toJson(session.transfer);
        });
        std::vector<std::unique_ptr<Client>> clients; // all at once, so that their packets mingle
        for (const auto& [name, kind] : {std::pair("image.bin", errorModeDownload),
                                         {"absent", classicDownload},
                                         {"image.bin", classicDownload}}) {
            clients.emplace_back(std::make_unique<Client>(patientClient(server->endpoint(), name, kind)))
                ->start();
        }
        turnLoopUntil([&] { return sessions.size() == 3; });

        const Capture capture = openPath(m_folder.filePath("server.pcapng"));
        QCOMPARE(capture.transfers.size(), 3);
        for (const auto& log : capture.transfers) {
            QJsonObject live = sessions.at(log->status().info.client);
            if (live["ok"].toBool()) {
                live["sha256"] = asQString(sha256Hex(m_file)); // a server does not hash what it sends
            }
            QCOMPARE(reopenedJson(*log), live);
        }
    }

    void aKilledProgramLeavesALogThatOpens() {
        UdpPeer server(Side::Server);
        const Folder folder;
        QProcess get;
        get.setWorkingDirectory(folder.path());
        get.start(cliPath(), {"get", server.host(), "image.bin", "--mode", "plain", "--timeout", "200",
                              "--log", "killed.pcapng"});
        server.next();
        for (std::uint16_t block = 1; block <= 3; ++block) {
            server.answer(DataPacket{block, ByteView(m_file).first(512)});
        }
        const auto reopen = [&] { return openPath(folder.filePath("killed.pcapng")); };
        turnLoopUntil(
            [&] { return !reopen().transfers.empty() && reopen().transfers[0]->recordCount() == 7; });
        get.kill();
        QVERIFY(get.waitForFinished());

        QCOMPARE(reopen().transfers[0]->status().state.tally.blocks, 3);
        QCOMPARE(soleResult(reopen()), "the record ends before the transfer does: block 4 is missing");
        QCOMPARE(folder.names(), QStringList{"killed.pcapng"});

        const Bytes log = readFile(folder.filePath("killed.pcapng"));
        const Capture torn = openBytes(ByteView(log).first(log.size() - 5));
        QCOMPARE(torn.transfers.at(0)->recordCount(), 6);
        VERIFY_CONTAINS(torn.warnings.at(0), "cut short");
    }

    /// What has no name while it is in use cannot be left behind by a crash.
    void aTemporaryLogHasNoName() {
        const Folder temporary;
        const QByteArray usual = qgetenv("TMPDIR");
        const auto restore = qScopeGuard([&] { qputenv("TMPDIR", usual); });
        qputenv("TMPDIR", temporary.path().toLocal8Bit());
        const auto server = startServer();
        const auto file = LogFile::temporary();
        const LiveRun live = download(patientClient(server->endpoint(), "image.bin", errorModeDownload),
                                      std::make_shared<PcapngWriter>(file));
        Progress progress;
        file->saveAs(m_folder.filePath("client.pcapng"), progress);
        QCOMPARE(temporary.names(), QStringList{});
        compareWithReopened(live);
    }
};

BITMEND_TEST(LiveLogsTest)

} // namespace bitmend::test

#include "live_logs_test.moc"
