#include "core/log/writing/recorder.h"
#include "tests/log/capture_builder.h"
#include "tests/support/program.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

/// A log says the same after Wireshark's tools have saved it again, although they drop its statistics blocks.
class ResavedLogsTest : public QObject {
    Q_OBJECT

    const Folder m_folder;

    /// Sorted, since merging may change the order.
    static QStringList results(const QStringList& paths) {
        QStringList lines;
        for (const QString& path : paths) {
            for (const auto& log : openPath(path).transfers) {
                const Outcome outcome = outcomeOf(*log);
                std::string line = shownName(log->status().info) +
                                   std::to_string(static_cast<int>(outcome.kind)) + outcome.error.worded() +
                                   outcome.sha256;
                for (std::uint64_t index = 0; index < log->recordCount(); ++index) {
                    line += ", " + log->description(index);
                }
                lines << QString::fromStdString(line);
            }
        }
        lines.sort();
        return lines;
    }

    /// A server's log of three sessions at once, which end in different ways after time-outs.
    QString serversLog() const {
        QString path = m_folder.filePath("server.pcapng");
        const auto writer = std::make_shared<PcapngWriter>(LogFile::create(path, Overwrite::Allow));
        const std::array outcomes{Outcome::failure({NoticeKind::MayBeWrong, "the hash differs"}),
                                  Outcome{.kind = Outcome::Kind::Withdrawn, .error = "it only asked"},
                                  Outcome{.kind = Outcome::Kind::Complete, .bytes = 600}};
        std::deque<Recorder> recorders;
        TransferScript script{.file = randomBytes(600, 1)};
        for (std::size_t session = 0; session < outcomes.size(); ++session) {
            ++script.client.port;
            Recorder& recorder = recorders.emplace_back(
                TransferInfo{.name = "f", .kind = plainDownload, .recordedBy = Side::Server}, QJsonObject{},
                Recording{writer});
            for (const WireDatagram& datagram : script.traffic()) {
                if (isData(datagram.bytes)) {
                    recorder.sent(datagram.from, datagram.to, datagram.bytes);
                    recorder.timedOut();
                    recorder.timedOut();
                } else {
                    recorder.received(datagram.to, datagram.from, datagram.bytes);
                }
            }
            recorder.timedOut();
        }
        for (std::size_t session = 0; session < outcomes.size(); ++session) {
            recorders[session].end(outcomes.at(session));
        }
        return path;
    }

    static QString fixture(const char* name) { return QString(BITMEND_SOURCE_DIR "/tests/fixtures/") + name; }

private slots:
    void keepsItsTimeOutsAndOutcome() {
        const QStringList logs{serversLog(), fixture("log-v1.pcapng"), fixture("log-v2.pcapng")};
        const QString merged = m_folder.filePath("merged.pcapng");
        const QString edited = m_folder.filePath("edited.pcapng");
        const QString saved = m_folder.filePath("saved.pcapng");
        QCOMPARE(runProgram("mergecap", QStringList{"-w", merged} + logs).exitCode, 0);
        QCOMPARE(runProgram("editcap", {merged, edited}).exitCode, 0);
        QCOMPARE(runProgram("tshark", {"-nr", edited, "-w", saved}).exitCode, 0);
        const QStringList before = results(logs);
        QCOMPARE(before.join(' ').count("Time-out"), 3 * 5 + 1);
        for (const QString& path : {merged, edited, saved}) {
            QCOMPARE(results({path}), before);
        }
    }

    void aReleasedLogKeepsItsFailure() {
        const Bytes bytes = readFile(fixture("log-v2.pcapng"));
        QByteArray log = QByteArray::fromStdString(std::string(asText(bytes)));
        log.replace("outcome: complete, 1,041 bytes", "outcome: the SHA-256 is wrong!");
        const QString edited = m_folder.filePath("failed.pcapng");
        QCOMPARE(
            runProgram("editcap", {m_folder.add("in.pcapng", asBytes(log.toStdString())), edited}).exitCode,
            0);
        QCOMPARE(soleResult(openPath(edited)), "the SHA-256 is wrong!");
    }
};

BITMEND_TEST(ResavedLogsTest)

} // namespace bitmend::test

#include "resaved_logs_test.moc"
