#pragma once

#include "core/log/index/packet_record.h"
#include "core/log/reading/ip_packet.h"

namespace bitmend {

/// One end of a captured datagram.
struct UdpEnd {
    IpAddress address;
    std::uint16_t port = 0;

    /// "192.0.2.1:69" or "[2001:db8::1]:69".
    std::string toString() const {
        return (address.isIpv4() ? address.toString() : '[' + address.toString() + ']') + ':' +
               std::to_string(port);
    }
    auto operator<=>(const UdpEnd&) const = default;
};

/// A UDP payload in a capture.
struct UdpDatagram {
    UdpEnd from;
    UdpEnd to;
    Timestamp time{};
    std::uint64_t offset = 0; ///< of `bytes` in the CaptureStore
    ByteView bytes;           ///< as far as they were captured
    std::size_t wireSize = 0;
    IpPacket packet;         ///< that carried it, put together if it came in fragments
    std::uint64_t place = 0; ///< a hash of where on its path it was captured

    bool truncated() const { return bytes.size() < wireSize; }
};

/// The datagram in a packet, if that has a sound UDP header. The caller fills in the time, offset and place.
std::optional<UdpDatagram> datagramIn(const IpPacket& packet);

/// Folds a number into a hash.
constexpr std::uint64_t mixedInto(std::uint64_t hash, std::uint64_t number) {
    const std::uint64_t product = (hash ^ number) * 0x9e3779b97f4a7c15U;
    return product ^ product >> 32U;
}

} // namespace bitmend
