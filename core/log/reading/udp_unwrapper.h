#pragma once

#include "core/log/reading/capture_formats.h"
#include "core/log/reading/capture_store.h"
#include "core/log/reading/fragment_assembler.h"
#include "core/log/reading/icmp_report.h"
#include "core/log/reading/wrappings.h"

#include <variant>

namespace bitmend {

/// Takes the link headers, tunnels, and IP and UDP headers off frames, and keeps count of what it has to pass
/// over.
class UdpUnwrapper {
public:
    using Contents = std::variant<std::monostate, UdpDatagram, IcmpReport>;

    explicit UdpUnwrapper(CaptureStore& store) : m_store(store) {}

    /// What the frame holds or completes, inside any tunnels. A datagram's bytes last until the next frame.
    Contents unwrap(const CapturedFrame& frame);
    /// Counts a datagram that belongs to no transfer.
    void passOver(const UdpDatagram& datagram);

    std::uint64_t framesOfUnknownLink() const;
    /// What was passed over that may have been a transfer, an unknown link type first.
    std::vector<std::string> warnings() const;
    /// Where most of the datagrams went that belong to no transfer. Unset if there were none.
    std::optional<std::string> otherUdpSummary() const;

private:
    /// Unset if there is no whole IP header, or if fragments are still missing.
    std::optional<IpPacket> wholePacketIn(ByteView bytes, Timestamp time);
    UdpDatagram located(UdpDatagram datagram, const CapturedFrame& frame, std::uint64_t place);

    CaptureStore& m_store;
    FragmentAssembler m_fragments;
    Bytes m_joined; ///< empty unless the frame in hand completed a datagram
    std::map<Layer::Type, std::uint64_t> m_unread;
    std::map<std::uint16_t, std::uint64_t> m_otherUdp; ///< by destination port
    std::uint64_t m_tooDeep = 0;
    std::uint64_t m_truncatedFrames = 0;
};

} // namespace bitmend
