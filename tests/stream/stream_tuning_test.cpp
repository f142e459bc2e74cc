#include "core/stream/wire/datagram.h"
#include "tests/support/files.h"
#include "tests/support/simulated_stream.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

using namespace std::chrono_literals;

/// What a sender makes of a link that it is told nothing about. Times are on the simulated clock.
class StreamTuningTest : public QObject {
    Q_OBJECT

    /// The DATA of the second half of a transfer, by which time the sender has settled.
    struct Settled {
        std::string code; ///< the commonest
        double meanSize = 0;
        double share = 0;    ///< of the link's capacity that the file had, from start to end
        double overflow = 0; ///< the packets that the queue dropped, as a share of the DATA
    };

    static StreamScenario usual() {
        return {.file = randomBytes(2'000'000, 1), .faults = linkOf(1'000'000, 200ms)};
    }

    static Settled settle(StreamScenario scenario) {
        std::vector<std::pair<std::string, std::size_t>> sent;
        scenario.tamper = [&](Side from, Bytes& datagram, Instant) {
            if (from == Side::Server && datagram.size() > 80) {
                sent.emplace_back(stream::WireCode::of(datagram)->name(), datagram.size());
            }
            return true;
        };
        const StreamResult result = simulate(scenario);
        if (result.delivered != scenario.file) {
            throw Error(result.client.error.text);
        }
        Settled settled{.share = 8 * static_cast<double>(scenario.file.size()) /
                                 static_cast<double>(scenario.faults.rate) / inSeconds(result.clientTime),
                        .overflow =
                            static_cast<double>(result.link.overflows) / static_cast<double>(sent.size())};
        std::map<std::string, int> uses;
        const auto half = std::span(sent).subspan(sent.size() / 2);
        for (const auto& [code, size] : half) {
            ++uses[code];
            settled.code = uses[code] > uses[settled.code] ? code : settled.code;
            settled.meanSize += static_cast<double>(size) / static_cast<double>(half.size());
        }
        return settled;
    }

private slots:
    void aCleanLinkCarriesLittleMoreThanTheFile() {
        for (const std::uint64_t rate : {300, 1200, 9600, 256'000, 100'000'000}) {
            for (const Duration roundTrip : {2ms, 600ms, 20'000ms}) {
                for (const Direction direction : {Direction::Download, Direction::Upload}) {
                    const StreamScenario scenario{.file = randomBytes(100'000, 1),
                                                  .direction = direction,
                                                  .faults = linkOf(rate, roundTrip)};
                    const StreamResult result = simulate(scenario);
                    const double bytes = static_cast<double>(result.link.bytesCarried) / 103'200;
                    QVERIFY2(result.client.ok() && result.server->ok() && result.delivered == scenario.file &&
                                 bytes < 1.15,
                             qPrintable(QString("%1 bit/s, %2 s: %3 times the bytes. %4")
                                            .arg(rate)
                                            .arg(inSeconds(roundTrip))
                                            .arg(bytes)
                                            .arg(asQString(result.client.error.text))));
                }
            }
        }
    }

    void aCleanLinkGetsFullPacketsAndNoCode() {
        StreamScenario scenario = usual();
        scenario.server.expectsFlips = true;
        const Settled settled = settle(scenario);
        QCOMPARE(settled.code, "crc");
        QVERIFY(settled.meanSize > 1460 && settled.share > 0.85 && settled.overflow == 0);
    }

    void randomLossIsNotTakenForCongestion() {
        StreamScenario scenario = usual();
        scenario.faults.loss = 0.2;
        const Settled settled = settle(scenario);
        QVERIFY(settled.share > 0.6 && settled.meanSize > 1000);
    }

    void aShortQueueIsNotFlooded() {
        StreamScenario scenario = usual();
        scenario.faults.queueBytes = 3000;
        const Settled settled = settle(scenario);
        QVERIFY(settled.share > 0.75 && settled.overflow < 0.12);
    }

    void theCodeFollowsTheNoise() {
        std::size_t lastCheckBytes = 0;
        for (const NoiseModel noise :
             {NoiseModel{1e-4}, NoiseModel{1e-3}, NoiseModel{1e-3, 64}, NoiseModel{1e-2}}) {
            StreamScenario scenario = usual();
            scenario.file.resize(600'000);
            scenario.events = {{.time = 1s, .faults = scenario.faults}};
            scenario.events[0].faults->noise = noise;
            const Settled settled = settle(scenario);
            QVERIFY2(settled.code.starts_with("rs:255:") && settled.share > 0.45, settled.code.c_str());
            const std::size_t checkBytes = 255 - std::stoul(settled.code.substr(7));
            QVERIFY2(checkBytes > std::exchange(lastCheckBytes, checkBytes), settled.code.c_str());
        }
    }

    void theCodeIsDroppedWhenTheNoiseEnds() {
        StreamScenario scenario = usual();
        scenario.file = randomBytes(3'000'000, 1);
        scenario.events = {{.time = 2s, .faults = scenario.faults}};
        scenario.faults.noise = NoiseModel{2e-3};
        QCOMPARE(settle(scenario).code, "crc");
    }

    void packetsShrinkWhereALinkDropsTheDamagedOnes() {
        StreamScenario scenario = usual();
        scenario.faults.droppingBitErrorRate = 1e-4;
        const Settled settled = settle(scenario);
        QVERIFY(settled.meanSize < 450 && settled.share > 0.5);
    }

    void aHiddenMtuIsFound() {
        for (const std::size_t mtu : {576, 1280, 1420}) {
            StreamScenario scenario = usual();
            scenario.faults.mtu = mtu;
            const Settled settled = settle(scenario);
            QVERIFY2(settled.meanSize > 0.85 * static_cast<double>(mtu) && settled.share > 0.7,
                     qPrintable(QString::number(mtu)));
        }
    }

    void reportsFitASlowWayBack() {
        StreamScenario scenario = usual();
        scenario.faults = linkOf(1'000'000, 20ms);
        scenario.faults.returnRate = 2400;
        QVERIFY(settle(scenario).share > 0.75);
    }

    void aFasterLinkIsNoticed() {
        StreamScenario scenario = usual();
        scenario.file = randomBytes(3'000'000, 1);
        scenario.events = {{.time = 2s, .faults = linkOf(4'000'000, 200ms)}};
        QVERIFY(settle(scenario).share > 2.4);
    }

    void aRateThatWasToldTooHighIsGivenUp() {
        StreamScenario scenario = usual();
        scenario.file = randomBytes(2'000'000, 1);
        scenario.client.rate = 3'000'000;
        const Settled settled = settle(scenario);
        QVERIFY(settled.share > 0.85 && settled.overflow < 0.2);
    }
};

BITMEND_TEST(StreamTuningTest)

} // namespace bitmend::test

#include "stream_tuning_test.moc"
