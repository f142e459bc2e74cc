#include "core/channel/simulation.h"

#include "core/base/error.h"
#include "core/channel/bit_noise.h"
#include "core/codes/typed_text.h"
#include "core/codes/word_outcome.h"

#include <algorithm>
#include <cmath>

namespace bitmend {
namespace {

constexpr std::uint64_t flipsBetweenReports = 4096;

Bits randomCodeWord(const Code& code, Random& random) {
    Bits data(code.shape().dataBits);
    std::generate(data.begin(), data.end(), [&] { return static_cast<std::uint8_t>(random.below(2)); });
    return code.encodeWord(data);
}

/// Only damaged frames are decoded, so low error rates cost next to nothing.
SimulatedPoint simulatePoint(const Code& code, const SimulationPlan& plan, double rate, std::uint64_t seed,
                             const std::function<void(std::uint64_t)>& reportFrames) {
    Random random(seed);
    BitNoise noise({rate, plan.burstBits}, random.next());
    Bits word = randomCodeWord(code, random);
    // Frames lie a burst apart, so that no burst hits two: the intervals assume independent frames.
    const std::uint64_t guard = plan.burstBits - 1;
    const std::uint64_t stride = guard + word.size();
    std::array<std::uint64_t, 4> counts{};
    std::vector<std::size_t> flips;
    std::uint64_t sinceReport = 0;
    for (std::uint64_t frame = noise.peek() / stride; frame < plan.frames; frame = noise.peek() / stride) {
        flips.clear();
        for (; noise.peek() < (frame + 1) * stride; ++sinceReport) {
            if (const std::uint64_t offset = noise.take() - frame * stride; offset >= guard) {
                flips.push_back(offset - guard);
                word[flips.back()] ^= 1U;
            }
        }
        ++counts[static_cast<std::size_t>(outcomeOf(code.diagnose(word), flips))];
        for (const std::size_t index : flips) {
            word[index] ^= 1U;
        }
        if (sinceReport >= flipsBetweenReports) {
            sinceReport = 0;
            reportFrames(frame);
            word = randomCodeWord(code, random);
        }
    }
    const auto estimate = [&](WordOutcome outcome) {
        return estimateOf(counts[static_cast<std::size_t>(outcome)], plan.frames);
    };
    return {rate, estimate(WordOutcome::Repaired), estimate(WordOutcome::Detected),
            estimate(WordOutcome::Fooled)};
}

} // namespace

std::vector<double> SimulationPlan::rates() const {
    for (const double rate : {fromRate, toRate}) {
        if (rate < leastSimulatedRate || rate > mostSimulatedRate) {
            throw Error("bit error rates run from " + rateText(leastSimulatedRate) + " to " +
                        rateText(mostSimulatedRate) + ", so " + rateText(rate) + " is out of range");
        }
    }
    if (fromRate > toRate) {
        throw Error("the range runs backwards: put the lower rate, " + rateText(toRate) + ", first");
    }
    if (fromRate == toRate) {
        return {fromRate};
    }
    if (points < 2) {
        throw Error("a range of rates takes at least 2 points");
    }
    std::vector<double> all;
    for (std::size_t i = 0; i + 1 < points; ++i) {
        all.push_back(fromRate *
                      std::pow(toRate / fromRate, static_cast<double>(i) / static_cast<double>(points - 1)));
    }
    all.push_back(toRate);
    return all;
}

Estimate estimateOf(std::uint64_t count, std::uint64_t frames) {
    constexpr double z = 1.959964; // 95% of a normal distribution lies within so many deviations
    const auto total = static_cast<double>(frames);
    const double share = static_cast<double>(count) / total;
    const double centre = (share * total + z * z / 2) / (total + z * z);
    const double reach = z * std::sqrt(total * share * (1 - share) + z * z / 4) / (total + z * z);
    return {count, share, count == 0 ? 0 : centre - reach, count == frames ? 1 : centre + reach};
}

Simulation simulate(const SimulationPlan& plan, const ProgressReport& report) {
    const std::vector<double> rates = plan.rates();
    const std::uint64_t total = plan.codes.size() * rates.size() * plan.frames;
    std::uint64_t done = 0;
    const auto reportFrames = [&](std::uint64_t frames) {
        if (report) {
            report(done + frames, total);
        }
    };
    Simulation simulation{.plan = plan};
    for (const CodePtr& code : plan.codes) {
        Random seeds(plan.seed);
        std::vector<SimulatedPoint>& curve = simulation.curves.emplace_back();
        const std::optional<RateFormula> formula =
            plan.burstBits == 1 ? RateFormula::of(*code) : std::nullopt;
        for (const double rate : rates) {
            curve.push_back(simulatePoint(*code, plan, rate, seeds.next(), reportFrames));
            if (formula) {
                curve.back().exact = formula->at(rate);
            }
            done += plan.frames;
            reportFrames(0);
        }
    }
    return simulation;
}

} // namespace bitmend
