#pragma once

#include "core/engine/notice.h"
#include "core/log/reading/udp_datagram.h"

namespace bitmend {

/// An ICMP or ICMPv6 message which says that a UDP datagram was not delivered.
struct IcmpReport {
    UdpEnd from; ///< of that datagram
    UdpEnd to;
    Timestamp time{};
    IpAddress reporter;
    std::string_view meaning; ///< "port unreachable"
    bool aboutSize = false;   ///< the datagram was too large, or a fragment of it was lost
    unsigned mtu = 0;         ///< of the link that it did not fit, if the message says

    /// `192.0.2.1 sent ICMP "port unreachable" about a packet to 192.0.2.1:69`.
    Notice notice() const;
};

bool isIcmp(const IpPacket& packet);
/// Unset for any other ICMP message.
std::optional<IcmpReport> icmpReportIn(const IpPacket& packet, Timestamp time);

} // namespace bitmend
