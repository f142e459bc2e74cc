#pragma once

#include "core/base/error.h"
#include "tests/support/peers.h"

#include <QElapsedTimer>

#include <algorithm>

namespace bitmend::bench {

/// The seconds that a whole process takes.
inline double secondsOf(const QStringList& line) {
    QElapsedTimer clock;
    clock.start();
    if (const test::Run run = test::runCommandLine(line); run.exitCode != 0) {
        throw Error(line.join(' ').toStdString() + " failed: " + run.errors.toStdString());
    }
    return static_cast<double>(clock.nsecsElapsed()) / 1e9;
}

using Samples = std::vector<double>;

inline double median(Samples samples) {
    std::sort(samples.begin(), samples.end());
    return samples[samples.size() / 2];
}

/// Of each run to its neighbour in time. The best runs would compare one lucky moment with another.
inline double medianRatio(Samples ours, const Samples& reference) {
    std::transform(ours.begin(), ours.end(), reference.begin(), ours.begin(), std::divides());
    return median(ours);
}

inline QStringList getLine(const QString& host, const QString& copy, const QString& options) {
    return QStringList{test::cliPath(), "get", host, "f", "-o", copy} +
           options.split(' ', Qt::SkipEmptyParts);
}

} // namespace bitmend::bench
