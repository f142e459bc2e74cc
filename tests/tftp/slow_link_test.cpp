#include "tests/support/files.h"
#include "tests/support/simulated_link.h"
#include "tests/support/test_registry.h"

#include <set>

namespace bitmend::test {

using namespace std::chrono_literals;

/// Links that lose nothing of their own accord, however slow or long.
class SlowLinkTest : public QObject {
    Q_OBJECT

    /// From ten packets, through a round trip's worth, to a modem's buffer that never overflows.
    static std::set<std::uint64_t> queuesFor(std::uint64_t rate, Duration roundTrip) {
        constexpr std::uint64_t shallow = 15'000;
        const auto inFlight =
            static_cast<std::uint64_t>(static_cast<double>(rate) / 8 * inSeconds(roundTrip));
        return {shallow, std::max(shallow, inFlight), std::max<std::uint64_t>(1'000'000, inFlight)};
    }

private slots:
    void aClientDoesNotLingerForAProbeBehindTheFirstWindow() {
        const ScenarioResult result = simulate(Scenario{
            .file = randomBytes(30'000, 1),
            .request = {.name = "f", .kind = plainDownload, .options = {.blockSize = 512, .windowSize = 8}},
            .faults = {.delay = 50ms, .rate = 9600, .queueBytes = 15'000}});
        QVERIFY(result.client.ok() && result.timeouts > 0);
        // Its nine round trips, and the time that its bytes take.
        QVERIFY(inSeconds(result.clientTime) <
                0.9 + 8.0 * static_cast<double>(result.link.bytesCarried) / 9600);
    }

    void everyCleanLinkCarriesLittleMoreThanItMust_data() {
        QTest::addColumn<ClientRequest>("request");
        const std::array<std::pair<const char*, TransferKind>, 4> kinds{{{"noerror", classicDownload},
                                                                         {"error", errorModeDownload},
                                                                         {"get", plainDownload},
                                                                         {"put", plainUpload}}};
        for (const auto& [name, kind] : kinds) {
            QTest::addRow("%s classic", name) << ClientRequest{.name = "f", .kind = kind, .classic = true};
            for (const auto& [blockSize, window] :
                 {std::pair(512, 1), {1424, 1}, {512, 8}, {1424, 16}, {1424, 64}}) {
                QTest::addRow("%s %d x %d", name, blockSize, window) << ClientRequest{
                    .name = "f", .kind = kind, .options = {.blockSize = blockSize, .windowSize = window}};
            }
        }
    }
    void everyCleanLinkCarriesLittleMoreThanItMust() {
        QFETCH(ClientRequest, request);
        const std::uint64_t blocks = std::max<std::uint64_t>(60, 4 * request.options.windowSize.value_or(1));
        Scenario scenario{randomBytes(blocks * request.options.blockSize.value_or(512), 1), request};
        scenario.file.back() = 1; // a classic transfer drops NULs at the end
        const auto needed = static_cast<double>(simulate(scenario).link.bytesCarried);

        for (const std::uint64_t rate : {300, 1200, 9600, 64'000, 256'000, 2'000'000, 100'000'000}) {
            for (const Duration roundTrip : {2ms, 100ms, 600ms, 5000ms, 20'000ms}) {
                for (const std::uint64_t queue : queuesFor(rate, roundTrip)) {
                    scenario.faults = {.delay = roundTrip / 2, .rate = rate, .queueBytes = queue};
                    const ScenarioResult result = simulate(scenario);
                    const double share = static_cast<double>(result.link.bytesCarried) / needed;
                    const QString link = QString("%1 bit/s, %2 s, queue %3: %4 times the bytes. %5")
                                             .arg(rate)
                                             .arg(inSeconds(roundTrip))
                                             .arg(queue)
                                             .arg(share)
                                             .arg(asQString(result.client.error.text));
                    QVERIFY2(result.client.ok() && result.server->ok() && result.delivered == scenario.file &&
                                 share < 1.15,
                             qPrintable(link));
                }
            }
        }
    }
};

BITMEND_TEST(SlowLinkTest)

} // namespace bitmend::test

#include "slow_link_test.moc"
