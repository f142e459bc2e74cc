#pragma once

#include <cstdint>

/// The numbers of the pcapng format (IETF draft-ietf-opsawg-pcapng) that Bitmend uses.
namespace bitmend::pcapng {

constexpr std::uint32_t sectionHeaderBlock = 0x0a0d0d0a;
constexpr std::uint32_t interfaceBlock = 1;
constexpr std::uint32_t obsoletePacketBlock = 2;
constexpr std::uint32_t simplePacketBlock = 3;
constexpr std::uint32_t statisticsBlock = 5;
constexpr std::uint32_t packetBlock = 6;
constexpr std::uint32_t byteOrderMagic = 0x1a2b3c4d;

constexpr std::uint16_t endOfOptions = 0;
constexpr std::uint16_t commentOption = 1;
constexpr std::uint16_t applicationOption = 4;    // in a section header
constexpr std::uint16_t interfaceNameOption = 2;  // in an interface block
constexpr std::uint16_t timeResolutionOption = 9; // in an interface block
constexpr std::uint16_t timeOffsetOption = 14;    // in an interface block
constexpr std::uint16_t flagsOption = 2;          // in a packet block

constexpr std::uint32_t inboundFlag = 1;
constexpr std::uint32_t outboundFlag = 2;
constexpr std::uint16_t rawIpLinkType = 101;

} // namespace bitmend::pcapng
