#include "core/log/index/link_meter.h"

#include "core/stream/wire/line_frame.h"
#include "core/system/serial_address.h"

#include <algorithm>

namespace bitmend {
namespace {

constexpr std::size_t maxSamples = 32;
constexpr std::size_t ipv4AndUdpHeaderBytes = 28;
constexpr std::size_t ipv6AndUdpHeaderBytes = 48;
/// The request, the server's answer, and the client's answer to that.
constexpr unsigned packetsInOpening = 3;
/// A silence lasts this many usual pauses or round trips, and longer than a busy computer may stall.
constexpr int pausesInSilence = 4;
constexpr Duration minSilence = std::chrono::milliseconds(150);

std::size_t headerBytesOf(const std::string& address) {
    if (address.starts_with(SerialAddress::scheme)) {
        return stream::frameOverheadBytes;
    }
    return address.starts_with('[') ? ipv6AndUdpHeaderBytes : ipv4AndUdpHeaderBytes;
}

constexpr std::size_t indexOf(Side side) {
    return static_cast<std::size_t>(side);
}

} // namespace

bool isSilence(Duration pause, Duration usualPause) {
    return pause > minSilence && pause / pausesInSilence > usualPause;
}

void SampledMedian::add(Duration span) {
    if (m_added++ % m_stride != 0) {
        return;
    }
    if (m_samples.size() == maxSamples) {
        for (std::size_t index = 0; index < maxSamples / 2; ++index) {
            m_samples[index] = m_samples[2 * index];
        }
        m_samples.resize(maxSamples / 2);
        m_stride *= 2;
    }
    m_samples.push_back(span);
    std::vector<Duration> sorted = m_samples;
    std::sort(sorted.begin(), sorted.end());
    m_median = sorted[(sorted.size() - 1) / 2];
}

LinkMeter::LinkMeter(const TransferInfo& info)
    : m_headerBytes(headerBytesOf(info.client)), m_recordedBy(info.recordedBy),
      m_watched(info.recordedBy ? otherSide(*info.recordedBy) : info.kind.dataSender()) {}

void LinkMeter::add(const PacketRecord& record, std::optional<Duration> statedRoundTrip, LinkCounts& link) {
    link.wireBytes += record.size + m_headerBytes;
    if (record.kind == RecordKind::Data) {
        link.dataWireBytes += record.size + m_headerBytes;
        link.dataBytes += record.dataBytes;
        ++link.dataPackets;
        link.largestData = std::max<std::size_t>(link.largestData, record.size);
    }
    timeOpening(record);
    if (!record.inStream) {
        timeBlocks(record);
    }
    // The opening may wait on a disk, and a block on the link's rate, so the lesser is nearer the truth.
    const std::optional<Duration> opening = roundTripOf(m_openingDelays);
    const std::optional<Duration> blocks = roundTripOf({m_blockDelays[0].value(), m_blockDelays[1].value()});
    const std::optional<Duration> timed = opening && (!blocks || opening < blocks) ? opening : blocks;
    link.roundTrip = statedRoundTrip ? statedRoundTrip : timed;
    timeSilence(record, link);
}

void LinkMeter::timeOpening(const PacketRecord& record) {
    // A stream's DATA may follow its OPEN without waiting, so it answers nothing.
    if (m_openingPackets == packetsInOpening || (record.inStream && record.kind == RecordKind::Data)) {
        return;
    }
    const bool inTurn = m_openingPackets == 0
                            ? record.kind == RecordKind::Request
                            : record.from() == (m_openingPackets == 1 ? Side::Server : Side::Client);
    // A push's client answers the ACCEPT with DATA alone, so its next other packet is no answer.
    const bool answers = m_openingPackets == 1 || !record.inStream || record.kind == RecordKind::Request;
    if (inTurn && m_openingPackets > 0 && answers) {
        m_openingDelays[indexOf(record.from())] = record.time - m_openingTime;
    }
    m_openingTime = record.time;
    m_openingPackets = inTurn ? m_openingPackets + 1 : packetsInOpening;
}

void LinkMeter::timeBlocks(const PacketRecord& record) {
    SampledMedian& delays = m_blockDelays[indexOf(record.from())];
    if (record.kind == RecordKind::Data) {
        if (m_ack && !record.repeated && record.block == m_ack->block + 1) {
            delays.add(record.time - m_ack->time);
        }
        m_ack.reset();
        m_data = record.repeated ? std::nullopt : std::optional(Question{record.block, record.time});
    } else if (record.isAnswer()) {
        m_ack.reset();
        if (m_data && record.block == m_data->block) {
            delays.add(record.time - m_data->time);
            m_data.reset();
            m_ack = Question{record.block, record.time};
        }
    }
}

std::optional<Duration> LinkMeter::roundTripOf(const Delays& delays) const {
    Duration sum{};
    for (const Side side : {Side::Client, Side::Server}) {
        if (!delays[indexOf(side)] && m_recordedBy != side) {
            return std::nullopt;
        }
        sum += delays[indexOf(side)].value_or(Duration::zero());
    }
    return sum;
}

void LinkMeter::timeSilence(const PacketRecord& record, LinkCounts& link) {
    if (record.from() != m_watched) {
        return;
    }
    if (link.lastHeard) {
        const Duration pause = record.time - *link.lastHeard;
        const Duration usual =
            std::max(m_usualPause.value().value_or(pause), link.roundTrip.value_or(Duration::zero()));
        if (isSilence(pause, usual)) {
            link.silence += pause - usual;
        }
        m_usualPause.add(pause);
        link.usualPause = usual;
    }
    link.lastHeard = record.time;
}

} // namespace bitmend
