#include "core/stream/receiving/receiver.h"

#include "core/stream/tuning/packet_tuner.h"

#include <algorithm>
#include <utility>

namespace bitmend::stream {
namespace {

using std::chrono::milliseconds;
using State = IncomingFile::State;

constexpr Duration unaskedReportGap = std::chrono::seconds(1);
constexpr Duration ruinReportGap = milliseconds(250);
constexpr std::uint64_t maxRuinedForLightCode = 8;
constexpr Duration keepInterval = std::chrono::seconds(1);
/// What has arrived is also kept after this share of the file, so that `kill -9` costs little.
constexpr std::uint64_t keepsPerFile = 200;
constexpr Duration minStorePoll = milliseconds(1);
constexpr Duration minReceiverSilence = std::chrono::seconds(2);
constexpr std::uint64_t maxStatedRoundTrip = 60'000'000;

} // namespace

Receiver::Receiver(Sink& sink, const Settings& settings, const Terms& sender, Instant now)
    : m_sink(sink), m_settings(settings), m_file(sink, settings.newHasher, *sender.size, sender.digest),
      m_latestArrival(now), m_lastReport(now - unaskedReportGap), m_lastProgress(now), m_lastKept(now),
      m_lastWork(now) {}

void Receiver::adopt(const Terms& sender) {
    m_file.turnTo(*sender.size, sender.digest);
    m_arrivals.forget();
    m_round.reset();
}

void Receiver::onPacket(const Reading& reading, std::size_t datagramBytes, Instant now) {
    const Damage damage = reading.damage();
    m_damage = {m_damage.repairedBits + damage.repairedBits, m_damage.repairedBytes + damage.repairedBytes,
                m_damage.ruinedPackets + damage.ruinedPackets};
    m_bytes += datagramBytes;
    m_ruinedInARow = reading.packet() == nullptr ? m_ruinedInARow + 1 : 0;
    if (reading.packet() == nullptr) {
        m_reportIsDue = m_reportIsDue || now - m_lastReport >= ruinReportGap;
    } else if (const auto* data = reading.packet()->as<Data>()) {
        onData(*data, now);
    } else if (const auto* probe = reading.packet()->as<Probe>()) {
        noteArrival(probe->sequence, now);
        m_reportIsDue = true;
    }
}

void Receiver::onData(const Data& data, Instant now) {
    const std::uint64_t before = m_file.bytesHeld();
    const bool withinWindow = m_settings.window == 0 || data.range().end <= m_file.have() + m_settings.window;
    const bool aligned = data.offset % m_settings.alignment == 0 || data.bytes.empty();
    if (!withinWindow || !aligned || !m_file.take(data)) {
        return;
    }
    if (m_file.bytesHeld() > before) {
        m_lastProgress = now;
    }
    if (data.roundTripMicroseconds) {
        m_roundTrip = std::chrono::microseconds(std::min(*data.roundTripMicroseconds, maxStatedRoundTrip));
    }
    if (noteArrival(data.sequence, now)) {
        m_reportIsDue = m_reportIsDue || m_round != data.round || now - m_lastReport >= unaskedReportGap;
        m_round = data.round;
    }
}

bool Receiver::noteArrival(std::uint64_t sequence, Instant now) {
    const std::uint64_t before = m_arrivals.latest();
    m_arrivals.add(sequence);
    m_reportIsDue = m_reportIsDue || m_arrivals.isCrowded();
    ++m_packets;
    if (sequence <= before) {
        return false;
    }
    m_packetGap =
        std::max(m_packetGap * 7 / 8, (now - m_latestArrival) / static_cast<std::int64_t>(sequence - before));
    m_latestArrival = now;
    return true;
}

std::optional<Report> Receiver::takeReport(Instant now) {
    if (!std::exchange(m_reportIsDue, false)) {
        return std::nullopt;
    }
    m_lastReport = now;
    const auto clock = std::chrono::duration_cast<std::chrono::microseconds>(m_latestArrival);
    return Report{.latest = m_arrivals.latest(),
                  .clock = static_cast<std::uint32_t>(clock.count()),
                  .have = m_file.have(),
                  .damage = m_damage,
                  .runs = m_arrivals.takeRuns()};
}

void Receiver::work(Instant now) {
    if (m_file.bytesToKeep() > m_file.size() / keepsPerFile || now - m_lastKept >= keepInterval) {
        m_file.keep();
        m_lastKept = now;
    }
    m_lastWork = now;
    m_file.work();
    if (m_file.state() != State::Wrong) {
        return;
    }
    if (std::exchange(m_startedAfresh, true)) {
        m_sink.discard();
        throw TransferError(
            ErrorCode::Undefined,
            "the file arrived twice with another SHA-256 than the sender's, so it was not saved");
    }
    m_file.startAfresh();
    m_arrivals.forget();
    m_lastProgress = now;
}

Instant Receiver::deadline() const {
    switch (m_file.state()) {
    case State::Hashing:
        return m_lastWork;
    case State::Storing:
        return m_lastWork + minStorePoll + (m_lastWork - m_lastProgress) / 16;
    default:
        return m_file.bytesToKeep() > 0 ? m_lastKept + keepInterval : Instant::max();
    }
}

Terms Receiver::terms(std::size_t maxRanges) const {
    return {.maxDatagram = m_settings.maxDatagram,
            .codes = m_settings.codes,
            .window = m_settings.window,
            .alignment = m_settings.alignment,
            .buffer = m_settings.buffer,
            .kept = largestOf(m_file.ranges(), maxRanges)};
}

Duration Receiver::usualSilence() const {
    return std::max({minReceiverSilence, 3 * m_roundTrip, 4 * m_packetGap});
}

double Receiver::loss() const {
    return std::max(0.0, 1 - static_cast<double>(m_packets) / std::max(static_cast<double>(latest()), 1.0));
}

WireCode Receiver::controlCode() const {
    if (m_ruinedInARow > 1) {
        return *WireCode::tagged(m_ruinedInARow > maxRuinedForLightCode ? strongTag : hamming32Tag);
    }
    // A ruined packet has had one flip at the least.
    const auto hits = static_cast<double>(m_damage.repairedBytes + m_damage.ruinedPackets);
    return controlCodeFor(hits / std::max(static_cast<double>(m_bytes), 1.0));
}

} // namespace bitmend::stream
