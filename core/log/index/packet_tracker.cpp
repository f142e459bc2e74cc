#include "core/log/index/packet_tracker.h"

#include "core/stream/wire/datagram.h"

namespace bitmend {

PacketTracker::PacketTracker(const TransferInfo& info)
    : m_state{.stream = info.kind.isStream() ? std::optional(StreamSummary{}) : std::nullopt,
              .options = {.blockSize = info.blockSize}},
      m_tftp(info, m_state.options), m_stream(info), m_meter(info),
      m_dialectSettled(!info.kind.isCoded() || info.kind.isUpload() || info.kind.injectsErrors) {}

PacketRecord PacketTracker::observe(const SeenDatagram& datagram) {
    PacketRecord record = newRecord(datagram.time, datagram.from, RecordKind::Stray);
    record.size = static_cast<std::uint16_t>(datagram.bytes.size());
    record.truncated = datagram.truncated;
    if (datagram.provenance == Provenance::Stray) {
        return record;
    }
    settleDialect(datagram);
    if (m_state.stream && stream::isStreamDatagram(datagram.bytes)) {
        m_stream.observe(datagram, record, m_state);
    } else {
        m_tftp.observe(datagram, record, m_state);
    }
    if (record.kind == RecordKind::Stray) {
        return record;
    }
    if (record.corrected > 0) {
        countRepairs(datagram.bytes, record);
    }
    m_state.truncatedPackets += datagram.truncated ? 1 : 0;
    m_state.tally.add(record);
    m_meter.add(record, m_stream.statedRoundTrip(), m_state.link);
    return record;
}

PacketRecord PacketTracker::observeTimeout(Timestamp time, Side waiting) {
    const PacketRecord record = newRecord(time, waiting, RecordKind::Timeout);
    m_state.tally.add(record);
    m_meter.addTimeout();
    if (!m_state.stream) {
        m_tftp.observeTimeout(waiting, m_state);
    }
    return record;
}

PacketRecord PacketTracker::newRecord(Timestamp time, Side from, RecordKind kind) {
    if (m_state.records++ == 0) {
        m_state.firstTime = m_state.lastTime = time;
    }
    m_state.lastTime = std::max(m_state.lastTime, time); // clocks get set back; the index is searched by time
    return {.time = m_state.lastTime, .kind = kind, .fromServer = from == Side::Server};
}

void PacketTracker::settleDialect(const SeenDatagram& datagram) {
    if (m_dialectSettled) {
        return;
    }
    if (stream::isStreamDatagram(datagram.bytes)) {
        if (stream::Reading(datagram.bytes).intact()) {
            m_state.stream = m_state.stream.value_or(StreamSummary{});
            m_dialectSettled = datagram.from == Side::Server;
        }
    } else if (datagram.from == Side::Server &&
               !std::holds_alternative<MalformedPacket>(parsePacket(datagram.bytes, datagram.from))) {
        m_state.stream.reset();
        m_dialectSettled = true;
    }
}

void PacketTracker::countRepairs(ByteView datagram, PacketRecord& record) {
    const Code* code = m_state.placementOf(record).code;
    if (code != m_state.chartedCode()) {
        return;
    }
    for (const std::size_t bit : m_state.wordsOf(record, datagram).repairs()) {
        const std::size_t fromRight = code->shape().wordBits - 1 - bit;
        ++m_state.repairs[fromRight];
        record.repairedPositions |= 1U << fromRight;
    }
}

} // namespace bitmend
