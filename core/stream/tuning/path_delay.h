#pragma once

#include "core/stream/sending/flight.h"

#include <utility>

namespace bitmend::stream {

/// The delays of a path, as a sender sees them. Each report says when its latest packet arrived, so the way
/// out and the way back can be told apart. The two clocks need not agree, since only changes matter.
class PathDelay {
public:
    /// The opening's round trip, if there was one, serves until the first report.
    explicit PathDelay(std::optional<Duration> opening) : m_opening(opening) {}

    /// `prompt` says that the report was sent the moment the packet arrived. `byteRate` is 0 if unknown.
    void add(const SentPacket& packet, std::uint32_t clock, bool prompt, double byteRate, Instant now);

    bool isMeasured() const { return m_roundTrip.isSet(); }
    /// With empty queues.
    Duration roundTrip() const;
    /// The least that was ever seen, the opening included.
    std::optional<Duration> leastRoundTrip() const { return m_opening; }
    /// When the latest packet arrived, on the receiver's clock.
    Instant arrival() const { return m_arrival; }
    /// How long it waited in queues on the way out.
    Duration queue() const { return m_queue; }
    /// How long its report waited on the way back.
    Duration returnQueue() const { return m_returnQueue; }
    /// The least time between reports that the way back has been able to carry.
    Duration minReportGap() const { return m_minReportGap; }

private:
    /// The least delay of this period and the last one, so that a change of route is noticed. A larger packet
    /// takes longer to send, which is no sign of a queue.
    class LeastDelay {
    public:
        /// Returns by how much the delay exceeds the least.
        Duration add(Duration delay, std::uint32_t bytes = 0, double byteRate = 0);
        void startPeriod() { m_previous = std::exchange(m_current, std::nullopt); }
        bool isSet() const { return m_current || m_previous; }
        Duration value() const;

    private:
        struct Sample {
            Duration delay;
            std::uint32_t bytes;
        };

        std::optional<Sample> m_current;
        std::optional<Sample> m_previous;
    };

    void spaceReports(Duration sentApart, Duration heardApart);

    std::optional<Duration> m_opening;
    LeastDelay m_out;
    LeastDelay m_back;
    LeastDelay m_roundTrip;
    std::optional<Instant> m_periodStart;
    Instant m_sent{};
    Instant m_arrival{};
    Instant m_heard{};
    Duration m_queue{};
    Duration m_returnQueue{};
    Duration m_stretchedGap{};
    Duration m_minReportGap{};
};

} // namespace bitmend::stream
