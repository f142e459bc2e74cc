#pragma once

#include "tests/support/simulated_stream.h"

namespace bitmend::test {

/// A stream with a seeded mixture of loss, flips, cuts, duplicates, reordering, outages and restarts.
StreamScenario randomSchedule(std::uint64_t seed);

/// The same schedule as a push to some device, and now and then over a serial line.
StreamScenario randomDeviceSchedule(std::uint64_t seed);

/// Runs the schedule. True if the file was delivered and the client knows it, and false if the client
/// reported a failure. Throws Error if a file is wrong, or an end reports a success that did not happen.
bool runsExactly(std::uint64_t seed, StreamScenario (*schedule)(std::uint64_t) = randomSchedule);

} // namespace bitmend::test
