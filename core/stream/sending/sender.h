#pragma once

#include "core/stream/sending/backlog.h"
#include "core/stream/sending/outgoing_file.h"
#include "core/stream/settings.h"
#include "core/stream/tuning/packet_tuner.h"
#include "core/stream/tuning/rate_control.h"

namespace bitmend::stream {

/// The end of a stream that has the file, at a client or a server. Its rules:
///
///  - It sends the lowest bytes that are due, at the pace and within the window that RateControl sets, in the
///    size and the code that PacketTuner chooses.
///  - Only a report makes bytes due again, so nothing is resent because a link is slow.
///  - It asks for a report a few times in each round trip, by changing the round of its DATA.
///  - When it can send no DATA it sends a PROBE, and then more of them further apart until it is answered.
class Sender {
public:
    /// `receiver` holds that end's terms, and `toldRate` is in bit/s. Throws Error if they cannot be met.
    Sender(TransferId transfer, OutgoingFile& file, const Settings& settings, const Terms& receiver,
           std::uint64_t toldRate, std::optional<Duration> openingRoundTrip, Instant now);

    /// The terms of the same receiver, where the sender started without waiting for them.
    void adopt(const Terms& receiver);
    void onReport(const Report& report, Instant now);
    /// Another packet has used the link.
    void noteOtherPacket(std::size_t datagramBytes, Instant now) {
        book(datagramBytes + m_settings.overheadBytes, now);
    }
    [[nodiscard]] std::optional<Bytes> nextDatagram(Instant now);
    /// When nextDatagram() should next be tried, once it has come back empty.
    Instant deadline() const;
    /// True once for each PROBE that has gone out in an outage.
    bool takeTimeout() { return std::exchange(m_timedOut, false); }

    std::uint64_t nextSequence() const { return m_flight.nextSequence(); }
    std::uint64_t bytesConfirmed() const { return m_backlog.bytesConfirmed(); }
    bool sentAll() const { return m_sentDigest; }
    Instant lastProgress() const { return m_lastProgress; }
    /// The longest wait between reports that is no outage.
    Duration usualSilence() const;
    double loss() const { return m_tuner.loss(); }

private:
    /// Why no DATA is going out.
    enum class Hold : std::uint8_t { Pace, Digest, Reports };

    Range nextRange();
    Bytes dataPacket(Range range, Instant now);
    bool asksForReport(Instant now) const;
    std::optional<std::uint64_t> roundTripToState();
    Bytes probePacket(Instant now);
    Bytes launch(const Body& body, const WireCode& code, SentPacket packet, Instant now);
    void book(std::size_t wireBytes, Instant now);
    Instant nextTurn() const;
    Instant nextProbe() const;

    TransferId m_transfer;
    OutgoingFile& m_file;
    const Settings& m_settings;
    std::uint64_t m_toldRate;
    std::optional<std::uint64_t> m_window; ///< the receiver's, which is 0 while it can take nothing
    std::uint64_t m_alignment;
    Flight m_flight;
    Backlog m_backlog;
    RateControl m_rate;
    PacketTuner m_tuner;

    Hold m_hold = Hold::Pace;
    std::uint32_t m_pauses = 0;
    bool m_paused = false;
    Instant m_lastTurn;
    std::size_t m_lastTurnBytes = 0;

    std::uint8_t m_round = 0;
    std::optional<Instant> m_lastAsked;
    std::uint64_t m_lastAskedSequence = 0;
    std::size_t m_bytesSinceAsked = 0;
    unsigned m_unansweredProbes = 0;
    std::uint64_t m_lastStatedSequence = 0;
    Duration m_statedRoundTrip = Duration::max();
    std::uint64_t m_latestReported = 0;
    Instant m_lastReport;
    Instant m_lastProgress;
    bool m_lastWasData = false;
    bool m_sentDigest = false;
    bool m_timedOut = false;
};

} // namespace bitmend::stream
