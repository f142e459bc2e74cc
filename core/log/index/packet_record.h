#pragma once

#include "core/base/time.h"
#include "core/codes/hamming/hamming32.h"
#include "core/tftp/packet.h"

namespace bitmend {

/// Wall-clock time, since 1970.
using Timestamp = std::chrono::nanoseconds;

/// The first seven are in the order of Packet's alternatives.
enum class RecordKind : std::uint8_t {
    Request,
    Data,
    Ack,
    Nack,
    Error,
    OptionAck,
    Malformed,
    Timeout, ///< no packet: `from` waited in vain
    Stray,   ///< from or to somebody who is not the peer; counts for nothing
};

/// One row of a transfer's index. The bytes stay on disk; a 1 GB transfer has five million of these.
struct PacketRecord {
    std::uint64_t offset = 0; ///< of the datagram in the log's DatagramStore
    Timestamp time{};
    std::uint32_t block = 0;             ///< counted on past 65535
    std::uint32_t repairedPositions = 0; ///< bit p - 1: some word was corrected at position p
    std::uint16_t size = 0;              ///< bytes of the datagram that were kept
    std::uint16_t corrected = 0;
    std::uint16_t uncorrectable = 0;
    std::uint16_t wordCount = 0;
    std::uint16_t dataBytes = 0; ///< DATA: what it holds of the file, padding included
    /// DATA: if not 0, this copy was damaged too, and the block was rescued by combining so many copies.
    std::uint8_t copiesCombined = 0;
    RecordKind kind = RecordKind::Malformed;
    bool fromServer : 1 = false;
    bool coded : 1 = false;     ///< DATA whose payload is words
    bool accepted : 1 = false;  ///< DATA: the copy of its block that the file is made from
    bool repeated : 1 = false;  ///< DATA: an earlier copy of the block was seen
    bool truncated : 1 = false; ///< the capture kept only the start of it
    /// DATA: every word passed for clean or corrected, but the block check failed: a wrong correction,
    /// caught.
    bool checkFailed : 1 = false;
    bool misnumbered : 1 = false; ///< DATA: a bit of its number had flipped, and `block` is the true one
    bool outside : 1 = false;     ///< DATA: its number lies outside the window or the file

    Side from() const { return fromServer ? Side::Server : Side::Client; }
    std::size_t payloadSize() const { return kind == RecordKind::Data ? size - packetHeaderBytes : 0; }
    std::size_t words() const { return wordCount; }
    VerdictCounts verdicts() const { return {words() - corrected - uncorrectable, corrected, uncorrectable}; }
};
static_assert(sizeof(PacketRecord) == 40);

/// What the block check and combining did with a DATA packet, in a few words: "rescued by combining 3
/// copies". Empty if nothing.
std::string extensionRemark(const PacketRecord& record);

/// The sums over some first records of a transfer.
struct Tally {
    std::uint64_t acks = 0;
    std::uint64_t nacks = 0;
    std::uint64_t timeouts = 0;
    std::uint64_t resends = 0;      ///< DATA for a block that had been seen before
    std::uint64_t blocks = 0;       ///< distinct blocks accepted
    std::uint64_t bytes = 0;        ///< decoded from those, padding included
    std::uint64_t highestBlock = 0; ///< in any DATA that belongs to the file
    VerdictCounts words;            ///< every word of every DATA packet
    std::uint64_t caught = 0;       ///< DATA with a wrong correction that the block check caught
    std::uint64_t rescued = 0;      ///< blocks made by combining damaged copies

    void add(const PacketRecord& record) {
        acks += record.kind == RecordKind::Ack ? 1 : 0;
        nacks += record.kind == RecordKind::Nack ? 1 : 0;
        timeouts += record.kind == RecordKind::Timeout ? 1 : 0;
        if (record.kind != RecordKind::Data) {
            return;
        }
        resends += record.repeated ? 1 : 0;
        highestBlock = std::max<std::uint64_t>(highestBlock, record.outside ? 0 : record.block);
        words += record.verdicts();
        caught += record.checkFailed ? 1 : 0;
        rescued += record.copiesCombined > 0 ? 1 : 0;
        if (record.accepted) {
            ++blocks;
            bytes += record.dataBytes;
        }
    }

    bool operator==(const Tally&) const = default;
};

/// Corrected words by the position that was flipped; element 0 is position 1, the rightmost bit.
/// Words of more than 32 bits are not counted.
using PositionCounts = std::array<std::uint64_t, hamming32::wordBits>;

} // namespace bitmend
