#include "core/tftp/options.h"
#include "tests/support/files.h"
#include "tests/support/simulated_link.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

using namespace std::chrono_literals;

/// Windows of 64 blocks on a round trip of half a second. All times are simulated.
class LongLinkTest : public QObject {
    Q_OBJECT

    static Scenario satellite(std::uint64_t seed, TransferKind kind = classicDownload) {
        return {.file = randomBytes(1000000, seed),
                .request = {.kind = kind, .options = {.blockSize = 1424, .windowSize = 64}},
                .faults = {.delay = 250ms, .seed = seed}};
    }

private slots:
    void aMegabyteCrossesAt83kBASecond() {
        for (std::uint64_t seed = 0; seed < 5; ++seed) {
            Scenario scenario = satellite(seed);
            scenario.faults.noise = NoiseModel{1e-4};
            const ScenarioResult result = simulate(scenario);
            QCOMPARE(result.delivered, scenario.file);
            QVERIFY(result.clientTime < 12s);
        }
    }

    void flipsCostOneResendEachAndDoNotSlowTheWindow() {
        Scenario scenario = satellite(1);
        const ScenarioResult clean = simulate(scenario);
        scenario.faults.noise = NoiseModel{1e-3};
        const ScenarioResult noisy = simulate(scenario);
        QVERIFY(noisy.nacks > 100);
        QCOMPARE(noisy.dataPackets, clean.dataPackets + noisy.nacks);
        QCOMPARE(noisy.timeouts, 0U);
        QCOMPARE(noisy.clientTime % 500ms, 0ms); // a slowed window would end between round trips
        QVERIFY(noisy.clientTime < clean.clientTime * 5 / 2);
    }

    void congestionSlowsTheWindow() {
        for (const TransferKind kind : {classicDownload, plainDownload}) {
            // It carries 16 blocks in a round trip, and would drop 55 of every 64 that came at once.
            Scenario scenario = satellite(1, kind);
            scenario.faults.rate = 376'000; // 31 ms for a block
            scenario.faults.queueBytes = 12'000;
            const ScenarioResult result = simulate(scenario);
            QCOMPARE(result.delivered, scenario.file);
            QVERIFY(result.link.overflows > 0 && result.link.overflows < result.dataPackets / 4);
        }
    }

    void aWindowRecoversItsSpeedAfterALoss() {
        Scenario scenario = satellite(1);
        const Duration clean = simulate(scenario).clientTime;
        int packets = 0;
        scenario.tamper = [&](Side, Bytes& datagram) { return !isData(datagram) || ++packets != 10; };
        const ScenarioResult result = simulate(scenario);
        QVERIFY(result.clientTime < clean + 3s);
    }

    void aFlipInABlockNumberCostsOneResendToo() {
        for (std::uint64_t seed = 0; seed < 5; ++seed) {
            Scenario scenario = satellite(seed);
            scenario.file.resize(200000);
            Random random(seed);
            scenario.tamper = [&](Side, Bytes& datagram) {
                if (isData(datagram) && random.chance(0.05)) {
                    datagram[2 + random.below(2)] ^= static_cast<std::uint8_t>(1U << random.below(8));
                }
                return true;
            };
            const ScenarioResult result = simulate(scenario);
            QCOMPARE(result.delivered, scenario.file);
            QCOMPARE(result.dataPackets, 174 + result.nacks);
        }
    }
};

BITMEND_TEST(LongLinkTest)

} // namespace bitmend::test

#include "long_link_test.moc"
