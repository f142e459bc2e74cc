#pragma once

#include "core/stream/tuning/cubic_window.h"
#include "core/stream/tuning/link_rate.h"

namespace bitmend::stream {

/// What a sender is told about its link, in bytes a second and in bytes. 0 means unknown.
struct RateLimits {
    double toldRate = 0; ///< the link's own
    double maxRate = 0;
    double receiverBuffer = 0;
};

/// How fast a sender goes, and how much it keeps in flight. Its rules:
///
///  - It opens with one short burst, whose spacing on arrival shows the link's rate. What is in flight then
///    grows sixfold with each round trip.
///  - It cruises at that rate with a very short queue. Now and then it pushes harder, for as long as more
///  gets
///    through, and then eases off until the queue has gone.
///  - A queue that stays although it eases off belongs to other flows. It then competes as TCP would.
///  - A rate that it was told is held from the first packet, unless a growing queue proves it too high.
class RateControl {
public:
    RateControl(const RateLimits& limits, std::optional<Duration> openingRoundTrip);

    void setLimits(const RateLimits& limits) { m_limits = limits; }
    void setPacketBytes(std::size_t wireBytes);
    /// For a report with a newer latest packet.
    void add(const Report& report, const News& news, std::uint64_t bytesInFlight, Instant now);

    /// The link's rate as far as it is known, or 0.
    double byteRate() const;
    /// In bytes a second; 0 for as fast as possible.
    double pace() const;
    /// The congestion window, in wire bytes.
    double window() const;
    Effort effort() const;
    /// How often to ask for a report.
    Duration reportInterval() const;
    /// Ask for one sooner if so many wire bytes have gone out, and the way back can bear it.
    double reportBytes() const;
    /// How long a report may take if nothing is lost.
    Duration answerTime() const;
    /// The time between reports while packets are arriving.
    Duration usualReportGap() const;
    const PathDelay& delay() const { return m_delay; }

private:
    Duration packetTime() const;
    Duration round() const;
    void enter(Effort effort, Instant now);
    void watchQueue(const RateSample& sample, Instant now);
    void push(const RateSample& sample, Instant now);
    void steer(Duration comingQueue, Instant now);

    RateLimits m_limits;
    PathDelay m_delay;
    LinkRate m_link;
    double m_packetBytes = usualDatagramBytes;
    double m_rampBytes = 0;
    double m_highestRate = 0;
    bool m_trustsToldRate;

    Effort m_effort = Effort::Push;
    Instant m_effortSince{};
    double m_gain;
    double m_rateAtLastRise = 0;

    std::optional<Instant> m_queuedSince;
    std::optional<Instant> m_clearSince;
    double m_bytesBeforeQueue = 0; ///< that filled the path
    std::optional<CubicWindow> m_cubic;
};

} // namespace bitmend::stream
