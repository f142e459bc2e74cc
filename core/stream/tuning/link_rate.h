#pragma once

#include "core/stream/tuning/loss_rate.h"
#include "core/stream/tuning/path_delay.h"

namespace bitmend::stream {

/// The packets between two reported ones.
struct RateSample {
    double sentBytes = 0;
    double arrivedBytes = 0; ///< the ruined ones included
    double packets = 0;
    double lostPackets = 0;
    Duration sentOver{};
    Duration arrivedOver{};
    Instant end{}; ///< when the last one was sent
    Effort effort = Effort::Opening;
    bool paused = false;     ///< the sender did not keep its pace throughout
    bool queued = false;     ///< the last one waited in a queue
    bool overflowed = false; ///< more were lost than the link loses at any pace

    Duration span() const { return std::max({sentOver, arrivedOver, Duration(1000)}); }
};

/// The rate of a link's bottleneck, measured as in BBR: the best recent rate of delivery.
///
/// A packet that noise destroys has still had its turn on the link, so it counts as carried. One that a full
/// queue drops has not. The two are told apart by the loss that remains while the queue is short, or while
/// the sender eases off.
class LinkRate {
public:
    /// Takes the news of a report that has a newer latest packet. Returns the sample that it completes, if
    /// any. `round` is the time that the link takes to answer a change of pace.
    std::optional<RateSample> add(const News& news, const PathDelay& delay, Duration round,
                                  double packetBytes);

    /// In bytes a second; 0 before the first sample.
    double byteRate() const { return m_byteRate; }
    /// The bytes of the sample that crossed the bottleneck.
    double carriedBytes(const RateSample& sample) const;
    /// The share of packets that the link loses at any pace.
    double randomLoss() const;
    /// The sender is about to ease off, which will show the random loss afresh.
    void startEasing() { m_easedLoss.fade(0.2); }
    /// The packets have changed so much that their past losses say little.
    void forgetLoss();

private:
    enum class Queue : std::uint8_t { Short, Unknown, Long };

    void countLosses(const News& news, Queue queue);
    void keep(const RateSample& sample, Duration round);

    std::optional<SentPacket> m_anchor;
    Instant m_anchorArrival{};
    RateSample m_growing;
    std::deque<RateSample> m_samples;
    Duration m_samplesSpan{};
    std::uint64_t m_samplesSeen = 0;
    std::size_t m_saturatedSamples = 0; ///< in a row
    Duration m_saturatedSpan{};
    double m_byteRate = 0;

    double m_deepestQueueBytes = 0;
    LossRate m_easedLoss;
    LossRate m_shortQueueLoss;
};

} // namespace bitmend::stream
