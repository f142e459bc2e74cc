#include "core/codes/catalogue.h"
#include "core/stream/wire/datagram.h"
#include "tests/support/files.h"
#include "tests/support/stream_schedules.h"
#include "tests/support/test_registry.h"

#include <deque>

namespace bitmend::test {

using namespace std::chrono_literals;

/// Whole streams on the simulated link: that they are exact, patient, safe and resumable.
class StreamTransferTest : public QObject {
    Q_OBJECT

    /// About four seconds' worth.
    static StreamScenario usual() {
        QFETCH_GLOBAL(const Direction, direction);
        return {.file = randomBytes(240'000, 1), .direction = direction, .faults = linkOf(500'000, 100ms)};
    }

    static Side receiverOf(const StreamScenario& scenario) {
        return scenario.direction == Direction::Upload ? Side::Server : Side::Client;
    }

    static void
    watchData(StreamScenario& scenario,
              const std::function<void(const stream::Data&, const stream::Reading&, Instant)>& see) {
        scenario.tamper = [see](Side, Bytes& datagram, Instant now) {
            const stream::Reading reading(datagram);
            if (reading.packet() != nullptr && reading.packet()->as<stream::Data>() != nullptr) {
                see(*reading.packet()->as<stream::Data>(), reading, now);
            }
            return true;
        };
    }

    static bool isExact(const StreamScenario& scenario) {
        const StreamResult result = simulate(scenario);
        return result.client.ok() && result.server->ok() && result.delivered == scenario.file;
    }

private slots:
    void initTestCase_data() {
        QTest::addColumn<Direction>("direction");
        QTest::newRow("get") << Direction::Download;
        QTest::newRow("put") << Direction::Upload;
    }

    void everyScheduleIsExactOrReported() {
        constexpr std::uint64_t count = 150;
        const std::uint64_t first = usual().direction == Direction::Upload ? count : 0;
        std::uint64_t exact = 0;
        for (std::uint64_t seed = first; seed < first + count; ++seed) {
            exact += runsExactly(seed) ? 1 : 0;
        }
        QVERIFY2(exact >= count * 97 / 100, qPrintable(QString::number(exact)));
    }

    void everySizeAroundAPacketsEndArrives() {
        StreamScenario scenario = usual();
        for (std::size_t size = 0; size < 1480; size += size < 2 || size >= 1410 ? 1 : 704) {
            scenario.file = randomBytes(size, size);
            QVERIFY2(isExact(scenario), qPrintable(QString::number(size)));
        }
    }

    void anOutageOfTwoMinutesIsRiddenOutWithSmallProbes() {
        StreamScenario scenario = usual();
        scenario.faults.outageStart = 2s;
        scenario.faults.outage = 120s;
        std::size_t bytesInOutage = 0;
        scenario.tamper = [&](Side, Bytes& datagram, Instant now) {
            bytesInOutage += now > 5s && now < 122s ? datagram.size() : 0;
            return true;
        };
        QVERIFY(isExact(scenario));
        QVERIFY(bytesInOutage > 0 && bytesInOutage < 15'000);
    }

    void aLongerSilenceIsReportedWithHowFarItCame() {
        StreamScenario scenario = usual();
        scenario.faults.outageStart = 2s;
        scenario.faults.outage = 60s;
        scenario.client.maxSilence = 10s;
        const StreamResult result = simulate(scenario);
        VERIFY_CONTAINS(result.client.error.text, "no answer from the server in 10");
        VERIFY_CONTAINS(result.client.error.text, "of 240,000 bytes");
        QVERIFY(!result.delivered && !result.server->ok());
    }

    void aResumeSendsLittleTwice() {
        for (const Side killed : {Side::Client, Side::Server}) {
            StreamScenario scenario = usual();
            scenario.client.resume = true;
            scenario.events = {{.time = 2s, .restart = killed}};
            RangeSet before;
            std::uint64_t twice = 0;
            watchData(scenario, [&](const stream::Data& data, const stream::Reading&, Instant now) {
                const std::uint64_t end = data.offset + data.bytes.size();
                if (now < 1800ms) { // later ones were in flight
                    before.insert(data.offset, end);
                } else if (before.contains(data.offset)) {
                    twice += data.bytes.size();
                }
            });
            QVERIFY(isExact(scenario));
            QVERIFY(before.firstMissingFrom(0) > 60'000 && twice < scenario.file.size() / 50);
        }
    }

    void aRestartedServerTakesTheStreamUpWithoutResume() {
        StreamScenario scenario = usual();
        scenario.events = {{.time = 2s, .restart = Side::Server}};
        QVERIFY(isExact(scenario));
    }

    void aDamagedPartBringsAFreshStart() {
        StreamScenario scenario = usual();
        scenario.client.resume = true;
        scenario.events = {{.time = 2s,
                            .restart = receiverOf(scenario),
                            .meddle = [](Bytes&, StreamDisk& disk) { disk.part[9] ^= 1U; }}};
        const StreamResult result = simulate(scenario);
        QVERIFY(result.client.ok() && result.delivered == scenario.file);
        const Outcome& receiver = receiverOf(scenario) == Side::Client ? result.client : *result.server;
        VERIFY_CONTAINS(receiver.warnings.at(0).text, "sent again from the start");
    }

    void aFileThatChangedBetweenRunsStartsAgain() {
        StreamScenario scenario = usual();
        scenario.client.resume = true;
        scenario.events = {
            {.time = 2s, .restart = Side::Client, .meddle = [](Bytes& file, StreamDisk&) { file[9] ^= 1U; }}};
        const StreamResult result = simulate(scenario);
        scenario.file[9] ^= 1U;
        QVERIFY(result.client.ok() && result.delivered == scenario.file);
    }

    void dataThatPassesItsCrcButIsWrongIsNeverSaved() {
        StreamScenario scenario = usual();
        scenario.tamper = [](Side, Bytes& datagram, Instant) {
            const stream::Reading reading(datagram);
            if (const auto* data =
                    reading.packet() != nullptr ? reading.packet()->as<stream::Data>() : nullptr;
                data != nullptr && data->offset == 0) {
                const Bytes zeros(data->bytes.size());
                stream::Data forged = *data;
                forged.bytes = zeros;
                datagram = stream::serialize({reading.packet()->transfer, forged}, {});
            }
            return true;
        };
        const StreamResult result = simulate(scenario);
        QVERIFY(!result.delivered && !result.server->ok());
        VERIFY_CONTAINS(result.client.error.text, "another SHA-256");
    }

    void aFullDiskIsNamedAtBothEnds() {
        StreamScenario scenario = usual();
        scenario.events = {{.meddle = [](Bytes&, StreamDisk& disk) { disk.room = 10; }}};
        const StreamResult result = simulate(scenario);
        VERIFY_CONTAINS(result.client.error.text, "the disk is full");
        VERIFY_CONTAINS(result.server->error.text, "the disk is full");
    }

    void aFileThatOutgrowsTheDiskDuringAnOutageIsReported() {
        StreamScenario scenario = usual();
        scenario.direction = Direction::Download;
        scenario.events = {{.time = 2s, .restart = Side::Server, .meddle = [](Bytes& file, StreamDisk& disk) {
                                disk.room = file.size();
                                file.push_back(0);
                            }}};
        const StreamResult result = simulate(scenario);
        VERIFY_CONTAINS(result.client.error.text, "the disk is full");
        QVERIFY(!result.delivered);
    }

    void aServerSendsNoDataToAnAddressThatHasNotEchoedItsToken() {
        StreamScenario scenario = usual();
        scenario.direction = Direction::Download;
        std::array<std::size_t, 2> packets{};
        std::array<std::size_t, 2> bytes{};
        scenario.tamper = [&](Side from, Bytes& datagram, Instant) {
            if (std::optional<stream::Opening> opening = stream::openingOf(datagram);
                opening && !opening->byRequest) {
                opening->open.terms.token ^= 2U;
                datagram = stream::serialize({opening->transfer, opening->open}, {});
            }
            ++packets.at(static_cast<std::size_t>(from));
            bytes.at(static_cast<std::size_t>(from)) += datagram.size() + Bottleneck::headerBytes;
            return true;
        };
        QVERIFY(!simulate(scenario).client.ok());
        QVERIFY(packets[1] > 0 && packets[1] <= packets[0] && bytes[1] < 3 * bytes[0] / 2);
    }

    void aPushThatWasToldTheRateStopsIfNobodyAnswers() {
        StreamScenario scenario = usual();
        scenario.direction = Direction::Upload;
        scenario.client.rate = 100'000;
        scenario.faults.loss = 1;
        Instant lastData{};
        watchData(scenario,
                  [&](const stream::Data&, const stream::Reading&, Instant now) { lastData = now; });
        QCOMPARE(simulate(scenario).client.error.kind, NoticeKind::ServerHasNoStreams);
        QVERIFY(lastData > 1s && lastData < 4s);
    }

    void aRateIsNeverExceeded() {
        for (const bool atServer : {false, true}) {
            StreamScenario scenario = usual();
            scenario.faults.loss = 0.1;
            (atServer ? scenario.server : scenario.client).rate = 200'000;
            std::deque<std::pair<Instant, std::size_t>> lastSecond;
            std::size_t bytes = 0;
            std::size_t most = 0;
            scenario.tamper = [&](Side from, Bytes& datagram, Instant now) {
                if (from != receiverOf(scenario)) {
                    bytes += lastSecond.emplace_back(now, datagram.size() + Bottleneck::headerBytes).second;
                    for (; lastSecond.front().first <= now - 1s; lastSecond.pop_front()) {
                        bytes -= lastSecond.front().second;
                    }
                    most = std::max(most, bytes);
                }
                return true;
            };
            QVERIFY(isExact(scenario));
            QVERIFY2(most > 23'000 && most <= 25'000 + 1700, qPrintable(QString::number(most)));
        }
    }

    void aSmallReceiversLimitsAreKept() {
        StreamScenario scenario = usual();
        scenario.file.resize(20'001);
        scenario.faults.loss = 0.1;
        stream::Settings& receiver = receiverOf(scenario) == Side::Client ? scenario.client : scenario.server;
        receiver = {
            .maxDatagram = 400, .codes = 1U << stream::hamming32Tag, .window = 1024, .alignment = 128};
        bool kept = true;
        watchData(scenario, [&](const stream::Data& data, const stream::Reading& reading, Instant) {
            kept = kept && reading.code()->name() == "hamming32" && reading.words().size() <= 396 &&
                   (data.offset % 128 == 0 || data.bytes.empty());
        });
        QVERIFY(isExact(scenario) && kept);
    }

    void aNamedCodeIsHeldTo() {
        for (const char* name : {"hamming32", "rs:40:30", "parity9x9", "crc8"}) {
            StreamScenario scenario = usual();
            scenario.file.resize(20'000);
            scenario.client.code = makeCode(name);
            addRawNoise(scenario, 1e-4);
            bool held = true;
            watchData(scenario, [&](const stream::Data&, const stream::Reading& reading, Instant) {
                held = held && reading.code()->name() == name;
            });
            QVERIFY2(isExact(scenario) && held, name);
        }
    }
};

BITMEND_TEST(StreamTransferTest)

} // namespace bitmend::test

#include "stream_transfer_test.moc"
