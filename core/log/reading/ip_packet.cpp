#include "core/log/reading/ip_packet.h"

#include "core/log/internet_checksum.h"

#include <QHostAddress>
#include <QtEndian>

#include <algorithm>

namespace bitmend {
namespace {

enum class Ipv6Extension : std::uint8_t { HopByHop = 0, Routing = 43, Fragment = 44, Destination = 60 };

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
    if (bytes.size() < ipv4HeaderBytes || headerBytes < ipv4HeaderBytes) {
        return std::nullopt;
    }
    const auto addressAt = [&](std::size_t offset) {
        return IpAddress{0, std::uint64_t{0xffff} << 32U | loadBig<std::uint32_t>(bytes, offset)};
    };
    const auto fragment = loadBig<std::uint16_t>(bytes, 6);
    return withIpPayload({.from = addressAt(12),
                          .to = addressAt(16),
                          .protocol = bytes[9],
                          .hopLimit = bytes[8],
                          .id = loadBig<std::uint16_t>(bytes, 4),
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
    IpPacket packet{.from = addressAt(8), .to = addressAt(24), .protocol = bytes[6], .hopLimit = bytes[7]};
    std::size_t offset = headerBytes;
    while (!packet.isFragment()) {
        const auto kind = static_cast<Ipv6Extension>(packet.protocol);
        if (kind != Ipv6Extension::HopByHop && kind != Ipv6Extension::Routing &&
            kind != Ipv6Extension::Fragment && kind != Ipv6Extension::Destination) {
            break;
        }
        if (offset + leastExtensionBytes > bytes.size()) {
            return std::nullopt;
        }
        const ByteView extension = bytes.subspan(offset);
        if (kind == Ipv6Extension::Fragment) {
            packet.fragmentOffset = loadBig<std::uint16_t>(extension, 2) & 0xfff8U;
            packet.moreFragments = (extension[3] & 1U) != 0;
            packet.id = loadBig<std::uint32_t>(extension, 4);
        } else {
            offset += extension[1] * std::size_t{8};
        }
        offset += leastExtensionBytes;
        packet.protocol = extension[0];
    }
    return withIpPayload(packet, bytes, offset, headerBytes + loadBig<std::uint16_t>(bytes, 4));
}

/// IPsec's authentication header hides nothing.
std::optional<IpPacket> pastAuthentication(std::optional<IpPacket> packet) {
    constexpr std::uint8_t authenticationProtocol = 51;
    if (!packet || packet->protocol != authenticationProtocol || packet->isFragment() ||
        packet->payload.size() < 2) {
        return packet;
    }
    const ByteView header = packet->payload;
    packet->protocol = header[0];
    return withIpPayload(*packet, header, (header[1] + std::size_t{2}) * 4, packet->payloadSize);
}

} // namespace

std::uint64_t IpAddress::internetSum() const {
    const auto sumOf = [](std::uint64_t half) {
        const std::uint64_t swapped = qbswap(quint64{half});
        return (swapped >> 32U) + (swapped & 0xffffffffU);
    };
    return sumOf(high) + sumOf(low); // the ffff before an IPv4 address counts as zero
}

std::string IpAddress::toString() const {
    Bytes all;
    appendBig(all, high);
    appendBig(all, low);
    return (isIpv4() ? QHostAddress(static_cast<quint32>(low)) : QHostAddress(all.data()))
        .toString()
        .toStdString();
}

std::optional<IpPacket> parseIpPacket(ByteView bytes) {
    const unsigned version = bytes.empty() ? 0 : bytes[0] >> 4U;
    if (version != 4 && version != 6) {
        return std::nullopt;
    }
    return pastAuthentication(version == 4 ? parseIpv4(bytes) : parseIpv6(bytes));
}

UdpChecksum udpChecksumOf(const IpPacket& packet) {
    const ByteView udp = packet.payload;
    const std::size_t length = udp.size() < udpHeaderBytes ? 0 : loadBig<std::uint16_t>(udp, 4);
    if (length < udpHeaderBytes || length > udp.size() || loadBig<std::uint16_t>(udp, 6) == 0) {
        return UdpChecksum::Unknown;
    }
    const std::uint64_t addressSum = packet.from.internetSum() + packet.to.internetSum();
    if (checksumOf(udpSum(addressSum, udp.first(length))) == 0xffff) {
        return UdpChecksum::Good;
    }
    // A system that leaves the checksum to the network card stores the pseudo-header's sum in its place.
    const std::uint64_t pseudoSum = addressSum + (udpProtocol << 8U) + loadLittle<std::uint16_t>(udp, 4);
    const bool offloaded = (checksumOf(pseudoSum) ^ loadLittle<std::uint16_t>(udp, 6)) == 0xffff;
    return offloaded ? UdpChecksum::Unknown : UdpChecksum::Bad;
}

} // namespace bitmend
