#include "core/log/reading/wrappings.h"

#include "core/base/text.h"
#include "core/log/reading/header_reader.h"

#include <array>

namespace bitmend {
namespace {

using Registry = Layer::Registry;
using Peeled = std::optional<Layer>;

/// For a header of a fixed size that holds an EtherType. In IEEE 802.3 a length stands in its place.
template <std::size_t TypeOffset, std::size_t Size>
Peeled peelTyped(HeaderReader header) {
    constexpr std::uint16_t leastEtherType = 0x0600;
    if (header.u16(TypeOffset) >= leastEtherType) {
        return header.typed(header.u16(TypeOffset), Size);
    }
    const bool snap =
        header.u16(Size) == 0xaaaa && header.u16(Size + 2) == 0x0300 && header.u16(Size + 4) == 0;
    return snap ? header.typed(header.u16(Size + 6), Size + 8) : Layer{};
}

template <std::size_t Size>
Peeled peelToIp(HeaderReader header) {
    return header.ip(Size);
}

template <std::size_t Size>
Peeled peelToEthernet(HeaderReader header) {
    return header.ethernet(Size);
}

template <std::size_t Size>
Peeled peelToPpp(HeaderReader header) {
    return header.ppp(Size);
}

Peeled peelUnrelated(HeaderReader /*header*/) {
    return Layer{};
}

/// The address and control bytes may be left out, and the protocol may be cut to one byte (RFC 1661).
Peeled peelPpp(HeaderReader header) {
    if ((header.u8(0) & 0x7fU) == 0x0f && header.u8(1) == 0) {
        return peelTyped<2, 4>(header); // Cisco's HDLC, which shares a link type with PPP
    }
    constexpr std::uint16_t leastControlProtocol = 0x8000;
    const std::size_t start = header.u16(0) == 0xff03 ? 2 : 0;
    const bool oneByte = header.flag(start, 1);
    const std::uint16_t protocol = oneByte ? header.u8(start) : header.u16(start);
    if (protocol >= leastControlProtocol) {
        return Layer{};
    }
    return Layer{{Registry::PppProtocol, protocol}, header.from(start + (oneByte ? 1 : 2))};
}

/// Only a packet that is both the first and the last of its fragments stands alone.
Peeled peelMultilinkPpp(HeaderReader header) {
    return header.u8(0) == 0xc0 ? Peeled(header.ppp(4)) : std::nullopt;
}

/// MPLS does not say what follows its labels, so the first four bits must (RFC 4385).
Peeled peelMpls(HeaderReader header) {
    std::size_t end = 4;
    while (end < header.bytes.size() && !header.flag(end - 2, 1)) {
        end += 4;
    }
    const unsigned version = header.u8(end) >> 4U;
    if (version == 4 || version == 6) {
        return header.ip(end);
    }
    return header.ethernet(header.u16(end) == 0 ? end + 4 : end);
}

Peeled peelErspan3(HeaderReader header) {
    const std::size_t size = header.flag(11, 1) ? 20 : 12;
    const unsigned frameType = header.u8(10) >> 2U & 0x1fU;
    if (frameType == 2) {
        return header.ip(size);
    }
    return frameType == 0 ? Peeled(header.ethernet(size)) : std::nullopt;
}

/// The packet is one of a list of attributes, whose lengths are in the capturing machine's byte order.
Peeled peelNflog(HeaderReader header) {
    constexpr unsigned payloadAttribute = 9;
    const bool littleEndian = header.u8(7) == 0;
    const auto numberAt = [&](std::size_t offset) -> std::size_t {
        return littleEndian ? header.u8(offset) | header.u8(offset + 1) << 8U : header.u16(offset);
    };
    for (std::size_t offset = 4; numberAt(offset) >= 4; offset += (numberAt(offset) + 3) / 4 * 4) {
        if (numberAt(offset + 2) == payloadAttribute) {
            return header.ip(offset + 4);
        }
    }
    return Layer{};
}

Peeled peelPflog(HeaderReader header) {
    return header.ip((header.u8(0) + std::size_t{3}) / 4 * 4);
}

struct Wrapping {
    Layer::Type type;
    std::string_view name;
    Peeled (*peel)(HeaderReader) = nullptr; ///< null if it is known only by name
};

/// The commonest come first.
constexpr std::array wrappings{
    Wrapping{{Registry::LinkType, 1}, "Ethernet", peelToEthernet<0>},
    Wrapping{{Registry::LinkType, 101}, "raw IP", peelToIp<0>},
    Wrapping{{Registry::EtherType, 0x6558}, "Ethernet", peelTyped<12, 14>},
    Wrapping{{Registry::EtherType, 0x86dd}, "IPv6", peelToIp<0>},
    Wrapping{{Registry::IpProtocol, 6}, "TCP", peelUnrelated},
    Wrapping{{Registry::LinkType, 113}, "Linux cooked", peelTyped<14, 16>},
    Wrapping{{Registry::LinkType, 276}, "Linux cooked v2", peelTyped<0, 20>},
    // Systems differ in their numbers for IPv6 and in byte order, but the IP version says the same.
    Wrapping{{Registry::LinkType, 0}, "BSD loopback", peelToIp<4>},
    Wrapping{{Registry::LinkType, 108}, "OpenBSD loopback", peelToIp<4>},
    Wrapping{{Registry::LinkType, 8}, "SLIP", peelToIp<16>},
    Wrapping{{Registry::LinkType, 9}, "PPP", peelToPpp<0>},
    Wrapping{{Registry::LinkType, 12}, "raw IP", peelToIp<0>},
    Wrapping{{Registry::LinkType, 14}, "raw IP", peelToIp<0>},
    Wrapping{{Registry::LinkType, 50}, "PPP in HDLC", peelToPpp<0>},
    Wrapping{{Registry::LinkType, 51}, "PPPoE", peelToPpp<6>},
    Wrapping{{Registry::LinkType, 104}, "Cisco HDLC", peelTyped<2, 4>},
    Wrapping{{Registry::LinkType, 105}, "IEEE 802.11"},
    Wrapping{{Registry::LinkType, 117}, "pflog", peelPflog},
    Wrapping{{Registry::LinkType, 127}, "IEEE 802.11 with radiotap"},
    Wrapping{{Registry::LinkType, 166}, "PPP from pppd", peelToPpp<2>},
    Wrapping{{Registry::LinkType, 204}, "PPP with a direction", peelToPpp<1>},
    Wrapping{{Registry::LinkType, 205}, "Cisco HDLC with a direction", peelTyped<3, 5>},
    Wrapping{{Registry::LinkType, 228}, "IPv4", peelToIp<0>},
    Wrapping{{Registry::LinkType, 229}, "IPv6", peelToIp<0>},
    Wrapping{{Registry::LinkType, 239}, "NFLOG", peelNflog},

    Wrapping{{Registry::EtherType, 0x8100}, "VLAN", peelTyped<2, 4>},
    Wrapping{{Registry::EtherType, 0x88a8}, "VLAN", peelTyped<2, 4>},
    Wrapping{{Registry::EtherType, 0x9100}, "VLAN", peelTyped<2, 4>},
    Wrapping{{Registry::EtherType, 0x9200}, "VLAN", peelTyped<2, 4>},
    Wrapping{{Registry::EtherType, 0x22eb}, "ERSPAN type III", peelErspan3},
    Wrapping{{Registry::EtherType, 0x880b}, "PPP", peelPpp},
    Wrapping{{Registry::EtherType, 0x8847}, "MPLS", peelMpls},
    Wrapping{{Registry::EtherType, 0x8848}, "MPLS", peelMpls},
    Wrapping{{Registry::EtherType, 0x8864}, "PPPoE", peelToPpp<6>},
    Wrapping{{Registry::EtherType, 0x88be}, "ERSPAN type II", peelToEthernet<8>},
    Wrapping{{Registry::EtherType, 0x88e5}, "MACsec"},
    Wrapping{{Registry::EtherType, 0x88e7}, "IEEE 802.1ah", peelToEthernet<4>},
    Wrapping{{Registry::EtherType, 0x8926}, "VN-Tag", peelTyped<4, 6>},
    Wrapping{{Registry::EtherType, 0x893f}, "IEEE 802.1BR", peelTyped<6, 8>},
    Wrapping{{Registry::EtherType, 0x894f}, "NSH"},

    Wrapping{{Registry::PppProtocol, 0x21}, "IPv4", peelToIp<0>},
    Wrapping{{Registry::PppProtocol, 0x57}, "IPv6", peelToIp<0>},
    Wrapping{{Registry::PppProtocol, 0x31}, "bridging", peelToEthernet<2>},
    Wrapping{{Registry::PppProtocol, 0x3d}, "multilink fragments", peelMultilinkPpp},
    Wrapping{{Registry::PppProtocol, 0xfd}, "compressed or encrypted"},
    Wrapping{{Registry::PppProtocol, 0x0281}, "MPLS", peelMpls},

    Wrapping{{Registry::IpProtocol, 4}, "IPv4", peelToIp<0>},
    Wrapping{{Registry::IpProtocol, 41}, "IPv6", peelToIp<0>},
    Wrapping{{Registry::IpProtocol, 47}, "GRE", peelGre},
    Wrapping{{Registry::IpProtocol, 50}, "IPsec ESP"},
    Wrapping{{Registry::IpProtocol, 97}, "EtherIP", peelToEthernet<2>},
    Wrapping{{Registry::IpProtocol, 108}, "IPComp"},
    Wrapping{{Registry::IpProtocol, 115}, "L2TPv3"},
    Wrapping{{Registry::IpProtocol, 136}, "UDP-Lite"},
    Wrapping{{Registry::IpProtocol, 137}, "MPLS", peelMpls},
    Wrapping{{Registry::IpProtocol, 143}, "Ethernet", peelToEthernet<0>},

    Wrapping{{Registry::UdpPort, 1194}, "OpenVPN"},
    Wrapping{{Registry::UdpPort, 4500}, "IPsec in UDP"},
    Wrapping{{Registry::UdpPort, 5247}, "CAPWAP"},
    Wrapping{{Registry::UdpPort, 51820}, "WireGuard"},
};

/// Everyday traffic that carries no other: ARP, PPPoE's discovery, LLDP, routing protocols and the like.
bool isEverydayTraffic(Layer::Type type) {
    constexpr std::array etherTypes{0x0806, 0x0842, 0x8035, 0x8808, 0x8809, 0x8863,
                                    0x888e, 0x88cc, 0x88f7, 0x8902, 0x9000};
    constexpr std::array ipProtocols{2, 59, 88, 89, 103, 112, 132};
    constexpr std::array pppProtocols{0x2d, 0x2f}; // TCP with compressed headers
    const auto among = [&](const auto& numbers) {
        return std::find(numbers.begin(), numbers.end(), type.number) != numbers.end();
    };
    return (type.registry == Registry::EtherType && among(etherTypes)) ||
           (type.registry == Registry::IpProtocol && among(ipProtocols)) ||
           (type.registry == Registry::PppProtocol && among(pppProtocols));
}

const Wrapping* wrappingOf(Layer::Type type) {
    const auto* found = std::find_if(wrappings.begin(), wrappings.end(),
                                     [&](const Wrapping& known) { return known.type == type; });
    return found == wrappings.end() ? nullptr : found;
}

} // namespace

std::optional<Layer> peel(const Layer& layer) {
    if (const Wrapping* known = wrappingOf(layer.type); known != nullptr && known->peel != nullptr) {
        return known->peel({layer.bytes});
    }
    return isEverydayTraffic(layer.type) || layer.bytes.empty() ? Peeled(Layer{}) : std::nullopt;
}

std::optional<Layer::Type> closedTunnelOn(std::uint16_t fromPort, std::uint16_t toPort) {
    for (const std::uint16_t port : {toPort, fromPort}) {
        if (const Wrapping* known = wrappingOf({Registry::UdpPort, port})) {
            return known->type;
        }
    }
    return std::nullopt;
}

ByteView placeMarkOf(const Layer& layer) {
    // Ethernet's addresses, a VLAN's number, and the interface and direction that Linux notes.
    constexpr std::array<std::pair<Layer::Type, std::size_t>, 4> sizes{{{{Registry::EtherType, 0x6558}, 12},
                                                                        {{Registry::EtherType, 0x8100}, 2},
                                                                        {{Registry::LinkType, 113}, 4},
                                                                        {{Registry::LinkType, 276}, 11}}};
    for (const auto& [type, size] : sizes) {
        if (layer.type == type) {
            return layer.bytes.first(std::min(size, layer.bytes.size()));
        }
    }
    return {};
}

std::string nameOf(Layer::Type type) {
    constexpr std::array registries{"",         "link type ", "EtherType ", "PPP protocol ", "IP protocol ",
                                    "UDP port "};
    const bool inHex = type.registry == Registry::EtherType || type.registry == Registry::PppProtocol;
    Bytes number;
    appendBig(number, type.number);
    const Wrapping* known = wrappingOf(type);
    return registries.at(static_cast<std::size_t>(type.registry)) +
           (inHex ? "0x" + toHex(number) : std::to_string(type.number)) +
           (known != nullptr ? " (" + std::string(known->name) + ')' : "");
}

} // namespace bitmend
