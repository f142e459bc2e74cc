#pragma once

#include "core/channel/simulation.h"

namespace bitmend {

/// "23.1%": a code's check bits as a share of its data bits.
std::string overheadText(const Code& code);

/// "100,000 frames at each rate, independent errors, seed 1".
std::string planText(const SimulationPlan& plan);

/// A table for each code, for a fixed-width font.
std::string simulationTable(const Simulation& simulation);

/// A header and a row for each code and rate. Exact columns are empty where there is no formula.
std::string simulationCsv(const Simulation& simulation);

} // namespace bitmend
