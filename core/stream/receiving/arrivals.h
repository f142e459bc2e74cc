#pragma once

#include "core/blocks/range_set.h"

#include <deque>
#include <vector>

namespace bitmend::stream {

/// Which of the recent sequence numbers have arrived, for the runs of a report.
class Arrivals {
public:
    void add(std::uint64_t sequence);
    /// Stops telling of the packets so far.
    void forget();
    /// For the next report. They reach back over several reports, so that losing one costs nothing.
    std::vector<std::uint32_t> takeRuns();

    std::uint64_t latest() const { return m_latest; }
    /// Whether so many gaps have opened since the last report that the next should not wait.
    bool isCrowded() const;

private:
    RangeSet m_arrived;
    std::uint64_t m_latest = 0;
    std::deque<std::uint64_t> m_reported{0}; ///< the latest of each recent report, oldest first
    std::size_t m_rangesReported = 0;
};

} // namespace bitmend::stream
