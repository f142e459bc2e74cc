#pragma once

#include "tests/log/capture_builder.h"

#include <functional>

// Puts IP packets inside link headers and tunnels.
namespace bitmend::test::wrap {

struct Wrapping {
    const char* name;
    std::uint16_t linkType;
    std::function<Bytes(ByteView ipPacket)> wrap;
};

/// Those that tshark reads with no help.
std::vector<Wrapping> standardWrappings();
std::vector<Wrapping> allWrappings();

/// Behind two Ethernet addresses.
Bytes addressed(ByteView rest);
Bytes ethernet(ByteView packet);
Bytes vxlan(ByteView packet);
WireDatagram tunnelled(std::uint16_t port, ByteView payload, bool ipv6 = false);
Bytes inUdp(std::uint16_t port, ByteView payload, bool ipv6 = false);
Bytes inGre(const char* header, ByteView rest);

} // namespace bitmend::test::wrap
