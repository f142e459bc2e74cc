#pragma once

#include "core/log/index/packet_record.h"
#include "core/log/reading/ip_packet.h"

#include <map>

namespace bitmend {

/// Joins IP fragments, in any order, into datagrams. Its memory is bounded. Fragments that contradict
/// each other or the UDP checksum never make a datagram.
class FragmentAssembler {
public:
    /// Takes a fragment that was captured whole. Returns the whole IP payload once all of it is there, and
    /// again whenever the fragment that completed it is seen again, so that a capture's duplicates stay
    /// duplicates.
    std::optional<Bytes> add(const IpPacket& fragment, Timestamp time);

    /// How many datagrams were begun and not completed.
    std::uint64_t unfinished() const { return m_unfinished; }

private:
    struct Partial {
        Timestamp began{};
        std::map<std::size_t, Bytes> pieces; ///< by offset; they never overlap
        std::size_t held = 0;
        std::optional<std::size_t> size;
        std::optional<std::size_t> completedBy; ///< the offset of the fragment that came last

        /// False if the fragment cannot belong with the others.
        bool insert(const IpPacket& fragment);
    };
    using Key = std::tuple<IpAddress, IpAddress, std::uint8_t, std::uint32_t>;

    void forgetOldest();

    std::map<Key, Partial> m_partial;
    std::uint64_t m_unfinished = 0;
};

} // namespace bitmend
