#pragma once

#include "core/base/time.h"
#include "core/stream/wire/packet.h"
#include "core/stream/wire/wire_code.h"

#include <deque>

namespace bitmend::stream {

/// How hard the sender was driving the link when a packet left.
enum class Effort : std::uint8_t {
    Opening, ///< in a short burst, before the rate was known
    Ease,    ///< below the link's rate
    Cruise,
    Push, ///< above it, to see whether it has risen
};

/// A DATA, END or PROBE, as its sender remembers it.
struct SentPacket {
    enum class Fate : std::uint8_t {
        InFlight,
        Missing, ///< reported so, but it may only be late
        Arrived,
        Lost,
        Unreported, ///< every report that told of it was lost
    };

    Range range; ///< empty for a PROBE
    Instant time{};
    std::uint64_t wireBytesSoFar = 0; ///< of the whole stream, this packet included
    std::uint32_t wireBytes = 0;      ///< with the transport's overhead
    std::uint32_t pausesSoFar = 0;    ///< how often the sender had been unable to keep its pace
    Tag tag = crcAloneTag;
    Effort effort = Effort::Opening;
    bool asksForReport = false;
    bool inSizeTrial = false;
    Fate fate = Fate::InFlight;
};

/// What one report tells the sender that it did not know.
struct News {
    std::optional<SentPacket> latest; ///< if it is a newer one than before
    std::vector<SentPacket> settled;  ///< the packets whose fate is now known, oldest first
    std::vector<Range> late;          ///< of packets that had been taken for lost
    Damage damage;                    ///< since the last report
    double ruinedShare = 0;       ///< of the settled packets that were lost, those that did arrive but ruined
    Tag ruinedTag = crcAloneTag;  ///< the likeliest code of the ruined packets
    std::uint32_t ruinedSize = 0; ///< and their likeliest size on the wire
};

/// The packets that have been sent and are not long settled, by their sequence numbers.
class Flight {
public:
    explicit Flight(std::uint64_t firstSequence);

    std::uint64_t nextSequence() const { return m_first + m_packets.size(); }
    /// Gives the packet the next sequence number.
    void add(SentPacket packet);
    /// Whether the report is older than one that has been applied.
    bool isStale(const Report& report) const { return report.latest < m_latest; }
    /// A missing packet is taken for lost at once, unless packets have been seen to overtake each other. Then
    /// it is given as long as they took, up to `maxReordering`.
    News apply(const Report& report, Duration maxReordering);

    /// The wire bytes that were sent after the latest packet that is known to have arrived.
    std::uint64_t bytesInFlight() const { return m_wireBytes - m_wireBytesReported; }
    /// The ranges of the packets that nothing has been heard of, oldest first.
    std::vector<Range> rangesInFlight() const;

private:
    SentPacket& at(std::uint64_t sequence) { return m_packets[sequence - m_first]; }
    void markRuns(const Report& report, Duration maxReordering, News& news);
    void settle(News& news);
    void shareRuin(News& news);
    void blameRuin(News& news);

    std::deque<SentPacket> m_packets;
    std::uint64_t m_first;     ///< the sequence number of the first of them
    std::uint64_t m_unsettled; ///< the lowest one that has not been passed on as news
    std::uint64_t m_latest;
    std::uint64_t m_ruinedUpTo = 0;
    std::uint64_t m_unsettledRuin = 0; ///< ruined packets that have been reported, and not yet as missing
    std::uint64_t m_wireBytes = 0;
    std::uint64_t m_wireBytesReported = 0;
    Instant m_latestTime{};
    Duration m_reordering{};
    std::optional<Damage> m_damage; ///< the receiver's totals
};

} // namespace bitmend::stream
