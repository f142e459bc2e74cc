#pragma once

#include "core/log/index/packet_record.h"
#include "core/log/reading/ip_packet.h"

#include <map>

namespace bitmend {

/// Joins IP fragments, in any order, into UDP datagrams. Its memory is bounded. Fragments that contradict
/// each other or the UDP checksum never make a datagram.
class FragmentAssembler {
public:
    /// Takes a fragment that was captured whole. Returns the datagram, from its UDP header on, once all is
    /// there.
    std::optional<Bytes> add(const IpPacket& fragment, Timestamp time);

    /// How many datagrams were begun and not completed.
    std::uint64_t unfinished() const { return m_abandoned + m_partial.size(); }

private:
    struct Partial {
        Timestamp began{};
        std::map<std::size_t, Bytes> pieces; ///< by offset; they never overlap
        std::size_t held = 0;
        std::optional<std::size_t> size;

        /// False if the fragment cannot belong with the others.
        bool insert(const IpPacket& fragment);
    };
    using Key = std::tuple<IpAddress, IpAddress, std::uint32_t>;

    void abandonOldest();

    std::map<Key, Partial> m_partial;
    std::uint64_t m_abandoned = 0;
};

} // namespace bitmend
