#pragma once

#include "core/log/index/packet_summary.h"

namespace bitmend {

/// The comment that a log gives a packet, for people: "word 17: corrected position 12". Empty if there is
/// nothing to say. `state` is the tracker's, with this record counted.
std::string packetRemark(const PacketRecord& record, ByteView datagram, const PacketSummary& state);

} // namespace bitmend
