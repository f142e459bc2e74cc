#include "core/codes/catalogue.h"
#include "tests/support/files.h"
#include "tests/support/stream_schedules.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

using namespace std::chrono_literals;

/// Whole pushes to the receiver in C. The simulated device checks every write against what flash needs.
class DeviceTransferTest : public QObject {
    Q_OBJECT

    /// About four seconds' worth.
    static StreamScenario usual(const DeviceModel& device = {}) {
        return {.file = randomBytes(40'000, 1),
                .direction = Direction::Upload,
                .line = LineFaults{},
                .device = device};
    }

    static bool isExact(const StreamScenario& scenario, const StreamResult& result) {
        return result.client.ok() && result.server->ok() && result.delivered == scenario.file;
    }

private slots:
    void everyScheduleIsExactOrReported() {
        constexpr std::uint64_t count = 60;
        std::uint64_t exact = 0;
        for (std::uint64_t seed = 0; seed < count; ++seed) {
            exact += runsExactly(seed, randomDeviceSchedule) ? 1 : 0;
        }
        QVERIFY2(exact >= count * 97 / 100, qPrintable(QString::number(exact)));
    }

    void everySizeAroundABlockOfTheHashAndTheWindowArrives() {
        StreamScenario scenario = usual();
        for (std::size_t size = 0; size < 1030; size += size == 130 ? 890 : 1) {
            scenario.file = randomBytes(size, size);
            QVERIFY2(isExact(scenario, simulate(scenario)), qPrintable(QString::number(size)));
        }
    }

    void onANoisyLineItKeepsUpWithTheOtherReceiver() {
        StreamScenario scenario = usual();
        scenario.file = randomBytes(200'000, 1);
        scenario.line->noise = {1e-3};
        scenario.device.reset();
        const double usualSeconds = inSeconds(simulate(scenario).clientTime);
        for (const bool reedSolomon : {false, true}) {
            scenario.device = {.reedSolomon = reedSolomon};
            const StreamResult result = simulate(scenario);
            QVERIFY(isExact(scenario, result));
            QCOMPARE(result.bytesFlashed, scenario.file.size());
            QVERIFY(usualSeconds / inSeconds(result.clientTime) > (reedSolomon ? 0.95 : 0.72));
        }
    }

    void aSlowEraseOnlyMakesTheSenderWait() {
        const double usualSeconds = inSeconds(simulate(usual()).clientTime);
        for (const bool blocks : {false, true}) {
            const StreamScenario scenario =
                usual({.sectorSize = 16384, .eraseTime = 4s, .eraseBlocks = blocks});
            const StreamResult result = simulate(scenario);
            QVERIFY(isExact(scenario, result));
            QCOMPARE(result.bytesFlashed, scenario.file.size());
            QVERIFY(inSeconds(result.clientTime) < usualSeconds + 3 * 4.5);
        }
    }

    void afterAResetItGoesOnFromItsLastSector() {
        for (const bool resume : {false, true}) {
            StreamScenario scenario = usual();
            scenario.client.resume = resume;
            scenario.events = {{.time = 2s, .restart = Side::Server}};
            if (resume) { // then the sender may be another run too
                scenario.events.push_back({.time = 2s, .restart = Side::Client});
            }
            const StreamResult result = simulate(scenario);
            QVERIFY(isExact(scenario, result));
            QVERIFY(result.bytesFlashed <= scenario.file.size() + scenario.device->sectorSize);
        }
    }

    void anotherImageOrADamagedOneStartsAgain() {
        for (const bool inFlash : {false, true}) {
            StreamScenario scenario = usual();
            scenario.client.resume = true;
            scenario.events = {
                {.time = 2s, .restart = Side::Server},
                {.time = 2s, .restart = Side::Client, .meddle = [inFlash](Bytes& file, StreamDisk& disk) {
                     (inFlash ? disk.part : file)[9] ^= 1U;
                 }}};
            const StreamResult result = simulate(scenario);
            scenario.file[9] ^= inFlash ? 0U : 1U;
            QVERIFY(isExact(scenario, result) && result.bytesFlashed > 55'000);
        }
    }

    void whatCannotSucceedIsReportedWithItsCause() {
        const auto failure = [](const StreamScenario& scenario) {
            const StreamResult result = simulate(scenario);
            return result.delivered ? "(delivered)" : result.client.error.text;
        };
        VERIFY_CONTAINS(failure(usual({.stuckOffset = 777})), "read back a wrong SHA-256 twice");
        VERIFY_CONTAINS(failure(usual({.failingOffset = 4096})), "cannot write to its flash");
        VERIFY_CONTAINS(failure(usual({.capacity = 39'999})), "too large for the device");
        StreamScenario scenario = usual();
        scenario.client.code = makeCode("rs:255:223");
        VERIFY_CONTAINS(failure(scenario), "the receiver cannot decode rs:255:223");
    }
};

BITMEND_TEST(DeviceTransferTest)

} // namespace bitmend::test

#include "device_transfer_test.moc"
