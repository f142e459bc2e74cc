#pragma once

#include "core/log/reading/udp_datagram.h"

#include <deque>
#include <unordered_map>

namespace bitmend {

/// Finds packets that were sent once and captured several times, as on a bridge, a router or a mirror port.
/// Such copies have the same ends, IP identification and payload. A true resend may have all that too, so:
///
///  - The nth sighting at one place is a duplicate if another place has had n sightings already.
///  - Sightings in quick succession at one place are only numbered. What they are shows in the whole flow.
class DuplicateFinder {
public:
    struct Sighting {
        std::optional<std::uint64_t> duplicateOf; ///< the serial number of the earlier sighting
        std::uint8_t quickRepeats = 0;            ///< how many came just before this one, at the same place
    };

    /// `serial` is the number by which later duplicates will refer to this datagram.
    Sighting see(const UdpDatagram& datagram, std::uint64_t serial);

private:
    struct Place {
        std::uint64_t hash = 0;
        Timestamp lastTime{};
        std::uint32_t sightings = 0;
        std::uint8_t quickRepeats = 0;
    };
    struct Recent {
        std::vector<Place> places;
        Timestamp lastTime{};
        std::uint64_t serial = 0;
        std::uint32_t originals = 0;
    };

    std::unordered_map<std::uint64_t, Recent> m_recent; ///< by a hash of the packet
    std::deque<std::uint64_t> m_oldestFirst;
};

/// Decides which of one sender's quick repeats in a flow are duplicates.
class RepeatPattern {
public:
    void add(const UdpDatagram& datagram, std::uint8_t quickRepeats);
    /// Holds once the whole flow has been added.
    bool isDuplicate(std::uint8_t quickRepeats) const;

private:
    std::array<std::uint32_t, 8> m_counts{}; ///< of packets, by their quick repeats
    std::uint32_t m_lastId = 0;
    std::uint32_t m_idChanges = 0;
};

} // namespace bitmend
