#pragma once

#include "core/engine/notice.h"
#include "core/engine/transfer_kind.h"

namespace bitmend {

/// What one end, or an onlooker, had seen of a TFTP transfer when it came to a standstill.
struct Stall {
    enum class Stage : std::uint8_t {
        Opening,    ///< the peer has not answered our first packet
        FirstBlock, ///< the first block has been sent or asked for, but has not got through
        Midway,
    };

    TransferKind kind;
    Side peer = Side::Server; ///< the end that was waited for
    Stage stage = Stage::Opening;
    std::size_t blockSize = 0;
    bool newPort = false; ///< the server answered from another port than the one that was asked
    /// The last packet from the peer that brought no progress, as describe() words it, and how many such
    /// came.
    std::string heard;
    unsigned timesHeard = 0;
    bool heardOpening = false; ///< that packet was a request or an OACK
};

/// `seen` is a sentence about the silence. This adds what the peer did send, and the likely cause.
Notice diagnose(const Stall& stall, std::string seen);

} // namespace bitmend
