#pragma once

#include "core/base/error.h"

#include <cstdint>

namespace bitmend {

/// What keeps a hostile or a broken capture from filling the memory or the disk.
namespace capture_limits {

constexpr std::uint64_t blockBytes = std::uint64_t{16} << 20U; ///< of one packet or one pcapng block
constexpr std::uint64_t interfaces = 100'000;
constexpr std::uint64_t exchanges = 100'000; ///< requests, and pairs of ends that seem to speak TFTP
constexpr std::uint64_t records = 50'000'000;
constexpr std::uint64_t unfinishedDatagrams = 256; ///< whose fragments are held at one time
constexpr unsigned layers = 32;                    ///< link headers, tags and tunnels around one datagram
constexpr std::size_t codes = 128; ///< different ones named in options, since each is built with its tables
/// A compressed file may unpack to this, or to `unpackRatio` times its own size if that is more.
constexpr std::uint64_t unpackedBytes = std::uint64_t{128} << 20U;
constexpr std::uint64_t unpackRatio = 100;

} // namespace capture_limits

/// The file is damaged here, or passes a limit. What came before still stands.
class UnreadableRest : public Error {
public:
    using Error::Error;
};

} // namespace bitmend
