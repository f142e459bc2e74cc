#pragma once

#include "core/blocks/block_codec.h"
#include "core/log/index/packet_record.h"
#include "core/tftp/file_assembler.h"
#include "core/tftp/options.h"

namespace bitmend {

/// What is known of a transfer before its first packet.
struct TransferInfo {
    std::string name; ///< as on the wire: not safe to show, and never to be used as a path
    TransferKind kind;
    std::string client; ///< address and port; may be empty
    std::string server;
    std::optional<Side> recordedBy;    ///< unset for a capture that Bitmend did not make
    std::optional<std::uint64_t> size; ///< as the user stated it
    bool keepNuls = false;
    std::optional<std::uint64_t> blockSize; ///< as the packets suggest, where a capture lacks the OACK
    std::vector<std::string> caveats;       ///< what had to be guessed, safe to show
    std::string expectedSha256;             ///< as the user stated it, if at all; a log does not keep it
};

/// What the packets so far show. It has no strings, since it is copied for every packet.
struct PacketSummary {
    Tally tally;
    PositionCounts repairs{};
    std::uint64_t records = 0;
    Timestamp firstTime{};
    Timestamp lastTime{};
    TransferOptions options;                ///< as agreed
    std::uint64_t contiguousBlocks = 0;     ///< every block up to this one is accepted
    std::optional<std::uint64_t> lastBlock; ///< the short one
    std::uint64_t truncatedPackets = 0;
    bool dataOutsideFile = false;  ///< bytes were sent before block 1, or after the short block
    bool layoutUnknown = false;    ///< extensions seem to be in use, and the OACK that says which is missing
    bool numberingInDoubt = false; ///< the block after 65535 was seen both as 0 and as 1
};

/// Everything about a transfer but its packets.
struct TransferStatus {
    TransferInfo info;
    PacketSummary state;
    std::optional<Outcome> recordedOutcome; ///< what the end that kept the log concluded
    std::string firstError;                 ///< "the server sent ERROR ...", if either did
    bool ended = false;                     ///< no more packets will come

    BlockCodec codec() const;
    FileRules fileRules() const;
    double seconds() const { return inSeconds(state.lastTime - state.firstTime); }

    /// Why the packets do not make the whole file; unset if they do.
    std::optional<Notice> whyIncomplete() const;
};

} // namespace bitmend
