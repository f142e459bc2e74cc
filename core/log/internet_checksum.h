#pragma once

#include "core/base/bytes.h"

namespace bitmend {

constexpr std::uint8_t udpProtocol = 17;
constexpr std::size_t udpHeaderBytes = 8;
/// Without options.
constexpr std::size_t ipv4HeaderBytes = 20;

/// RFC 1071's sum, taken least significant byte first and four bytes at a time, which it allows.
inline std::uint64_t internetSum(ByteView bytes) {
    std::uint64_t sum = 0;
    std::size_t offset = 0;
    for (; offset + 4 <= bytes.size(); offset += 4) {
        sum += loadLittle<std::uint32_t>(bytes, offset);
    }
    for (; offset < bytes.size(); ++offset) {
        sum += std::uint64_t{bytes[offset]} << (offset % 2 * 8);
    }
    return sum;
}

/// The sum over a whole UDP datagram and its pseudo-header, given the sum over the two addresses.
inline std::uint64_t udpSum(std::uint64_t addressSum, ByteView udp) {
    return addressSum + (udpProtocol << 8U) + loadLittle<std::uint16_t>(udp, 4) + internetSum(udp);
}

/// The checksum, to be stored least significant byte first. Of bytes that hold a good one it is 0xffff.
constexpr std::uint16_t checksumOf(std::uint64_t sum) {
    while (sum > 0xffff) {
        sum = (sum & 0xffffU) + (sum >> 16U);
    }
    return static_cast<std::uint16_t>(sum == 0xffff ? sum : ~sum); // in UDP, 0 means "no checksum"
}

} // namespace bitmend
