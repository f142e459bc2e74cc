#include "show.h"

#include <core/base/text.h>
#include <core/channel/bit_noise.h>
#include <core/channel/error_pattern.h>
#include <core/channel/exact_rates.h>
#include <core/channel/link_emulator.h>
#include <core/channel/random.h>
#include <core/channel/simulation.h>
#include <core/channel/simulation_text.h>
#include <core/codes/catalogue.h>

using namespace bitmend;

namespace {

void useNoise() {
    Random random(1);
    show("next", random.next());
    show("below", random.below(10));
    show("unit", random.unit());
    show("chance", random.chance(1));

    const NoiseModel model{0.01, 4};
    model.requireReachable();
    BitNoise noise(model, 2);
    show("peek", noise.peek(), model.rate, model.burstBits, BitNoise::never, mostBurstBits);
    show("take", noise.take());
    show("burst", BitNoise::oneBurst(7, 3, 1).peek());

    ErrorPattern pattern(3, FlipStrength::Heavy);
    Bytes payload(16);
    pattern.damage(payload,
                   PayloadWords{4, 32, [](std::size_t word, std::size_t bit) { return word * 32 + bit; }},
                   true);
    const InjectedErrors injected = pattern.injected();
    show("pattern", toHex(payload), injected.singles, injected.doubles,
         flipStrengthNames[std::size_t(FlipStrength::Light)],
         flipStrengthNames[std::size_t(FlipStrength::Normal)]);
}

void useEmulator() {
    const LinkSettings settings{NoiseModel{0.05}, 1, std::chrono::milliseconds(5)};
    LinkEmulator emulator(settings, 4);
    Bytes payload(16);
    show("flips", emulator.damage(payload));
    show("emulator", toHex(payload), emulator.loses(), settings.delay.count(), longestLinkDelay.count());
    for (std::size_t i = 0; i < 4; ++i) {
        const LinkPreset& preset = linkPresets[i];
        show(preset.name, worded(preset.description), preset.link.noise->rate, preset.link.loss);
    }
}

void useSimulation() {
    const CodePtr code = makeCode("hamming84");
    const FrameRates rates = exactRates(*code, 0.01).value();
    show("exact", rates.repaired, rates.detected, rates.wrong);
    show("limits", leastSimulatedRate, mostSimulatedRate, mostSimulatedFrames, mostSimulatedPoints);
    const Estimate estimate = estimateOf(10, 100);
    show("estimate", estimate.count, estimate.share, estimate.low, estimate.high);

    const SimulationPlan plan{{code}, 0.01, 0.1, 2, 2000, 1, 5};
    const Simulation simulation = simulate(plan, [](std::uint64_t, std::uint64_t) {});
    const SimulatedPoint& point = simulation.curves[0][1];
    for (const FrameFate& fate : frameFates) {
        show("fate", fate.name, point.bitErrorRate, (point.*fate.estimate).count, *point.exact.*fate.exact);
    }
    show("simulation", simulation.plan.rates().size(), overheadText(*code),
         worded(planText(plan), simulationTable(simulation)), simulationCsv(simulation));
}

} // namespace

void useChannel() {
    useNoise();
    useEmulator();
    useSimulation();
}
