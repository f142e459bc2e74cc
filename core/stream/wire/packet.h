#pragma once

#include "core/base/bytes.h"
#include "core/engine/transfer_error.h"

#include <array>
#include <optional>
#include <string>
#include <variant>

// The packets of a stream, as docs/streams.md lays them out. The format is frozen.
namespace bitmend::stream {

using TransferId = std::uint32_t;
/// A SHA-256.
using Digest = std::array<std::uint8_t, 32>;

/// No number on the wire is larger, so sums of a few of them cannot overflow.
constexpr std::uint64_t maxNumber = (std::uint64_t{1} << 56U) - 1;
/// The largest UDP payload on Ethernet, and what a receiver takes unless it says otherwise.
constexpr std::size_t usualDatagramBytes = 1472;
/// Every receiver takes datagrams of this size.
constexpr std::size_t minDatagramBytes = 128;
constexpr std::size_t maxDatagramBytes = 65507;
constexpr unsigned roundCount = 8;

/// The offsets from `begin` up to, but not including, `end`.
struct Range {
    std::uint64_t begin = 0;
    std::uint64_t end = 0;

    std::uint64_t size() const { return end - begin; }
    bool empty() const { return end <= begin; }
    bool operator==(const Range&) const = default;
};

/// At most so many of the ranges, the largest ones, still in order.
std::vector<Range> largestOf(std::vector<Range> ranges, std::size_t count);

/// Bytes of the file. The packet that ends the file also carries its digest.
struct Data {
    std::uint64_t sequence = 0; ///< counts Data and Probe packets from 1; a repeat gets a new number
    std::uint8_t round = 0;     ///< the receiver reports whenever this changes
    std::optional<std::uint64_t> roundTripMicroseconds; ///< as the sender has measured it
    std::uint64_t offset = 0;
    ByteView bytes; ///< points into the Reading that it came from
    std::optional<Digest> digest;

    /// The digest counts as one more byte after the file's last.
    Range range() const { return {offset, offset + bytes.size() + (digest ? 1 : 0)}; }
};

/// Asks for a report.
struct Probe {
    std::uint64_t sequence = 0;
};

/// What flips have done to the packets that reached a receiver, since it started.
struct Damage {
    std::uint64_t repairedBits = 0;
    std::uint64_t repairedBytes = 0; ///< the wire bytes that held those bits
    std::uint64_t ruinedPackets = 0; ///< that arrived but failed their CRC

    bool operator==(const Damage&) const = default;
};

/// What has arrived.
struct Report {
    std::uint64_t latest = 0;            ///< the highest sequence number that has arrived, or 0
    std::uint32_t clock = 0;             ///< when it arrived, in microseconds from any start, wrapping around
    std::uint64_t have = 0;              ///< every offset below this has arrived
    std::optional<std::uint64_t> window; ///< replaces that of the Terms
    Damage damage;
    /// Counting down from `latest`: so many packets arrived, so many did not, so many did, and so on.
    std::vector<std::uint32_t> runs;

    bool operator==(const Report&) const = default;
};

/// What one end tells the other at the opening. A field that has its default value is not sent.
struct Terms {
    std::uint64_t token = 0; ///< the server's secret, which a client echoes to prove its address
    std::string name;        ///< from the client

    // From the sender.
    std::optional<std::uint64_t> size;
    std::optional<Digest> digest; ///< only for resuming

    // From the receiver.
    std::uint64_t maxDatagram = usualDatagramBytes;
    std::uint64_t codes = 0xffffffff; ///< bit n is set if it can decode tag n
    std::uint64_t window = 0;         ///< it takes no offset this far beyond `have`; 0 means no limit
    std::uint64_t alignment = 1;      ///< every Data starts at a multiple of this
    std::uint64_t buffer = 0;         ///< the wire bytes that can wait to be read; 0 means unknown
    std::vector<Range> kept;          ///< what it has already, in order
    std::uint64_t firstSequence = 1;
    std::uint64_t rate = 0; ///< of the link in bit/s; 0 means unknown
    std::string code;       ///< the name of a code to hold to

    bool operator==(const Terms&) const = default;
};

/// From the client: starts a stream, or joins it again after a silence.
struct Open {
    bool push = false;
    bool resume = false;
    Terms terms;

    bool operator==(const Open&) const = default;
};

/// The server's answer to a request or an Open.
struct Accept {
    bool busy = false; ///< it is still hashing the file, so the client should ask again
    Terms terms;

    bool operator==(const Accept&) const = default;
};

/// Ends a stream. Without an error, the receiver has checked and stored the file, or the sender has heard so.
struct Close {
    std::optional<ErrorCode> error;
    std::string message; ///< the peer's own text, which is not yet safe to show

    bool operator==(const Close&) const = default;
};

using Body = std::variant<Data, Probe, Report, Open, Accept, Close>;

struct Packet {
    TransferId transfer = 0;
    Body body;

    /// Null if the packet is of another kind.
    template <typename Kind>
    const Kind* as() const {
        return std::get_if<Kind>(&body);
    }
};

/// Appends the packet's fields, which are all of a datagram's content but its padding and its CRC.
void appendFields(Bytes& content, const Packet& packet);
/// Unset if the fields are cut short, out of range or of an unknown kind.
std::optional<Packet> parseFields(ByteView fields);
/// The bytes of a Data packet's fields that come before the file's.
std::size_t headerBytes(const Data& data);
/// The bits that a run takes in a Report.
std::size_t runBits(std::uint32_t run);

/// The bit of the first field byte that says that padding follows the fields.
constexpr std::uint8_t paddedFlag = 0x10;

/// "DATA", "END", "PROBE", "REPORT", "OPEN", "ACCEPT" or "CLOSE".
std::string_view kindName(const Packet& packet);
/// One safe line, such as `DATA 7: 1,452 bytes at 8,712`.
std::string describe(const Packet& packet);

} // namespace bitmend::stream
