#pragma once

#include "core/base/error.h"

#include <QString>

#include <iostream>

// The parts of the link benchmark. Each prints its own lines, and throws Error if a transfer goes wrong.
namespace bitmend::bench {

/// A peer's figure has no target.
inline void printFigure(const QString& what, const QString& figure, const QString& target = {}) {
    const QString line =
        what.leftJustified(50) + (target.isEmpty() ? figure : figure + " (target: " + target + ')');
    std::cout << "  " << line.toStdString() << '\n' << std::flush;
}

inline QString rounded(double value, int decimals = 2) {
    return QString::number(value, 'f', decimals);
}

// On the simulated link.
void measureNoise();
void measureBursts();
void measureStreams();
void measureOtherLinks();
void measureSchedules();

// With real programs on loopback.
void measureSatellite();
void measureLoopback();
void measureLoad();

} // namespace bitmend::bench
