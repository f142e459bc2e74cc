#include "core/stream/sending/backlog.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace bitmend::stream {
namespace {

/// Copies go out until the chance that some range loses all of its own is below this.
constexpr double bearableRisk = 0.05;
constexpr unsigned maxCopiesInFlight = 8;

} // namespace

Backlog::Backlog(std::uint64_t fileSize, const std::vector<Range>& kept) : m_end(fileSize + 1) {
    m_due.insert(0, m_end);
    for (const Range& range : kept) {
        confirm(range);
    }
}

bool Backlog::apply(const Report& report, const News& news) {
    const std::uint64_t before = m_confirmedCount;
    for (const Range& range : news.late) {
        confirm(range);
    }
    confirm({0, report.have});
    for (const SentPacket& packet : news.settled) {
        if (packet.fate == SentPacket::Fate::Arrived) {
            confirm(packet.range);
        } else {
            makeDue(packet.range);
        }
    }
    m_sparesChosen = false;
    if (news.latest && m_confirmed.contains(report.have)) { // the receiver has had to start again
        m_confirmed.erase(report.have, m_end);
        m_confirmedCount = report.have;
        m_due.insert(report.have, m_end);
        return true;
    }
    return m_confirmedCount > before;
}

void Backlog::confirm(Range range) {
    range.end = std::min(range.end, m_end);
    m_confirmedCount += m_confirmed.insert(range.begin, range.end);
    m_due.erase(range.begin, range.end);
}

void Backlog::makeDue(Range range) {
    for (std::uint64_t begin = m_confirmed.firstMissingFrom(range.begin); begin < range.end;) {
        const std::uint64_t end = std::min(range.end, m_confirmed.firstPresentFrom(begin));
        m_due.insert(begin, end);
        begin = m_confirmed.firstMissingFrom(end);
    }
}

Range Backlog::nextDue() const {
    const auto& ranges = m_due.ranges();
    return ranges.empty() ? Range{} : Range{ranges.begin()->first, ranges.begin()->second};
}

Range Backlog::nextSpare(const Flight& flight, double loss) {
    for (; !m_spares.empty(); m_spares.pop_back()) {
        Range& spare = m_spares.back();
        spare.begin = m_confirmed.firstMissingFrom(spare.begin);
        if (!spare.empty()) {
            return spare;
        }
    }
    if (!std::exchange(m_sparesChosen, true)) {
        chooseSpares(flight, loss);
    }
    return m_spares.empty() ? Range{} : m_spares.back();
}

/// The ranges with the fewest copies go first, and of those the newest, since the older ones will be reported
/// soonest.
void Backlog::chooseSpares(const Flight& flight, double loss) {
    std::vector<Range> ranges = flight.rangesInFlight();
    std::erase_if(ranges,
                  [&](Range range) { return m_confirmed.firstMissingFrom(range.begin) >= range.end; });
    std::map<std::uint64_t, unsigned> copies;
    for (const Range& range : ranges) {
        ++copies[range.begin];
    }
    unsigned fewest = maxCopiesInFlight;
    double risk = 0;
    for (const auto& [begin, count] : copies) {
        fewest = std::min(fewest, count);
        risk += std::pow(loss, count);
    }
    if (risk < bearableRisk || fewest == maxCopiesInFlight) {
        return;
    }
    for (const Range& range : ranges) {
        if (std::exchange(copies[range.begin], 0) == fewest) {
            m_spares.push_back(range);
        }
    }
}

void Backlog::noteSent(Range range) {
    m_due.erase(range.begin, range.end);
    m_sparesChosen = false;
    if (!m_spares.empty() && range.begin <= m_spares.back().begin && m_spares.back().begin < range.end) {
        m_spares.back().begin = range.end;
    }
}

} // namespace bitmend::stream
