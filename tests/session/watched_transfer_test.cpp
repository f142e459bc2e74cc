#include "core/log/report/progress_text.h"
#include "core/session/watched_transfer.h"
#include "tests/support/loopback.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

using namespace std::chrono_literals;

class WatchedTransferTest : public QObject {
    Q_OBJECT

    /// A paused download from the built-in server, on a clock that moves only when the test moves it.
    struct Watch {
        explicit Watch(const QString& path) {
            connect(&transfer, &WatchedTransfer::logStarted, &transfer,
                    [this](const auto& made) { log = made; });
            connect(&transfer, &WatchedTransfer::finished, &transfer,
                    [this](const auto& end) { outcome = end; });
            // One time-out at the client would be the end.
            const ClientRequest request{.name = "f", .kind = errorModeDownload, .retry = {50ms, 0}};
            transfer.start({.client = {.request = request}, .builtInFile = path}, {.paused = true});
        }

        void stepTo(std::uint64_t packets) {
            for (std::uint64_t count = 1; count <= packets; ++count) {
                if (count > 1) {
                    transfer.step();
                }
                turnLoopUntil([&] { return log && log->recordCount() >= count; });
            }
        }
        Outcome end() const {
            turnLoopUntil([this] { return outcome.has_value(); });
            return *outcome;
        }

        std::atomic<Instant> time{};
        std::shared_ptr<const TransferLog> log;
        std::optional<Outcome> outcome;
        WatchedTransfer transfer{nullptr, [this] { return time.load(); }};
    };

    Folder m_folder;
    const Bytes m_file = randomBytes(5000, 1);
    const QString m_path = m_folder.add("f", m_file);

private slots:
    void aStepIsOnePacketAndAPauseOfTenMinutesIsSurvived() {
        Watch watch(m_path);
        watch.stepTo(6); // the client now holds back its answer, so the clock stands
        QTest::qWait(50);
        watch.time = 10min;
        QTest::qWait(1100); // every alarm has rung, and has looked at the clock
        QCOMPARE(watch.log->recordCount(), 6U);
        watch.transfer.setPace({});
        QCOMPARE(watch.end().sha256, sha256Hex(m_file));
        QCOMPARE(watch.log->status().state.tally.timeouts, 0U);
        QCOMPARE(watch.log->status().state.tally.resends, watch.log->status().state.tally.nacks);
    }

    void aPausedTransferCanBeCancelled() {
        Watch watch(m_path);
        watch.stepTo(4);
        const TransferStatus status = watch.log->status();
        QCOMPARE(progressOf(status, {.bytes = 1000}, 2).text, "1.00 kB of 5.00 kB · 500 B/s · 8.0 s left");
        watch.transfer.cancel();
        QCOMPARE(watch.end().kind, Outcome::Kind::Cancelled);
    }

    void aMissingFileIsNamed() {
        Watch watch(m_folder.filePath("none"));
        watch.transfer.setPace({});
        VERIFY_CONTAINS(watch.end().error.worded(), "No such file");
    }
};

BITMEND_TEST(WatchedTransferTest)

} // namespace bitmend::test

#include "watched_transfer_test.moc"
