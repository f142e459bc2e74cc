#include "core/stream/receiving/arrivals.h"

#include "core/stream/wire/packet.h"

#include <algorithm>
#include <limits>

namespace bitmend::stream {
namespace {

constexpr std::size_t maxReportsCovered = 8;
/// A slow way back cannot afford long reports, so past the usual size they cover only so many.
constexpr std::size_t minReportsCovered = 3;
constexpr std::size_t usualRunBits = std::size_t{32} * 8;
constexpr std::size_t maxRunBits = std::size_t{400} * 8;
constexpr std::size_t maxNewGaps = 400;

} // namespace

void Arrivals::add(std::uint64_t sequence) {
    m_latest = std::max(m_latest, sequence);
    if (sequence > m_reported.front()) {
        m_arrived.insert(sequence, sequence + 1);
    }
}

void Arrivals::forget() {
    m_arrived = {};
    m_reported = {m_latest};
    m_rangesReported = 0;
}

bool Arrivals::isCrowded() const {
    return m_arrived.ranges().size() > m_rangesReported + maxNewGaps;
}

std::vector<std::uint32_t> Arrivals::takeRuns() {
    const std::uint64_t needed =
        m_reported[m_reported.size() - std::min(m_reported.size(), minReportsCovered)];
    std::vector<std::uint32_t> runs;
    std::size_t bits = 0;
    std::uint64_t end = m_latest + 1;
    const auto addRunFrom = [&](std::uint64_t first) {
        if (first >= end || end - first > std::numeric_limits<std::uint32_t>::max() ||
            bits > (end > needed ? maxRunBits : usualRunBits)) {
            return false;
        }
        runs.push_back(static_cast<std::uint32_t>(end - first));
        bits += runBits(runs.back());
        end = first;
        return true;
    };
    const auto& ranges = m_arrived.ranges();
    for (auto range = ranges.rbegin(); range != ranges.rend() && addRunFrom(range->first);) {
        if (++range; !addRunFrom(range == ranges.rend() ? m_reported.front() + 1 : range->second)) {
            break;
        }
    }
    if (m_latest > m_reported.back()) {
        m_reported.push_back(m_latest);
    }
    if (m_reported.size() > maxReportsCovered) {
        m_reported.pop_front();
        m_arrived.erase(0, m_reported.front() + 1);
    }
    m_rangesReported = m_arrived.ranges().size();
    return runs;
}

} // namespace bitmend::stream
