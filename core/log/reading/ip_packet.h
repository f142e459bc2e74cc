#pragma once

#include "core/base/bytes.h"

#include <optional>

namespace bitmend {

/// An IPv6 address, or an IPv4 one as ::ffff:a.b.c.d, in two halves that are quick to compare.
struct IpAddress {
    std::uint64_t high = 0;
    std::uint64_t low = 0;

    bool isIpv4() const { return high == 0 && low >> 32U == 0xffff; }
    /// As in a header: 4 bytes or 16.
    Bytes bytes() const;
    auto operator<=>(const IpAddress&) const = default;
};

/// An IP packet that carries UDP, or a fragment of one.
struct IpPacket {
    IpAddress from;
    IpAddress to;
    ByteView payload;            ///< as far as it was captured
    std::size_t payloadSize = 0; ///< on the wire
    std::uint32_t fragmentId = 0;
    std::size_t fragmentOffset = 0;
    bool moreFragments = false;

    bool isFragment() const { return moreFragments || fragmentOffset > 0; }
};

/// What a frame holds after its link header: empty if that is not IP, and unset for an unknown link type.
std::optional<ByteView> ipBytesOf(std::uint16_t linkType, ByteView frame);

/// Unset for anything but UDP in IPv4 or IPv6 with whole IP headers.
std::optional<IpPacket> parseIpPacket(ByteView bytes);

} // namespace bitmend
