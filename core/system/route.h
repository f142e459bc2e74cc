#pragma once

#include "core/system/endpoint.h"

#include <optional>

// What the system's routing table says. Nothing is sent to find out.
namespace bitmend {

struct Route {
    QHostAddress local;          ///< the address that packets leave from; null if there is no route
    std::size_t headerBytes = 0; ///< of IP and UDP, or of a frame
    /// The largest datagram that needs no fragments, where the system tells the route's MTU.
    std::optional<std::size_t> maxDatagram;
    std::uint64_t lineRate = 0; ///< of a serial line, in data bits a second; 0 on a network
};

Route routeTo(const Endpoint& remote);

/// What IP and UDP add to each datagram for this address.
inline std::size_t ipAndUdpBytes(const QHostAddress& address) {
    return address.protocol() == QAbstractSocket::IPv4Protocol ? 28 : 48;
}

/// Whether it is a broadcast or multicast address, a subnet's broadcast address included.
bool isGroupAddress(const QHostAddress& address);

} // namespace bitmend
