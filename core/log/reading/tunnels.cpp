#include "core/log/internet_checksum.h"
#include "core/log/reading/capture_limits.h"
#include "core/log/reading/header_reader.h"
#include "core/log/reading/ip_packet.h"

#include <array>

namespace bitmend {
namespace {

/// Also its generic protocol extension, which names what it carries.
std::optional<Layer> peelVxlan(HeaderReader header) {
    if (!header.flag(0, 0x08) || header.u8(7) != 0) {
        return std::nullopt;
    }
    const bool carriesIp = header.flag(0, 0x04) && (header.u8(3) == 1 || header.u8(3) == 2);
    return carriesIp ? header.ip(8) : header.ethernet(8);
}

std::optional<Layer> peelGeneve(HeaderReader header) {
    if (header.flag(0, 0xc0) || header.flag(1, 0x3f) || header.u8(7) != 0) {
        return std::nullopt;
    }
    return header.typed(header.u16(2), 8 + header.u8(0) * std::size_t{4});
}

/// A list of tags comes before the frame. Only the padding and the end tag have no length.
std::optional<Layer> peelTzsp(HeaderReader header) {
    constexpr std::uint8_t paddingTag = 0;
    constexpr std::uint8_t endTag = 1;
    if (header.u8(0) != 1 || header.u8(1) > 1) {
        return std::nullopt;
    }
    std::size_t offset = 4;
    while (offset < header.bytes.size() && header.u8(offset) != endTag) {
        offset += header.u8(offset) == paddingTag ? 1 : std::size_t{2} + header.u8(offset + 1);
    }
    switch (header.u16(2)) {
    case 1:
        return header.ethernet(offset + 1);
    case 4:
        return header.ppp(offset + 1);
    case 7:
        return header.ip(offset + 1);
    case 18:
        return header.link(105, offset + 1);
    default:
        return std::nullopt;
    }
}

/// The data messages of version 2 (RFC 2661).
std::optional<Layer> peelL2tp(HeaderReader header) {
    if (header.flag(0, 0x80) || header.u8(1) != 2) {
        return std::nullopt;
    }
    const std::size_t size = 6 + (header.flag(0, 0x40) ? 2 : 0) + (header.flag(0, 0x08) ? 4 : 0);
    return header.ppp(header.flag(0, 0x02) ? size + 2 + header.u16(size) : size);
}

/// The user data of a mobile network. Each extension gives its length first and the next one's type last.
std::optional<Layer> peelGtp(HeaderReader header) {
    if (header.u8(0) >> 4U != 3 || header.u8(1) != 0xff) {
        return std::nullopt;
    }
    std::size_t size = header.flag(0, 0x07) ? 12 : 8;
    while (header.flag(0, 0x04) && header.u8(size - 1) != 0 && header.u8(size) != 0) {
        size += header.u8(size) * std::size_t{4};
    }
    return header.ip(size);
}

std::optional<Layer> peelMplsInUdp(HeaderReader header) {
    return header.typed(0x8847, 0);
}

/// As in Teredo and in Linux's foo-over-UDP. With no header to go by, the lengths must agree.
std::optional<Layer> peelBareIp(HeaderReader header) {
    const std::optional<IpPacket> packet = parseIpPacket(header.bytes);
    const bool fits = packet && packet->protocol == udpProtocol && !packet->truncated() &&
                      packet->payload.end() == header.bytes.end();
    return fits ? std::optional(header.ip(0)) : std::nullopt;
}

struct UdpTunnel {
    std::optional<Layer> (*peel)(HeaderReader);
    std::uint16_t port;
    bool onAnyPort; ///< its header is so distinct that it can be told without the port
};

constexpr std::array udpTunnels{
    UdpTunnel{peelVxlan, 4789, true},      UdpTunnel{peelGeneve, 6081, true},
    UdpTunnel{peelTzsp, 37008, true},      UdpTunnel{peelGtp, 2152, true},
    UdpTunnel{peelBareIp, 3544, true},     UdpTunnel{peelL2tp, 1701, false},
    UdpTunnel{peelMplsInUdp, 6635, false}, UdpTunnel{peelGre, 4754, false},
};

/// Whether an IP packet fills the tunnel, but for a link's padding and trailer. The capture lacks `cutBytes`.
bool leadsToIp(std::optional<Layer> layer, std::size_t cutBytes) {
    constexpr std::size_t maxTrailerBytes = 32;
    for (unsigned depth = 0; layer && !layer->isUnrelated() && depth < capture_limits::layers; ++depth) {
        if (layer->isIp()) {
            const std::optional<IpPacket> packet = parseIpPacket(layer->bytes);
            if (!packet) {
                return false;
            }
            const auto size =
                static_cast<std::size_t>(packet->payload.data() - layer->bytes.data()) + packet->payloadSize;
            const std::size_t room = layer->bytes.size() + cutBytes;
            return size <= room && room - size <= maxTrailerBytes;
        }
        layer = peel(*layer);
    }
    return false;
}

} // namespace

std::optional<Layer> peelGre(HeaderReader header) {
    const unsigned version = header.u8(1) & 7U;
    if (version > 1) {
        return std::nullopt;
    }
    const bool routed = header.flag(0, 0x40);
    const bool numbered = header.flag(0, 0x10);
    std::size_t size = 4;
    for (const bool present : {header.flag(0, 0x80) || routed, header.flag(0, 0x20), numbered,
                               version == 1 && header.flag(1, 0x80)}) {
        size += present ? 4 : 0;
    }
    for (bool more = routed; more;) { // RFC 1701's source route ends with an empty entry
        const std::size_t length = header.u8(size + 3);
        size += 4 + length;
        more = length > 0;
    }
    // ERSPAN type I has no header of its own, and differs from type II in having no sequence number.
    return header.u16(2) == 0x88be && !numbered ? header.ethernet(size) : header.typed(header.u16(2), size);
}

std::optional<Layer> tunnelIn(std::uint16_t fromPort, std::uint16_t toPort, ByteView payload,
                              std::size_t wireSize) {
    for (const UdpTunnel& tunnel : udpTunnels) {
        const bool onItsPort = tunnel.port == toPort || tunnel.port == fromPort;
        const std::optional<Layer> inner =
            onItsPort || tunnel.onAnyPort ? tunnel.peel({payload}) : std::nullopt;
        // A transfer may use a tunnel's port by chance, so the port alone never decides.
        if (inner && (leadsToIp(inner, wireSize - payload.size()) ||
                      (tunnel.port == toPort && inner->type.registry == Layer::Registry::LinkType))) {
            return inner;
        }
    }
    return std::nullopt;
}

} // namespace bitmend
