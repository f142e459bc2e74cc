#pragma once

#include "core/log/log_file.h"

#include <QDateTime>

// The logs of the window's recent runs, in a private folder, each beside a small JSON file of its figures.
// These calls wait on the disk, and any thread may make them.
namespace bitmend {

constexpr const char* runFolderName = "runs";

/// What is worth comparing between two runs.
struct RunFigures {
    QDateTime ended;
    QString file;
    QString server;
    QString settings; ///< in words
    QString failure;  ///< empty if the file arrived whole
    std::uint64_t bytes = 0;
    double seconds = 0;
    std::uint64_t corrected = 0;
    std::uint64_t resends = 0;
    QString logPath; ///< set by keptRuns()
};

/// The oldest runs are removed to stay within both limits.
struct RunLimits {
    std::size_t maxRuns = 20;
    std::uint64_t maxBytes = 200'000'000;
};

/// Throws Error.
void keepRun(const LogFile& log, const RunFigures& figures, const RunLimits& limits = {});
/// The newest first. A run whose figures cannot be read is still listed, with only its time.
std::vector<RunFigures> keptRuns();
/// Throws Error.
void clearKeptRuns();

} // namespace bitmend
