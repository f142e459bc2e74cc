#pragma once

#include "core/log/index/packet_summary.h"
#include "core/tftp/file_assembler.h"

namespace bitmend {

/// What is known of a transfer before its first packet.
struct TransferInfo {
    std::string name; ///< as on the wire: not safe to show, and never to be used as a path
    /// A download that asks for a stream may get TFTP instead. TransferStatus has what the packets show.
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

/// Everything about a transfer but its packets.
struct TransferStatus {
    TransferInfo info;
    PacketSummary state;
    std::optional<Outcome> recordedOutcome; ///< what the end that kept the log concluded
    std::string firstError;                 ///< "the server sent ERROR ...", if either did
    bool ended = false;                     ///< no more packets will come

    /// Takes the tracker's latest summary, and with it the dialect.
    void update(const PacketSummary& latest);

    /// Of TFTP's blocks.
    BlockCodec codec() const;
    FileRules fileRules() const;
    /// The exact size of the bytes that were sent, if anything has stated it.
    std::optional<std::uint64_t> fileSize() const;
    /// Whether the transfer went on from an earlier run, so that its packets hold only the rest of the file.
    bool resumed() const { return state.stream && state.stream->resumedBytes > 0; }
    /// The bytes of the file that this run had brought across at the time of `tally`. The sender of a stream
    /// may
    /// be far ahead of its receiver, so in its log only confirmed bytes count.
    std::uint64_t deliveredBytes(const Tally& tally) const;
    double seconds() const { return inSeconds(state.lastTime - state.firstTime); }

    /// Why the packets do not make the whole file; unset if they do.
    std::optional<Notice> whyIncomplete() const;
};

} // namespace bitmend
