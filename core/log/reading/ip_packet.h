#pragma once

#include "core/base/bytes.h"

#include <optional>
#include <string>

namespace bitmend {

/// An IPv6 address, or an IPv4 one as ::ffff:a.b.c.d, in two halves that are quick to compare.
struct IpAddress {
    std::uint64_t high = 0;
    std::uint64_t low = 0;

    bool isIpv4() const { return high == 0 && low >> 32U == 0xffff; }
    /// What it adds to a UDP checksum.
    std::uint64_t internetSum() const;
    std::string toString() const;
    auto operator<=>(const IpAddress&) const = default;
};

/// An IP packet, or a fragment of one.
struct IpPacket {
    IpAddress from;
    IpAddress to;
    std::uint8_t protocol = 0;
    std::uint8_t hopLimit = 0;
    ByteView payload;            ///< as far as it was captured
    std::size_t payloadSize = 0; ///< on the wire
    std::uint32_t id = 0;        ///< IPv6 has one only in fragments
    std::size_t fragmentOffset = 0;
    bool moreFragments = false;

    bool isFragment() const { return moreFragments || fragmentOffset > 0; }
    bool truncated() const { return payload.size() < payloadSize; }
};

/// Unset unless the bytes start with whole IPv4 or IPv6 headers.
std::optional<IpPacket> parseIpPacket(ByteView bytes);

enum class UdpChecksum : std::uint8_t {
    Unknown, ///< the sender used none or left it to the network card, or the capture lacks some bytes
    Good,
    Bad,
};

/// Of a packet whose payload starts with a UDP header.
UdpChecksum udpChecksumOf(const IpPacket& packet);

} // namespace bitmend
