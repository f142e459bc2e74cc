#include "core/log/reading/ip_packet.h"

#include "core/log/internet_checksum.h"

#include <algorithm>

namespace bitmend {
namespace {

/// From the registry of LINKTYPE_ values. 12 and 14 are what some systems wrote for raw IP before it.
enum class LinkType : std::uint16_t {
    BsdLoopback = 0,
    Ethernet = 1,
    OldRawIp = 12,
    OpenBsdRawIp = 14,
    RawIp = 101,
    OpenBsdLoopback = 108,
    LinuxCooked = 113,
    Ipv4 = 228,
    Ipv6 = 229,
    LinuxCooked2 = 276,
};

enum class Ipv6Extension : std::uint8_t {
    HopByHop = 0,
    Routing = 43,
    Fragment = 44,
    Authentication = 51,
    Destination = 60
};

/// What follows a link header that holds an EtherType, and any VLAN tags after it.
ByteView afterEtherType(ByteView frame, std::size_t typeOffset, std::size_t headerBytes) {
    while (frame.size() >= headerBytes) {
        const auto type = loadBig<std::uint16_t>(frame, typeOffset);
        if (type == 0x0800 || type == 0x86dd) {
            return frame.subspan(headerBytes);
        }
        if (type != 0x8100 && type != 0x88a8 && type != 0x9100) {
            break;
        }
        typeOffset = headerBytes + 2;
        headerBytes += 4;
    }
    return {};
}

/// Ethernet pads short frames, so only the IP header knows where the payload ends.
std::optional<IpPacket> withIpPayload(IpPacket packet, ByteView bytes, std::size_t start, std::size_t end) {
    if (start > end || start > bytes.size()) {
        return std::nullopt;
    }
    packet.payload = bytes.subspan(start, std::min(end, bytes.size()) - start);
    packet.payloadSize = end - start;
    return packet;
}

std::optional<IpPacket> parseIpv4(ByteView bytes) {
    const std::size_t headerBytes = (bytes[0] & 0xfU) * std::size_t{4};
    if (bytes.size() < ipv4HeaderBytes || headerBytes < ipv4HeaderBytes || bytes[9] != udpProtocol) {
        return std::nullopt;
    }
    const auto addressAt = [&](std::size_t offset) {
        return IpAddress{0, std::uint64_t{0xffff} << 32U | loadBig<std::uint32_t>(bytes, offset)};
    };
    const auto fragment = loadBig<std::uint16_t>(bytes, 6);
    return withIpPayload({.from = addressAt(12),
                          .to = addressAt(16),
                          .fragmentId = loadBig<std::uint16_t>(bytes, 4),
                          .fragmentOffset = (fragment & 0x1fffU) * std::size_t{8},
                          .moreFragments = (fragment & 0x2000U) != 0},
                         bytes, headerBytes, loadBig<std::uint16_t>(bytes, 2));
}

std::optional<IpPacket> parseIpv6(ByteView bytes) {
    constexpr std::size_t headerBytes = 40;
    constexpr std::size_t leastExtensionBytes = 8;
    if (bytes.size() < headerBytes) {
        return std::nullopt;
    }
    const auto addressAt = [&](std::size_t offset) {
        return IpAddress{loadBig<std::uint64_t>(bytes, offset), loadBig<std::uint64_t>(bytes, offset + 8)};
    };
    IpPacket packet{.from = addressAt(8), .to = addressAt(24)};
    std::size_t offset = headerBytes;
    for (std::uint8_t next = bytes[6]; next != udpProtocol;) {
        if (offset + leastExtensionBytes > bytes.size() || packet.isFragment()) {
            return std::nullopt;
        }
        const ByteView extension = bytes.subspan(offset);
        switch (static_cast<Ipv6Extension>(next)) {
        case Ipv6Extension::HopByHop:
        case Ipv6Extension::Routing:
        case Ipv6Extension::Destination:
            offset += extension[1] * std::size_t{8};
            break;
        case Ipv6Extension::Authentication:
            offset += extension[1] * std::size_t{4};
            break;
        case Ipv6Extension::Fragment:
            packet.fragmentOffset = loadBig<std::uint16_t>(extension, 2) & 0xfff8U;
            packet.moreFragments = (extension[3] & 1U) != 0;
            packet.fragmentId = loadBig<std::uint32_t>(extension, 4);
            break;
        default:
            return std::nullopt;
        }
        offset += leastExtensionBytes;
        next = extension[0];
    }
    return withIpPayload(packet, bytes, offset, headerBytes + loadBig<std::uint16_t>(bytes, 4));
}

} // namespace

Bytes IpAddress::bytes() const {
    Bytes all;
    if (isIpv4()) {
        appendBig(all, static_cast<std::uint32_t>(low));
    } else {
        appendBig(all, high);
        appendBig(all, low);
    }
    return all;
}

std::optional<ByteView> ipBytesOf(std::uint16_t linkType, ByteView frame) {
    switch (static_cast<LinkType>(linkType)) {
    case LinkType::Ethernet:
        return afterEtherType(frame, 12, 14);
    case LinkType::LinuxCooked:
        return afterEtherType(frame, 14, 16);
    case LinkType::LinuxCooked2:
        return afterEtherType(frame, 0, 20);
    case LinkType::BsdLoopback:
    case LinkType::OpenBsdLoopback:
        // Systems differ in their numbers for IPv6 and in byte order; the IP version says the same.
        return frame.subspan(std::min<std::size_t>(frame.size(), 4));
    case LinkType::OldRawIp:
    case LinkType::OpenBsdRawIp:
    case LinkType::RawIp:
    case LinkType::Ipv4:
    case LinkType::Ipv6:
        return frame;
    }
    return std::nullopt;
}

std::optional<IpPacket> parseIpPacket(ByteView bytes) {
    const unsigned version = bytes.empty() ? 0 : bytes[0] >> 4U;
    if (version == 4) {
        return parseIpv4(bytes);
    }
    return version == 6 ? parseIpv6(bytes) : std::nullopt;
}

} // namespace bitmend
