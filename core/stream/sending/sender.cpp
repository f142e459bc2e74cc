#include "core/stream/sending/sender.h"

#include "core/base/text.h"
#include "core/codes/catalogue.h"
#include "core/stream/wire/datagram.h"

namespace bitmend::stream {
namespace {

using std::chrono::milliseconds;

/// Timers ring a little late, and so much of the time that this loses is made up for.
constexpr Duration maxPacingCredit = milliseconds(3);
/// After a pause, more would only be a burst that a short queue drops.
constexpr Duration maxCreditAfterPause = std::chrono::microseconds(500);
constexpr Duration minProbeTimeout = milliseconds(20);
constexpr Duration usualOutageProbeGap = milliseconds(500);
/// On a lossy link, so many go out without waiting for an answer that may well have been lost.
constexpr unsigned maxEagerProbes = 24;
constexpr Duration maxFirstProbeGap = milliseconds(1500);
constexpr Duration minOutage = std::chrono::seconds(2);
/// A full packet is at most so many times the size of an opening's packets, and so of its round trip.
constexpr int fullPacketInOpenings = 14;
constexpr std::uint64_t packetsPerStatedRoundTrip = 64;
/// A log counts the words of a packet in 16 bits, which the smallest words could outgrow in a larger one.
constexpr std::size_t maxHeldCodeDatagram = 8972;

std::optional<WireCode> heldCodeOf(const Settings& settings, const Terms& receiver) {
    try {
        const CodePtr code = receiver.code.empty() ? settings.code : makeCode(receiver.code);
        return code ? std::optional(WireCode(code)) : std::nullopt;
    } catch (const Error&) {
        throw TransferError(ErrorCode::BadOptions,
                            "the sender has no code " + inQuotes(receiver.code) + " for a stream");
    }
}

PacketLimits packetLimitsOf(const Settings& settings, const Terms& receiver) {
    PacketLimits limits{std::min<std::uint64_t>(settings.maxDatagram, receiver.maxDatagram),
                        settings.overheadBytes,
                        receiver.codes,
                        heldCodeOf(settings, receiver),
                        receiver.alignment,
                        settings.onSerialLine};
    if (receiver.buffer > 0) {
        limits.maxDatagram = std::min(limits.maxDatagram, std::max(usualDatagramBytes, receiver.buffer / 4));
    }
    if (const std::optional<WireCode>& code = limits.heldCode) {
        if ((receiver.codes >> code->tag() & 1U) == 0 && code->tag() != hamming32Tag) {
            throw TransferError(ErrorCode::BadOptions, "the receiver cannot decode " + code->name());
        }
        limits.maxDatagram = std::min(limits.maxDatagram, maxHeldCodeDatagram);
    }
    if (receiver.window > 0 && receiver.window < receiver.alignment) {
        throw TransferError(ErrorCode::BadOptions, "the receiver's window is smaller than its alignment");
    }
    return limits;
}

std::optional<std::uint64_t> windowOf(const Terms& receiver) {
    return receiver.window > 0 ? std::optional(receiver.window) : std::nullopt;
}

RateLimits rateLimitsOf(const Settings& settings, const Terms& receiver, std::uint64_t toldRate) {
    std::uint64_t maxRate = 0;
    for (const std::uint64_t rate : {settings.rate, receiver.rate, toldRate}) {
        maxRate = rate > 0 && (maxRate == 0 || rate < maxRate) ? rate : maxRate;
    }
    const double maxByteRate = static_cast<double>(maxRate) / 8;
    return {toldRate > 0 ? maxByteRate : 0, maxByteRate, static_cast<double>(receiver.buffer)};
}

} // namespace

Sender::Sender(TransferId transfer, OutgoingFile& file, const Settings& settings, const Terms& receiver,
               std::uint64_t toldRate, std::optional<Duration> openingRoundTrip, Instant now)
    : m_transfer(transfer), m_file(file), m_settings(settings), m_toldRate(toldRate),
      m_window(windowOf(receiver)), m_alignment(receiver.alignment), m_flight(receiver.firstSequence),
      m_backlog(file.size(), receiver.kept),
      m_rate(rateLimitsOf(settings, receiver, toldRate), openingRoundTrip),
      m_tuner(packetLimitsOf(settings, receiver), settings.expectsFlips, m_rate.pace()), m_lastTurn(now),
      m_lastReport(now), m_lastProgress(now) {
    m_rate.setPacketBytes(m_tuner.wireBytes());
}

void Sender::adopt(const Terms& receiver) {
    m_window = windowOf(receiver);
    m_alignment = receiver.alignment;
    m_rate.setLimits(rateLimitsOf(m_settings, receiver, m_toldRate));
    m_tuner = PacketTuner(packetLimitsOf(m_settings, receiver), m_settings.expectsFlips, m_rate.byteRate());
}

void Sender::onReport(const Report& report, Instant now) {
    if (m_flight.isStale(report)) {
        return;
    }
    const News news = m_flight.apply(report, m_rate.answerTime());
    // A receiver that has everything is checking and storing it, which may take a while.
    if (m_backlog.apply(report, news) || m_backlog.allConfirmed()) {
        m_lastProgress = now;
    }
    if (news.latest) {
        m_rate.add(report, news, m_flight.bytesInFlight(), now);
        m_unansweredProbes = 0;
    }
    m_tuner.add(news, m_rate.byteRate(), now);
    m_rate.setPacketBytes(m_tuner.wireBytes());
    m_window = report.window ? report.window : m_window;
    m_latestReported = report.latest;
    m_lastReport = now;
}

std::optional<Bytes> Sender::nextDatagram(Instant now) {
    if (now < nextTurn()) {
        m_hold = Hold::Pace;
        return std::nullopt;
    }
    const Range range = nextRange();
    if (!range.empty() && (range.begin < m_file.size() || m_file.digest())) {
        m_hold = Hold::Pace;
        // Until something has arrived, DATA may be of a size that cannot, and then it would ask in vain.
        const bool isBlind = m_rate.byteRate() > 0 && !m_rate.delay().isMeasured() && m_bytesSinceAsked > 0;
        return isBlind && asksForReport(now) ? probePacket(now) : dataPacket(range, now);
    }
    ++m_pauses;
    m_paused = true;
    m_hold = range.empty() ? Hold::Reports : Hold::Digest;
    if (m_hold == Hold::Digest) { // the receiver had some of the file already, so it was not all read
        m_file.hashSlice();
        m_lastProgress = now;
    }
    return now >= nextProbe() ? std::optional(probePacket(now)) : std::nullopt;
}

Range Sender::nextRange() {
    if (static_cast<double>(m_flight.bytesInFlight()) >= m_rate.window()) {
        return {};
    }
    const auto withinWindow = [&](Range range) {
        if (range.begin < m_file.size() && !range.empty()) {
            range.begin -= range.begin % m_alignment;
        }
        if (const std::uint64_t limit = m_backlog.have() + m_window.value_or(0);
            m_window && range.end > limit) {
            range.end = limit >= m_file.size() ? m_file.size() : limit - limit % m_alignment;
        }
        return range;
    };
    const Range due = withinWindow(m_backlog.nextDue());
    return due.empty() ? withinWindow(m_backlog.nextSpare(m_flight, m_tuner.loss())) : due;
}

Bytes Sender::dataPacket(Range range, Instant now) {
    const PacketTuner::Choice choice = m_tuner.next();
    const bool asks = asksForReport(now);
    m_round = static_cast<std::uint8_t>((m_round + (asks ? 1 : 0)) % roundCount);
    Data data{.sequence = m_flight.nextSequence(), .round = m_round, .offset = range.begin};

    const bool wantsDigest = range.end > m_file.size();
    range.end = std::min(range.end, m_file.size());
    std::size_t room = fieldRoom(choice.code, choice.maxSize) - headerBytes(data);
    if (range.size() > room) {
        data.roundTripMicroseconds = roundTripToState();

        // One byte is left free, so that the same bytes still fit beside a longer sequence number.
        room =
            std::max<std::size_t>(fieldRoom(choice.code, choice.size) - headerBytes(data) - 1, m_alignment);
        range.end = range.begin + room - room % m_alignment;
    }
    data.bytes = m_file.read(range);
    if (wantsDigest && range.end == m_file.size() && range.size() + sizeof(Digest) <= room &&
        m_file.digest()) {
        m_file.requireUnchanged();
        data.digest = m_file.digest();
        m_sentDigest = true;
    }
    m_backlog.noteSent(data.range());
    return launch(data, choice.code,
                  {.range = data.range(), .asksForReport = asks, .inSizeTrial = choice.inSizeTrial}, now);
}

bool Sender::asksForReport(Instant now) const {
    if (!m_lastAsked || now - *m_lastAsked >= m_rate.reportInterval()) {
        return true;
    }
    return static_cast<double>(m_bytesSinceAsked) >= m_rate.reportBytes() &&
           (now - *m_lastAsked >= m_rate.delay().minReportGap() || m_latestReported >= m_lastAskedSequence);
}

/// The receiver and any onlooker learn the round trip from this.
std::optional<std::uint64_t> Sender::roundTripToState() {
    const std::optional<Duration> roundTrip = m_rate.delay().leastRoundTrip();
    if (!roundTrip || (*roundTrip * 9 / 8 > m_statedRoundTrip &&
                       m_flight.nextSequence() < m_lastStatedSequence + packetsPerStatedRoundTrip)) {
        return std::nullopt;
    }
    m_lastStatedSequence = m_flight.nextSequence();
    m_statedRoundTrip = *roundTrip;
    return std::chrono::duration_cast<std::chrono::microseconds>(*roundTrip).count();
}

Bytes Sender::probePacket(Instant now) {
    m_timedOut = now - m_lastReport > usualSilence() && m_latestReported < m_lastAskedSequence;
    const WireCode usual = m_tuner.controlCode();
    const bool mayHaveBeenRuined = ++m_unansweredProbes > 1 && !usual.code();
    return launch(Probe{m_flight.nextSequence()}, mayHaveBeenRuined ? *WireCode::tagged(hamming32Tag) : usual,
                  {.asksForReport = true}, now);
}

Bytes Sender::launch(const Body& body, const WireCode& code, SentPacket packet, Instant now) {
    Bytes datagram = serialize({m_transfer, body}, code);
    packet.time = now;
    packet.wireBytes = static_cast<std::uint32_t>(datagram.size() + m_settings.overheadBytes);
    packet.pausesSoFar = m_pauses;
    packet.tag = code.tag();
    packet.effort = m_rate.effort();
    m_lastWasData = !packet.range.empty();
    m_bytesSinceAsked += packet.wireBytes;
    if (packet.asksForReport) {
        m_lastAsked = now;
        m_lastAskedSequence = m_flight.nextSequence();
        m_bytesSinceAsked = 0;
    }
    m_flight.add(packet);
    book(packet.wireBytes, now);
    return datagram;
}

void Sender::book(std::size_t wireBytes, Instant now) {
    m_lastTurn =
        std::max(nextTurn(), now - (std::exchange(m_paused, false) ? maxCreditAfterPause : maxPacingCredit));
    m_lastTurnBytes = wireBytes;
}

/// It follows the pace of this moment, so a packet that left at a slow guess does not hold up the next.
Instant Sender::nextTurn() const {
    const double pace = m_rate.pace();
    return m_lastTurn + fromSeconds(pace > 0 ? static_cast<double>(m_lastTurnBytes) / pace : 0);
}

Instant Sender::nextProbe() const {
    if (!m_lastAsked) {
        return m_lastTurn;
    }
    const PathDelay& delay = m_rate.delay();
    // The last DATA may not have asked for a report. If it did, it may be lost with nothing behind it to
    // tell.
    const bool endsFlight = m_lastWasData && (!delay.isMeasured() || m_backlog.nextDue().empty());
    const bool awaitsReport = m_latestReported < m_lastAskedSequence;
    if (m_bytesSinceAsked > 0 || endsFlight) {
        return *m_lastAsked + (awaitsReport ? delay.minReportGap() : Duration::zero());
    }
    const Duration timeout = std::max((delay.roundTrip() + delay.returnQueue()) * 5 / 4, minProbeTimeout);
    if (!delay.isMeasured()) { // the link may be very slow, or the opening may have been unlucky
        return *m_lastAsked +
               std::min(timeout, maxFirstProbeGap) * (1 + std::min(m_unansweredProbes / 4, 3U));
    }
    const bool mayBeLost = awaitsReport && (m_tuner.loss() > 0.01 || m_unansweredProbes > 1);
    Duration gap = timeout;
    if (m_unansweredProbes >= maxEagerProbes) {
        gap = std::max(usualOutageProbeGap, timeout / 2);
    } else if (mayBeLost) {
        gap = std::max({m_rate.reportInterval(), timeout / 5, minProbeTimeout * m_unansweredProbes / 4});
    }
    return std::max(*m_lastAsked + gap, m_lastReport + m_rate.usualReportGap() * 3 / 2);
}

Instant Sender::deadline() const {
    return m_hold == Hold::Reports ? std::max(nextProbe(), nextTurn()) : nextTurn();
}

Duration Sender::usualSilence() const {
    const Duration answer = m_rate.answerTime() + m_rate.reportInterval();
    return std::max(minOutage, (m_rate.byteRate() > 0 ? 3 : fullPacketInOpenings) * answer);
}

} // namespace bitmend::stream
