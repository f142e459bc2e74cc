#include "core/stream/sending/flight.h"

#include <algorithm>

namespace bitmend::stream {
namespace {

using Fate = SentPacket::Fate;

/// A settled packet is remembered for so long, in case it was only late.
constexpr Duration settledMemory = std::chrono::milliseconds(250);

std::uint64_t growth(std::uint64_t& total, std::uint64_t reported) {
    const std::uint64_t before = total;
    total = std::max(total, reported);
    return total - before;
}

} // namespace

Flight::Flight(std::uint64_t firstSequence)
    : m_first(firstSequence), m_unsettled(firstSequence), m_latest(firstSequence - 1) {
    if (firstSequence == 1) { // otherwise the receiver's totals include what an earlier sender met
        m_damage.emplace();
    }
}

void Flight::add(SentPacket packet) {
    m_wireBytes += packet.wireBytes;
    packet.wireBytesSoFar = m_wireBytes;
    m_packets.push_back(packet);
}

News Flight::apply(const Report& report, Duration maxReordering) {
    News news;
    if (report.latest >= nextSequence()) { // a straggler from an earlier sender has a higher number than ours
        for (; m_unsettled < nextSequence(); ++m_unsettled) {
            news.settled.push_back(at(m_unsettled));
            news.settled.back().fate = Fate::Unreported;
        }
        m_packets.clear();
        m_latest = report.latest;
        m_first = m_unsettled = m_latest + 1;
        m_wireBytesReported = m_wireBytes;
        return news;
    }
    if (report.latest > m_latest) {
        m_latest = report.latest;
        news.latest = at(m_latest);
        m_latestTime = news.latest->time;
        m_wireBytesReported = news.latest->wireBytesSoFar;
    }
    markRuns(report, maxReordering, news);
    settle(news);

    Damage& totals = m_damage ? *m_damage : m_damage.emplace(report.damage);
    news.damage = {growth(totals.repairedBits, report.damage.repairedBits),
                   growth(totals.repairedBytes, report.damage.repairedBytes),
                   growth(totals.ruinedPackets, report.damage.ruinedPackets)};
    shareRuin(news);
    blameRuin(news);
    for (; m_first < m_unsettled && m_packets.front().time < m_latestTime - m_reordering - settledMemory;
         ++m_first) {
        m_packets.pop_front();
    }
    return news;
}

void Flight::markRuns(const Report& report, Duration maxReordering, News& news) {
    std::uint64_t end = report.latest + 1;
    bool arrived = true;
    for (const std::uint32_t run : report.runs) {
        for (const std::uint64_t first = std::max(m_first, end - std::min<std::uint64_t>(run, end));
             end > first; --end) {
            SentPacket& packet = at(end - 1);
            if (!arrived) {
                packet.fate = packet.fate == Fate::InFlight ? Fate::Missing : packet.fate;
                continue;
            }
            if (packet.fate == Fate::Lost) {
                news.late.push_back(packet.range);
                m_reordering = std::max(m_reordering, std::min(m_latestTime - packet.time, maxReordering));
            }
            packet.fate = Fate::Arrived;
        }
        arrived = !arrived;
    }
}

void Flight::settle(News& news) {
    for (; m_unsettled <= m_latest; ++m_unsettled) {
        SentPacket& packet = at(m_unsettled);
        if (packet.fate == Fate::Missing && m_latestTime - packet.time < m_reordering) {
            return;
        }
        if (packet.fate != Fate::Arrived) {
            packet.fate = packet.fate == Fate::Missing ? Fate::Lost : Fate::Unreported;
        }
        news.settled.push_back(packet);
    }
}

void Flight::shareRuin(News& news) {
    const auto isLost = [](const SentPacket& packet) { return packet.fate == Fate::Lost; };
    const auto lost =
        static_cast<std::uint64_t>(std::count_if(news.settled.begin(), news.settled.end(), isLost));
    const std::uint64_t ruined = m_unsettledRuin + news.damage.ruinedPackets;
    news.ruinedShare =
        static_cast<double>(std::min(ruined, lost)) / static_cast<double>(std::max<std::uint64_t>(lost, 1));
    m_unsettledRuin = std::min(ruined - std::min(ruined, lost), nextSequence() - m_unsettled);
}

/// A ruined packet has no number that can be trusted. It was one of those that have just gone missing, most
/// likely the one with the weakest code, or else one of the next that the receiver could have had.
void Flight::blameRuin(News& news) {
    const SentPacket* suspect = nullptr;
    for (const SentPacket& packet : news.settled) {
        if (packet.fate == Fate::Lost && !packet.range.empty() &&
            (suspect == nullptr || packet.tag < suspect->tag)) {
            suspect = &packet;
        }
    }
    if (suspect == nullptr && news.damage.ruinedPackets > 0 && !m_packets.empty()) {
        const std::uint64_t next = std::max(m_ruinedUpTo, m_latest) + 1;
        suspect = &at(std::min(next, nextSequence() - 1));
        m_ruinedUpTo = next - 1 + news.damage.ruinedPackets;
    }
    if (suspect == nullptr || suspect->range.empty()) {
        news.damage.ruinedPackets = 0;
        return;
    }
    news.ruinedTag = suspect->tag;
    news.ruinedSize = suspect->wireBytes;
    news.damage.ruinedPackets = std::min<std::uint64_t>(news.damage.ruinedPackets, m_packets.size());
}

std::vector<Range> Flight::rangesInFlight() const {
    std::vector<Range> ranges;
    for (std::uint64_t sequence = m_latest + 1; sequence < nextSequence(); ++sequence) {
        if (const Range& range = m_packets[sequence - m_first].range; !range.empty()) {
            ranges.push_back(range);
        }
    }
    return ranges;
}

} // namespace bitmend::stream
