#pragma once

#include "core/blocks/block_codec.h"
#include "core/blocks/block_numbering.h"
#include "core/engine/byte_io.h"
#include "core/engine/outcome.h"
#include "core/tftp/options.h"
#include "core/tftp/retry_timer.h"

#include <deque>

namespace bitmend {

/// What the opening of a transfer settled for its DATA.
struct Agreement {
    Agreement(Coding coding, const TransferOptions& options)
        : codec(options.codec(coding)), window(options.windowSize.value_or(1)),
          numbering(options.rollover.value_or(0)),
          rolloverAgreed(options.rollover || options.extensions.any()) {}

    /// Of one full block and its answer.
    std::size_t exchangeBytes() const { return RoundTrip::exchangeBytes(codec.blockSize()); }

    BlockCodec codec;
    std::uint64_t window;
    BlockNumbering numbering;
    bool rolloverAgreed; ///< said, or known since the peer is a Bitmend end
};

/// What the stages of one end's state machine share.
struct Conversation {

    Side peer;
    RetryTimer timer;
    Instant now{};
    std::optional<Outcome> outcome;
    /// After the outcome: until when a repeat of the peer's last packet may still need an answer.
    std::optional<Instant> lingerUntil;
    std::deque<Bytes> outbox; ///< goes out before any block of a window
    bool sawLoss = false;
    bool heardCleanData = false; ///< of the latest datagram

    void send(const Packet& packet) { outbox.push_back(serialize(packet)); }
    std::string peerName() const { return "the " + std::string(sideName(peer)); }
};

} // namespace bitmend
