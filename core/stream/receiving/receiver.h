#pragma once

#include "core/stream/receiving/arrivals.h"
#include "core/stream/receiving/incoming_file.h"
#include "core/stream/settings.h"
#include "core/stream/wire/datagram.h"

namespace bitmend::stream {

/// The end of a stream that stores the file, at a client or a server. Its rules:
///
///  - It reports when the sender asks, when packets arrive ruined, and once a second on a slow link.
///  - A file that fails its SHA-256 is started afresh once, since a kept part may have been damaged or the
///    file replaced during an outage. A second failure ends the transfer.
class Receiver {
public:
    /// `sender` holds the file's size, and for resuming its digest.
    Receiver(Sink& sink, const Settings& settings, const Terms& sender, Instant now);

    /// A sender has opened the stream again. Starts afresh if it has another file.
    void adopt(const Terms& sender);
    /// Takes a DATA, an END, a PROBE or a ruined packet.
    void onPacket(const Reading& reading, std::size_t datagramBytes, Instant now);
    [[nodiscard]] std::optional<Report> takeReport(Instant now);
    /// Hashes, keeps or stores, as far as that is due.
    void work(Instant now);
    Instant deadline() const;

    /// Its limits, and at most so many of the ranges that it has.
    Terms terms(std::size_t maxRanges) const;
    IncomingFile& file() { return m_file; }
    const IncomingFile& file() const { return m_file; }
    bool startedAfresh() const { return m_startedAfresh; }
    std::uint64_t latest() const { return m_arrivals.latest(); }
    Instant lastProgress() const { return m_lastProgress; }
    /// The longest wait between packets that is no outage.
    Duration usualSilence() const;
    /// Of the packets so far.
    double loss() const;
    /// For the packets that go back to the sender.
    WireCode controlCode() const;

private:
    void onData(const Data& data, Instant now);
    /// True if it is the newest so far.
    bool noteArrival(std::uint64_t sequence, Instant now);

    Sink& m_sink;
    const Settings& m_settings;
    IncomingFile m_file;
    Arrivals m_arrivals;
    Damage m_damage;
    std::uint64_t m_packets = 0;
    std::uint64_t m_bytes = 0;
    std::uint64_t m_ruinedInARow = 0;
    std::optional<std::uint8_t> m_round;
    bool m_reportIsDue = false;
    bool m_startedAfresh = false;
    Instant m_latestArrival;
    Instant m_lastReport;
    Instant m_lastProgress;
    Instant m_lastKept;
    Instant m_lastWork;
    Duration m_packetGap{};
    Duration m_roundTrip{};
};

} // namespace bitmend::stream
