#include "tests/bench/link/figures.h"
#include "tests/support/files.h"
#include "tests/support/stream_schedules.h"

#include <algorithm>
#include <future>

namespace bitmend::bench {
namespace {

using namespace std::chrono_literals;
using test::linkOf;
using test::StreamScenario;

constexpr std::uint64_t seedsForMedian = 5;

struct StreamRow {
    QString name;
    std::function<void(StreamScenario&)> spoil;
    std::uint64_t rate = 2'000'000;
    Duration roundTrip = 600ms;
    std::size_t fileBytes = 2'000'000;
};

/// The median time, and the share of the link's capacity that the file's own bytes had in it.
QString timeOf(const StreamRow& row, Direction direction, bool toldRate) {
    std::vector<double> times;
    StreamScenario scenario{test::randomBytes(row.fileBytes, 1), direction};
    scenario.client.rate = toldRate ? row.rate : 0;
    scenario.faults = linkOf(row.rate, row.roundTrip);
    if (row.spoil) {
        row.spoil(scenario);
    }
    for (scenario.faults.seed = 1; scenario.faults.seed <= seedsForMedian; ++scenario.faults.seed) {
        const test::StreamResult result = simulate(scenario);
        if (!result.client.ok() || result.delivered != scenario.file) {
            throw Error(row.name.toStdString() + " failed: " + result.client.error.text);
        }
        times.push_back(inSeconds(result.clientTime));
    }
    std::sort(times.begin(), times.end());
    const double median = times[times.size() / 2];
    const double linkSeconds = median - inSeconds(scenario.faults.outage);
    return QString("%1 s %2%")
        .arg(median, 6, 'f', 1)
        .arg(800.0 * static_cast<double>(row.fileBytes) / static_cast<double>(row.rate) / linkSeconds, 3, 'f',
             0);
}

void printRows(const std::vector<StreamRow>& rows) {
    printFigure("2 MB, 2 Mbit/s, 0.6 s, unless it says otherwise",
                "          get   put --coded    and --rate");
    for (const StreamRow& row : rows) {
        printFigure(row.name, timeOf(row, Direction::Download, false) + ' ' +
                                  timeOf(row, Direction::Upload, false) + ' ' +
                                  timeOf(row, Direction::Upload, true));
    }
}

auto withLoss(double loss, double run = 1) {
    return [=](StreamScenario& scenario) {
        scenario.faults.loss = loss;
        scenario.faults.lossRun = run;
    };
}

auto withRawNoise(double rate) {
    return [=](StreamScenario& scenario) { addRawNoise(scenario, rate); };
}

/// After four seconds the link is changed.
auto changing(const std::function<void(test::LinkFaults&)>& change) {
    return [=](StreamScenario& scenario) {
        scenario.events = {{.time = 4s, .faults = scenario.faults}};
        change(*scenario.events[0].faults);
    };
}

void printSchedules(const QString& what, std::uint64_t count, StreamScenario (*schedule)(std::uint64_t)) {
    const auto exactAmong = [=](std::uint64_t first) {
        std::uint64_t exact = 0;
        for (std::uint64_t seed = first; seed < count; seed += 2) {
            exact += test::runsExactly(seed, schedule) ? 1 : 0;
        }
        return exact;
    };
    std::future<std::uint64_t> odd = std::async(std::launch::async, exactAmong, 1);
    const std::uint64_t exact = exactAmong(0) + odd.get();
    printFigure(QString("%1 %2").arg(count).arg(what),
                QString("%1 exact, %2 reported as failed, none wrong").arg(exact).arg(count - exact));
}

} // namespace

void measureStreams() {
    printRows({
        {"clean"},
        {"1% loss", withLoss(0.01)},
        {"10% loss", withLoss(0.1)},
        {"1 flip in 100,000 bits", withRawNoise(1e-5)},
        {"1 flip in 10,000 bits", withRawNoise(1e-4)},
        {"1 flip in 1,000 bits", withRawNoise(1e-3)},
        {"1 in 10,000, and a hit packet is dropped",
         [](auto& run) { run.faults.droppingBitErrorRate = 1e-4; }},
        {"an outage of 30 s, not counted in the share",
         [](auto& run) {
             run.faults.outageStart = 4s;
             run.faults.outage = 30s;
         }},
        {"a way back of 2.4 kbit/s", [](auto& run) { run.faults.returnRate = 2400; }},
        {"50 Mbit/s, 0.1 s, 0.1% loss, 30 MB", withLoss(0.001), 50'000'000, 100ms, 30'000'000},
        {"9.6 kbit/s, 0.1 s, 5% loss, 30 kB", withLoss(0.05), 9600, 100ms, 30'000},
        {"1,200 bit/s, 0.1 s, 6 kB", {}, 1200, 100ms, 6000},
    });
}

void measureOtherLinks() {
    printRows({
        {"a queue of 3 packets", [](auto& run) { run.faults.queueBytes = 3000; }},
        {"a queue of 10 packets, 10% loss",
         [](auto& run) {
             run.faults.queueBytes = 13'500;
             run.faults.loss = 0.1;
         }},
        {"a queue of 10 s", [](auto& run) { run.faults.queueBytes = 2'500'000; }},
        {"30% loss", withLoss(0.3)},
        {"10% loss in runs of 10", withLoss(0.1, 10)},
        {"30 ms of jitter, which reorders", [](auto& run) { run.faults.jitter = 30ms; }},
        {"1 flip in 100 bits, sparing IP and UDP headers",
         [](auto& run) { run.faults.noise = NoiseModel{1e-2}; }},
        {"1 flip in 1,000 bits, in bursts of 64",
         [](auto& run) {
             run.faults.noise = NoiseModel{1e-3, 64};
         }},
        {"3 in 10,000, and a hit packet is dropped",
         [](auto& run) { run.faults.droppingBitErrorRate = 3e-4; }},
        {"packets over 1,400 bytes vanish", [](auto& run) { run.faults.mtu = 1400; }},
        {"packets over 576 bytes vanish", [](auto& run) { run.faults.mtu = 576; }},
        {"5% of packets are cut short", [](auto& run) { run.faults.cuts = 0.05; }},
        {"after 4 s, 1 flip in 1,000 bits", changing([](auto& link) { link.noise = NoiseModel{1e-3}; })},
        {"after 4 s, 20% loss", changing([](auto& link) { link.loss = 0.2; })},
        {"after 4 s, twice the round trip", changing([](auto& link) { link.delay *= 2; })},
        {"after 4 s, a quarter of the rate", changing([](auto& link) { link.rate /= 4; })},
        {"after 4 s, four times the rate, 10 MB", changing([](auto& link) { link.rate *= 4; }), 2'000'000,
         600ms, 10'000'000},
        {"20 ms, and a way back of 2.4 kbit/s", [](auto& run) { run.faults.returnRate = 2400; }, 2'000'000,
         20ms},
        {"2 ms, 5% loss", withLoss(0.05), 2'000'000, 2ms},
        {"64 kbit/s, 5 s, 2% loss, 1 MB", withLoss(0.02), 64'000, 5s, 1'000'000},
        {"256 kbit/s, 20 s, 5 MB", {}, 256'000, 20s, 5'000'000},
        {"300 bit/s, 0.1 s, 20 kB", {}, 300, 100ms, 20'000},
        {"9.6 kbit/s, 0.1 s, 1 flip in 1,000 bits, 100 kB", withRawNoise(1e-3), 9600, 100ms, 100'000},
        {"200 Mbit/s, 20 ms, 1% loss, 30 MB", withLoss(0.01), 200'000'000, 20ms, 30'000'000},
    });
}

void measureSchedules() {
    printSchedules("schedules of faults", 100'000, test::randomSchedule);
    printSchedules("of them, with the receiver in C", 5000, test::randomDeviceSchedule);
}

} // namespace bitmend::bench
