#pragma once

#include "core/base/time.h"
#include "core/codes/hamming/hamming32.h"
#include "core/tftp/packet.h"

namespace bitmend {

/// Wall-clock time, since 1970.
using Timestamp = std::chrono::nanoseconds;

inline Timestamp wallClockNow() {
    return std::chrono::system_clock::now().time_since_epoch();
}

/// The first seven are TFTP's, in the order of Packet's alternatives. A stream's packets use them too.
enum class RecordKind : std::uint8_t {
    Request,   ///< also a stream's OPEN
    Data,      ///< also a stream's END
    Ack,       ///< also a stream's REPORT that names no packet as missing for the first time
    Nack,      ///< also a stream's REPORT that does
    Error,     ///< also a stream's CLOSE with an error
    OptionAck, ///< also a stream's ACCEPT
    Malformed, ///< also a stream's packet that fails its CRC, unless it is DATA
    Timeout,   ///< no packet: `from` waited in vain
    Stray,     ///< from or to somebody who is not the peer, or of another stream; it is not counted
    Probe,     ///< a stream's sender asks for a report
    Close,     ///< a stream ends without an error
};

/// One row of a transfer's index. The bytes stay on disk; a 1 GB transfer has up to five million of these.
struct PacketRecord {
    std::uint64_t offset = 0; ///< of the datagram in the log's DatagramStore
    Timestamp time{};
    /// DATA: where its bytes belong in the file. A stream's REPORT or CLOSE: how many bytes of the
    /// file the receiver has confirmed so far.
    std::uint64_t fileOffset = 0;
    std::uint32_t block = 0;             ///< counted on past 65535; in a stream, the sequence number
    std::uint32_t repairedPositions = 0; ///< bit n is set if the packet added to element n of PositionCounts
    std::uint16_t size = 0;              ///< bytes of the datagram that were kept
    std::uint16_t corrected = 0;
    std::uint16_t uncorrectable = 0;
    std::uint16_t wordCount = 0; ///< only DATA has words in the index
    std::uint16_t dataBytes = 0; ///< DATA: what it holds of the file, with TFTP's padding
    std::uint16_t overlap = 0;   ///< accepted DATA: how many of those an earlier packet had brought
    /// DATA: if not 0, this copy was damaged too, and the block was rescued by combining so many copies.
    std::uint16_t copiesCombined : 5 = 0;
    std::uint16_t code : 5 = 0;       ///< DATA: the index of its code in PacketSummary::codes
    std::uint16_t fieldBytes : 5 = 0; ///< a stream's DATA: the decoded bytes that come before the file's
    bool inStream : 1 = false;        ///< it has a stream's format, and not TFTP's
    RecordKind kind = RecordKind::Malformed;
    bool fromServer : 1 = false;
    bool coded : 1 = false;     ///< DATA whose payload is words
    bool accepted : 1 = false;  ///< DATA: the first usable copy of its bytes, which the file is made from
    bool repeated : 1 = false;  ///< DATA: its bytes had been sent before
    bool truncated : 1 = false; ///< the capture kept only the start of it
    /// DATA: it fails its CRC. TFTP does not try the CRC of a packet with an uncorrectable word.
    bool checkFailed : 1 = false;
    bool misnumbered : 1 = false; ///< DATA: a bit of its number had flipped, and `block` is the true one
    bool outside : 1 = false;     ///< DATA: its number or its offset fits nowhere in the transfer

    Side from() const { return fromServer ? Side::Server : Side::Client; }
    /// Of TFTP's DATA.
    std::size_t payloadSize() const { return kind == RecordKind::Data ? size - packetHeaderBytes : 0; }
    std::size_t words() const { return wordCount; }
    VerdictCounts verdicts() const { return {words() - corrected - uncorrectable, corrected, uncorrectable}; }
    /// Whether the receiver says in it what has arrived.
    bool isAnswer() const { return kind == RecordKind::Ack || kind == RecordKind::Nack; }
    /// DATA that is too damaged to be used alone. In a stream only the CRC decides that.
    bool ruined() const { return checkFailed || (uncorrectable > 0 && !inStream); }
    /// DATA whose words all passed for clean or corrected, though the CRC shows that some are wrong.
    bool caught() const { return checkFailed && coded && uncorrectable == 0; }
};
static_assert(sizeof(PacketRecord) == 48);

/// What the CRC and combining did with a DATA packet, in a few words: "rescued by combining 3 copies".
/// Empty if nothing.
std::string extensionRemark(const PacketRecord& record);

/// One line on a packet, from its record alone: "DATA 70,000", "DATA 7: 1,452 bytes at 8,712", "Time-out".
std::string describe(const PacketRecord& record);

/// The sums over some first records of a transfer.
struct Tally {
    std::uint64_t acks = 0;
    std::uint64_t nacks = 0;
    std::uint64_t timeouts = 0;
    std::uint64_t resends = 0;      ///< DATA whose bytes had been sent before
    std::uint64_t blocks = 0;       ///< DATA packets accepted
    std::uint64_t bytes = 0;        ///< distinct bytes of the file in those, with TFTP's padding
    std::uint64_t reach = 0;        ///< the offset after the last of those bytes; there may be gaps before it
    std::uint64_t confirmed = 0;    ///< the bytes that a stream's receiver says it has, resumed ones included
    std::uint64_t highestBlock = 0; ///< in any DATA that belongs to the file
    VerdictCounts words;            ///< every word of every DATA packet
    std::uint64_t ruined = 0;       ///< DATA too damaged to be used alone
    std::uint64_t caught = 0;       ///< of those, DATA with a wrong correction that the CRC caught
    std::uint64_t rescued = 0;      ///< blocks made by combining damaged copies

    void add(const PacketRecord& record) {
        acks += record.kind == RecordKind::Ack ? 1 : 0;
        nacks += record.kind == RecordKind::Nack ? 1 : 0;
        timeouts += record.kind == RecordKind::Timeout ? 1 : 0;
        if (record.inStream && (record.isAnswer() || record.kind == RecordKind::Close)) {
            confirmed = record.fileOffset;
        }
        if (record.kind != RecordKind::Data) {
            return;
        }
        resends += record.repeated ? 1 : 0;
        highestBlock = std::max<std::uint64_t>(highestBlock, record.outside ? 0 : record.block);
        words += record.verdicts();
        ruined += record.ruined() ? 1 : 0;
        caught += record.caught() ? 1 : 0;
        rescued += record.copiesCombined > 0 ? 1 : 0;
        if (record.accepted) {
            ++blocks;
            bytes += record.dataBytes - record.overlap;
            reach = std::max(reach, record.fileOffset + record.dataBytes);
        }
    }

    std::uint64_t answers() const { return acks + nacks; }
    bool operator==(const Tally&) const = default;
};

/// Corrected words by the positions that were repaired; element 0 is position 1, the rightmost bit. Only the
/// words of one code are counted, which is PacketSummary::chartedCode().
using PositionCounts = std::array<std::uint64_t, hamming32::wordBits>;

} // namespace bitmend
