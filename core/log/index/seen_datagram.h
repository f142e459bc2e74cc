#pragma once

#include "core/log/index/packet_record.h"

namespace bitmend {

/// What is known of a datagram beside its bytes.
enum class Provenance : std::uint8_t {
    Ordinary,
    Stray, ///< the other end is not the transfer's peer
    Clean, ///< this end has just encoded it, or decoded it and found no fault, so it needs no decoding again
};

/// A datagram as an onlooker sees it.
struct SeenDatagram {
    Timestamp time{};
    Side from = Side::Client;
    ByteView bytes;
    bool truncated = false; ///< there was more on the wire
    Provenance provenance = Provenance::Ordinary;
};

} // namespace bitmend
