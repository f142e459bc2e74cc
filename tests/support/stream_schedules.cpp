#include "tests/support/stream_schedules.h"

#include "core/codes/catalogue.h"
#include "core/stream/wire/wire_code.h"
#include "tests/support/files.h"

#include <array>
#include <cmath>

namespace bitmend::test {
namespace {

/// Evenly over the orders of magnitude.
double between(Random& random, double least, double most) {
    return least * std::pow(most / least, random.unit());
}

double sometimes(Random& random, double least, double most) {
    return random.chance(0.35) ? between(random, least, most) : 0;
}

LinkFaults randomFaults(Random& random, std::uint64_t rate) {
    LinkFaults faults = linkOf(rate, fromSeconds(between(random, 0.001, 2)));
    faults.seed = random.next();
    faults.queueBytes =
        static_cast<std::uint64_t>(static_cast<double>(faults.queueBytes) * between(random, 0.2, 5));
    faults.loss = sometimes(random, 0.005, 0.35);
    faults.lossRun = random.chance(0.3) ? between(random, 2, 8) : 1;
    faults.duplication = sometimes(random, 0.005, 0.3);
    faults.jitter = fromSeconds(sometimes(random, 0.001, 0.3));
    faults.straggling = sometimes(random, 0.001, 0.05);
    faults.cuts = sometimes(random, 0.005, 0.15);
    faults.droppingBitErrorRate = random.chance(0.15) ? between(random, 1e-6, 2e-4) : 0;
    faults.mtu = random.chance(0.1) ? 576 + random.below(900) : 0;
    if (const double flips = sometimes(random, 1e-6, 4e-3); flips > 0) {
        faults.noise = NoiseModel{flips, random.chance(0.3) ? 2 + random.below(100) : 1};
    }
    return faults;
}

void limitReceiver(Random& random, stream::Settings& receiver) {
    receiver.maxDatagram = 256 + random.below(1200);
    receiver.alignment = std::uint64_t{1} << random.below(7);
    receiver.window = 1024 << random.below(6);
    receiver.codes = random.chance(0.5) ? 1U << stream::hamming32Tag : receiver.codes;
}

} // namespace

StreamScenario randomSchedule(std::uint64_t seed) {
    Random random(seed);
    StreamScenario scenario{randomBytes(static_cast<std::size_t>(between(random, 1, 200'000)) - 1, seed),
                            random.chance(0.5) ? Direction::Download : Direction::Upload};
    const auto rate = static_cast<std::uint64_t>(between(random, 9600, 50e6));
    scenario.faults = randomFaults(random, rate);
    scenario.client.resume = random.chance(0.5);
    scenario.client.rate =
        random.chance(0.3) ? static_cast<std::uint64_t>(static_cast<double>(rate) * between(random, 0.5, 2))
                           : 0;
    scenario.client.expectsFlips = scenario.server.expectsFlips = random.chance(0.3);
    if (random.chance(0.15)) {
        limitReceiver(random, scenario.direction == Direction::Upload ? scenario.server : scenario.client);
    } else if (random.chance(0.15)) {
        constexpr std::array codes{"hamming32", "rs:255:223", "secded:16", "rs:64:48"};
        scenario.client.code = makeCode(codes.at(random.below(codes.size())));
    }

    // Events fall within about the time that the transfer would take without them.
    const double span = 8 * static_cast<double>(scenario.file.size()) / static_cast<double>(rate) +
                        8 * inSeconds(scenario.faults.delay);
    scenario.faults.outageStart = fromSeconds(span * random.unit());
    scenario.faults.outage = fromSeconds(sometimes(random, 0.05, 20));
    for (Instant time{}; random.chance(0.4);) {
        time += fromSeconds(span * random.unit() / 2);
        StreamScenario::Event& event = scenario.events.emplace_back(StreamScenario::Event{time});
        if (random.chance(0.3)) {
            event.faults = randomFaults(
                random, static_cast<std::uint64_t>(static_cast<double>(rate) * between(random, 0.3, 3)));
            continue;
        }
        event.restart = random.chance(0.5) ? Side::Client : Side::Server;
        if (random.chance(0.2)) {
            event.meddle = [place = random.next()](Bytes&, StreamDisk& disk) {
                if (!disk.part.empty()) {
                    disk.part[place % disk.part.size()] ^= 1U;
                }
            };
            event.restart = scenario.direction == Direction::Upload ? Side::Server : Side::Client;
        }
    }
    return scenario;
}

StreamScenario randomDeviceSchedule(std::uint64_t seed) {
    StreamScenario scenario = randomSchedule(seed);
    Random random(~seed);
    scenario.direction = Direction::Upload;
    DeviceModel& device = scenario.device.emplace(DeviceModel{.reedSolomon = random.chance(0.5)});
    if (random.chance(0.5)) {
        device.windowSize = 512U << random.below(6);
        device.packetSize = static_cast<std::uint32_t>(256 + random.below(1217));
    }
    device.writeSize = std::min(1U << random.below(10), device.windowSize);
    device.sectorSize = device.writeSize << random.below(8);
    device.tick = std::chrono::milliseconds(1 + random.below(10));
    device.eraseTime = fromSeconds(sometimes(random, 1e-6, 1e-4) * device.sectorSize);
    device.eraseBlocks = random.chance(0.5);
    device.savesProgress = random.chance(0.8);
    if (const CodePtr& code = scenario.client.code;
        code && code->name() != "hamming32" && !(device.reedSolomon && code->name() == "rs:255:223")) {
        scenario.client.code.reset();
    }
    if (random.chance(0.3)) {
        scenario.line = {.baud = scenario.faults.rate,
                         .noise = scenario.faults.noise.value_or(NoiseModel{}),
                         .drops = sometimes(random, 1e-5, 2e-3),
                         .strays = sometimes(random, 1e-5, 2e-3),
                         .delay = scenario.faults.delay,
                         .seed = seed};
    }
    return scenario;
}

bool runsExactly(std::uint64_t seed, StreamScenario (*schedule)(std::uint64_t)) {
    const StreamScenario scenario = schedule(seed);
    const std::string name = "schedule " + std::to_string(seed);
    StreamResult result;
    try {
        result = simulate(scenario);
    } catch (const std::exception& failure) {
        throw Error(name + ": " + failure.what());
    }
    if (result.delivered && result.delivered != scenario.file) {
        throw Error(name + " saved a wrong file");
    }
    for (const Outcome& outcome :
         {result.client, result.server.value_or(Outcome::failure("it was never asked"))}) {
        if (outcome.ok() ? !result.delivered || outcome.sha256 != sha256Hex(scenario.file)
                         : outcome.error.empty()) {
            throw Error(name + " ended with an outcome that does not say what happened");
        }
    }
    return result.client.ok();
}

} // namespace bitmend::test
