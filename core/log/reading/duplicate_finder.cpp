#include "core/log/reading/duplicate_finder.h"

#include <algorithm>

namespace bitmend {
namespace {

constexpr std::size_t maxRecentPackets = 16384;
constexpr std::size_t maxPlaces = 16;
/// A packet may wait this long in the queue of a slow link.
constexpr auto maxTimeBetweenPlaces = std::chrono::seconds(10);
/// Below any sender's time-out.
constexpr auto maxQuickRepeatTime = std::chrono::milliseconds(50);

std::uint64_t identityOf(const UdpDatagram& datagram) {
    std::uint64_t hash = std::hash<std::string_view>()(asText(datagram.bytes));
    for (const UdpEnd& end : {datagram.from, datagram.to}) {
        hash = mixedInto(mixedInto(mixedInto(hash, end.address.high), end.address.low), end.port);
    }
    return mixedInto(hash, datagram.packet.id);
}

} // namespace

DuplicateFinder::Sighting DuplicateFinder::see(const UdpDatagram& datagram, std::uint64_t serial) {
    if (m_oldestFirst.size() == maxRecentPackets) {
        m_recent.erase(m_oldestFirst.front());
        m_oldestFirst.pop_front();
    }
    const auto [found, added] = m_recent.try_emplace(identityOf(datagram));
    Recent& recent = found->second;
    if (added) {
        m_oldestFirst.push_back(found->first);
    } else if (std::chrono::abs(datagram.time - recent.lastTime) > maxTimeBetweenPlaces ||
               recent.places.size() > maxPlaces) {
        recent = {};
    }
    recent.lastTime = datagram.time;

    auto place = std::find_if(recent.places.begin(), recent.places.end(),
                              [&](const Place& known) { return known.hash == datagram.place; });
    if (place == recent.places.end()) {
        place = recent.places.insert(place, {.hash = datagram.place});
    }
    const bool quick =
        place->sightings > 0 && std::chrono::abs(datagram.time - place->lastTime) <= maxQuickRepeatTime;
    place->quickRepeats = quick ? static_cast<std::uint8_t>(place->quickRepeats + 1) : 0;
    place->lastTime = datagram.time;
    if (++place->sightings <= recent.originals) {
        return {.duplicateOf = recent.serial};
    }
    ++recent.originals;
    recent.serial = serial;
    return {.quickRepeats = place->quickRepeats};
}

void RepeatPattern::add(const UdpDatagram& datagram, std::uint8_t quickRepeats) {
    if (quickRepeats == 0) {
        m_idChanges += m_counts[0] > 0 && datagram.packet.id != m_lastId ? 1 : 0;
        m_lastId = datagram.packet.id;
    }
    if (quickRepeats < m_counts.size()) {
        ++m_counts[quickRepeats];
    }
}

bool RepeatPattern::isDuplicate(std::uint8_t quickRepeats) const {
    // A mirror port may drop a copy now and then.
    const auto nearlyAll = [&](std::uint64_t count) { return 10 * count >= 9 * std::uint64_t{m_counts[0]}; };
    if (m_idChanges > 0 && nearlyAll(m_idChanges + 1)) {
        return quickRepeats > 0; // this sender would have given a resend a new identification
    }
    const auto copiesOfEach =
        std::find_if_not(m_counts.begin() + 1, m_counts.end(), nearlyAll) - m_counts.begin();
    return quickRepeats % copiesOfEach != 0;
}

} // namespace bitmend
