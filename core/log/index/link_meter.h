#pragma once

#include "core/log/index/transfer_status.h"

namespace bitmend {

/// Whether a pause between packets is too long to be the link's ordinary pace.
bool isSilence(Duration pause, Duration usualPause);

/// The median of any number of time spans, from an evenly spaced sample of them.
class SampledMedian {
public:
    void add(Duration span);
    std::optional<Duration> value() const { return m_median; }

private:
    std::vector<Duration> m_samples;
    std::uint64_t m_added = 0;
    std::uint64_t m_stride = 1;
    std::optional<Duration> m_median;
};

/// Works out a link's wire bytes, round trip and silences from the times and sizes of a transfer's records.
///
/// Wherever the packets were recorded, the round trip is the time that the server takes to answer plus the
/// time that the client takes. An answer to a packet that was sent twice is not timed (Karn's rule).
class LinkMeter {
public:
    explicit LinkMeter(const TransferInfo& info);

    /// `statedRoundTrip` is what a stream's sender has measured, which is better than any estimate.
    void add(const PacketRecord& record, std::optional<Duration> statedRoundTrip, LinkCounts& link);
    void addTimeout() { m_data = m_ack = std::nullopt; }

private:
    /// A packet whose answer can be timed.
    struct Question {
        std::uint32_t block = 0;
        Timestamp time{};
    };
    /// How long each end takes to answer, by Side.
    using Delays = std::array<std::optional<Duration>, 2>;

    void timeOpening(const PacketRecord& record);
    void timeBlocks(const PacketRecord& record);
    std::optional<Duration> roundTripOf(const Delays& delays) const;
    void timeSilence(const PacketRecord& record, LinkCounts& link);

    std::size_t m_headerBytes;
    std::optional<Side> m_recordedBy;
    Side m_watched; ///< the end whose silences count

    unsigned m_openingPackets = 0;
    Timestamp m_openingTime{};
    Delays m_openingDelays;
    std::optional<Question> m_data;
    std::optional<Question> m_ack;
    std::array<SampledMedian, 2> m_blockDelays;
    SampledMedian m_usualPause;
};

} // namespace bitmend
