#pragma once

#include "core/blocks/coded_payload.h"
#include "core/blocks/file_layout.h"
#include "core/log/index/packet_record.h"
#include "core/stream/wire/packet.h"
#include "core/tftp/options.h"

namespace bitmend {

/// The DATA packets of a transfer that came in one code.
struct CodeUse {
    CodePtr code; ///< null for a stream's packets that have only their CRC
    std::uint64_t packets = 0;
    std::uint64_t dataBytes = 0; ///< of the file, counting every copy

    /// As in the catalogue, or "crc" for the CRC alone.
    std::string name() const { return code ? code->name() : "crc"; }
};

/// What the packets show of the link. LinkSummary turns it into figures for people.
struct LinkCounts {
    std::uint64_t wireBytes = 0;     ///< of every packet in both directions, with its IP and UDP headers
    std::uint64_t dataWireBytes = 0; ///< of the DATA packets alone
    std::uint64_t dataBytes = 0;     ///< of the file in those, counting every copy
    std::uint64_t dataPackets = 0;
    std::size_t largestData = 0; ///< the longest DATA datagram
    std::optional<Duration> roundTrip;
    Duration silence{};                 ///< the sum of the unusually long pauses
    std::optional<Timestamp> lastHeard; ///< when the far end's latest packet came
    Duration usualPause{};              ///< between its packets, and no less than the round trip
    std::optional<double> loss;         ///< the share of the sender's packets that were lost or ruined
    std::optional<double> bitErrorRate; ///< unset if the log cannot show flips
};

/// What a stream's packets say of its file.
struct StreamSummary {
    std::optional<std::uint64_t> size;
    std::optional<stream::Digest> digest;
    std::uint64_t resumedBytes = 0; ///< that the receiver had kept from an earlier run
    std::shared_ptr<const std::vector<stream::Range>> kept; ///< which those are; may be null
    std::uint64_t heldBytes = 0;                            ///< distinct bytes of the file in these packets
    std::uint64_t firstMissing = 0;                         ///< the first byte that these packets lack
    std::uint64_t rate = 0;   ///< of the link in bit/s, if the receiver stated it
    std::uint64_t window = 0; ///< the most that the receiver takes ahead of a gap, if it stated a limit
    /// If the sender came back with another file, the record at which it last did. The members above are
    /// those of the last file.
    std::uint64_t firstRecord = 0;
};

/// What the packets so far show. It is copied for every packet, so it must stay small.
struct PacketSummary {
    /// More codes than this in one transfer are a sign of a hostile capture.
    static constexpr std::size_t maxCodes = 32;

    Tally tally;
    PositionCounts repairs{};
    std::uint64_t records = 0;
    Timestamp firstTime{};
    Timestamp lastTime{};
    std::uint64_t truncatedPackets = 0;
    std::vector<CodeUse> codes; ///< in the order of first use; plain TFTP has none
    std::size_t latestCode = 0; ///< among those
    LinkCounts link;
    std::optional<StreamSummary> stream; ///< set exactly if the transfer is a stream

    // The rest is TFTP's.
    TransferOptions options;                ///< as agreed
    std::uint64_t contiguousBlocks = 0;     ///< every block up to this one is accepted
    std::optional<std::uint64_t> lastBlock; ///< the short one
    bool dataOutsideFile = false;           ///< bytes were sent before block 1, or after the short block
    bool layoutUnknown = false;    ///< extensions seem to be in use, and the OACK that says which is missing
    bool numberingInDoubt = false; ///< the block after 65535 was seen both as 0 and as 1

    /// Counts a DATA packet for its code, and names the code in the record. False past maxCodes.
    bool useCode(const CodePtr& code, PacketRecord& record);
    /// The code whose repairs are counted by position: the first with words of 32 bits or fewer, or null.
    const Code* chartedCode() const;
    /// Of a DATA record.
    Placement placementOf(const PacketRecord& record) const;
    /// The words in the datagram of a record that has some, with any interleaving undone.
    CodedPayload wordsOf(const PacketRecord& record, ByteView datagram) const;
};

} // namespace bitmend
