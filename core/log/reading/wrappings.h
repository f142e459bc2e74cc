#pragma once

#include "core/base/bytes.h"

#include <optional>
#include <string>

// The link headers, tags and tunnels that may lie around an IP packet. No call here reads past its bytes.
namespace bitmend {

/// Some bytes of a frame, and the number by which the header before them says what they are.
struct Layer {
    /// The list that the number comes from.
    enum class Registry : std::uint8_t {
        Unrelated, ///< traffic that cannot hold a transfer, such as ARP or TCP
        LinkType,
        EtherType,
        PppProtocol,
        IpProtocol,
        UdpPort,
    };

    struct Type {
        Registry registry = Registry::Unrelated;
        std::uint16_t number = 0;

        auto operator<=>(const Type&) const = default;
    };

    Type type;
    ByteView bytes;

    bool isIp() const { return type == Type{Registry::EtherType, 0x0800}; }
    bool isUnrelated() const { return type.registry == Registry::Unrelated; }
};

/// The layer inside, or unset if this one is of a kind that Bitmend cannot see into. IPv4 and IPv6 both come
/// out as a layer for which isIp() holds.
std::optional<Layer> peel(const Layer& layer);

/// What a UDP payload carries, if it is a tunnel.
std::optional<Layer> tunnelIn(std::uint16_t fromPort, std::uint16_t toPort, ByteView payload,
                              std::size_t wireSize);

/// The type of a UDP tunnel that Bitmend knows of and cannot see into, such as an encrypted one.
std::optional<Layer::Type> closedTunnelOn(std::uint16_t fromPort, std::uint16_t toPort);

/// The part of a layer's header that differs between two places on a packet's path, but not between two
/// packets that take the same path.
ByteView placeMarkOf(const Layer& layer);

/// "IP protocol 50 (IPsec ESP)", "link type 147".
std::string nameOf(Layer::Type type);

} // namespace bitmend
