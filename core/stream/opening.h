#pragma once

#include "core/engine/transfer_kind.h"
#include "core/stream/wire/packet.h"
#include "core/tftp/packet.h"

namespace bitmend::stream {

/// A client's wish for a stream: an Open packet, or a TFTP read request with the option `stream`.
struct Opening {
    TransferId transfer = 0;
    Open open;              ///< of a request, only the name and the flags are known
    bool byRequest = false; ///< it came as a TFTP request
};

/// Unset unless the datagram starts a stream. One that concernsStream() and is no opening gets no answer
/// from a server that has no session for it.
std::optional<Opening> openingOf(ByteView datagram);

/// Whether TFTP must leave the datagram alone: it is a stream's own, or a request with the option `stream`.
bool concernsStream(ByteView datagram);

/// What a peer's CLOSE with an error says, in the words that a TFTP ERROR gets.
std::string describeClose(const Close& close, Side from);

/// The option by which a read request asks for a stream. With `open.push` it asks a Bitmend server for
/// nothing, and only draws an answer from a server that has no streams.
Option streamOption(TransferId transfer, const Open& open);

} // namespace bitmend::stream
