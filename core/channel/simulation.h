#pragma once

#include "core/base/progress.h"
#include "core/channel/exact_rates.h"

#include <array>

// Monte Carlo comparison of codes. A frame is one whole word of a code.
namespace bitmend {

constexpr double leastSimulatedRate = 1e-12;
constexpr double mostSimulatedRate = 0.5;
constexpr std::uint64_t mostSimulatedFrames = 1'000'000'000;
constexpr std::size_t mostSimulatedPoints = 100;

struct SimulationPlan {
    std::vector<CodePtr> codes;
    double fromRate = 1e-4;
    double toRate = 1e-1;
    std::size_t points = 13;        ///< evenly spaced on a logarithmic scale
    std::uint64_t frames = 100'000; ///< at each point
    std::uint64_t burstBits = 1;    ///< as in NoiseModel
    std::uint64_t seed = 1;

    /// The bit error rates to try, rising. Throws Error if the range is out of bounds or backwards.
    std::vector<double> rates() const;
};

/// A share of frames, with its 95% confidence interval by Wilson's method.
struct Estimate {
    std::uint64_t count = 0;
    double share = 0;
    double low = 0;
    double high = 0;
};

Estimate estimateOf(std::uint64_t count, std::uint64_t frames);

struct SimulatedPoint {
    double bitErrorRate = 0;
    Estimate repaired;
    Estimate detected;
    Estimate wrong;
    std::optional<FrameRates> exact; ///< under independent errors, where exactRates() has them
};

/// One of the three ways that a damaged frame can end, with the fields that hold it.
struct FrameFate {
    std::string_view name;
    Estimate SimulatedPoint::*estimate;
    double FrameRates::*exact;
};

constexpr std::array<FrameFate, 3> frameFates{{{"repaired", &SimulatedPoint::repaired, &FrameRates::repaired},
                                               {"detected", &SimulatedPoint::detected, &FrameRates::detected},
                                               {"wrong", &SimulatedPoint::wrong, &FrameRates::wrong}}};

struct Simulation {
    SimulationPlan plan;
    std::vector<std::vector<SimulatedPoint>> curves; ///< one for each of the plan's codes
};

/// Sends frames through the noise and the real decoders. A code's results depend only on the plan's
/// numbers, and not on the other codes. Throws Error.
Simulation simulate(const SimulationPlan& plan, const ProgressReport& report = {});

} // namespace bitmend
