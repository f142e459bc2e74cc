#pragma once

#include "core/blocks/range_set.h"
#include "core/log/index/seen_datagram.h"
#include "core/log/index/transfer_status.h"

#include <deque>

namespace bitmend::stream {
class Reading;
}

namespace bitmend {

/// The part of a PacketTracker that reads a stream. It can start at any packet.
///
/// The receiver's log shows loss and flips directly. Any other log may hold packets that never arrived, or
/// hold them undamaged, so there the figures come from the receiver's reports.
class StreamTracker {
public:
    explicit StreamTracker(const TransferInfo& info);

    /// Fills in the record, and the parts of the summary that are a stream's.
    void observe(const SeenDatagram& datagram, PacketRecord& record, PacketSummary& state);
    /// The least round trip that the sender has stated, which leaves out the time spent in queues.
    std::optional<Duration> statedRoundTrip() const { return m_roundTrip; }

private:
    /// Counts how many of the sender's sequence numbers have arrived, however often each is mentioned.
    class Arrivals {
    public:
        /// Returns true if some of the numbers had not been mentioned before.
        bool note(std::uint64_t first, std::uint64_t end, bool arrived);
        /// Keeps the memory bounded, by ignoring later news of the numbers far below this one.
        void forgetFarBelow(std::uint64_t sequence);
        bool hasArrived(std::uint64_t sequence) const { return m_arrived.contains(sequence); }
        std::uint64_t mentioned() const { return m_mentionedCount; }
        std::uint64_t arrived() const { return m_arrivedCount; }

    private:
        RangeSet m_mentioned;
        RangeSet m_arrived;
        std::uint64_t m_mentionedCount = 0;
        std::uint64_t m_arrivedCount = 0;
    };

    /// DATA that no report has covered yet.
    struct InFlight {
        std::uint64_t sequence = 0;
        stream::Range bytes;
    };

    void observeIntact(const stream::Packet& packet, PacketRecord& record, PacketSummary& state);
    void observeRuined(const stream::Reading& reading, PacketRecord& record,
                       const PacketSummary& state) const;
    void observeData(const stream::Data& data, PacketRecord& record, PacketSummary& state);
    void observeReport(const stream::Report& report, PacketRecord& record, const StreamSummary& file);
    void confirm(stream::Range bytes, const StreamSummary& file);
    void observeTerms(const stream::Terms& terms, Side from, PacketSummary& state);
    void learnFile(std::optional<std::uint64_t> size, const std::optional<stream::Digest>& digest,
                   PacketSummary& state);
    void noteSequence(std::uint64_t sequence);
    void countDamage(const stream::Reading& reading, const PacketRecord& record);
    void updateLink(LinkCounts& link) const;

    Side m_dataSender;
    std::optional<Side> m_recordedBy;
    std::optional<stream::TransferId> m_id;
    std::optional<Duration> m_roundTrip;
    bool m_resumeAsked = false;

    RangeSet m_held;                      ///< the file's bytes in intact packets, and the digest after them
    std::uint64_t m_frontier = 0;         ///< the highest offset that the sender has passed
    std::uint64_t m_frontierSequence = 0; ///< of the packet that took it there
    std::optional<std::uint64_t> m_firstSequence;
    std::uint64_t m_highestSequence = 0;

    std::deque<InFlight> m_inFlight;
    RangeSet m_confirmed;
    std::uint64_t m_confirmedBytes = 0;

    Arrivals m_seen;
    Arrivals m_reported;
    stream::Damage m_seenDamage;
    stream::Damage m_reportedDamage;
    std::uint64_t m_wholePackets = 0; ///< the DATA that was not cut short, and its bytes
    std::uint64_t m_wholeBytes = 0;
    std::uint64_t m_ruinedBytes = 0;
};

} // namespace bitmend
