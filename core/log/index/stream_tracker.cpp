#include "core/log/index/stream_tracker.h"

#include "core/stream/wire/datagram.h"

#include <algorithm>
#include <limits>

namespace bitmend {
namespace {

/// Packets are not reordered by more than this, nor lost in longer runs, as a rule.
constexpr std::uint64_t sequenceHorizon = 4096;

/// A capture of one direction has no reports, and its packets must not pile up waiting for one.
constexpr std::size_t maxInFlight = 1U << 18U;

/// Intact packets show every flip. A ruined one only shows that it had one or more, which matters most when
/// packets have no code.
double bitErrorRateOf(const stream::Damage& damage, double intactBytes, double ruinedBytes) {
    const auto repaired = static_cast<double>(damage.repairedBits);
    const double amongAll =
        (repaired + static_cast<double>(damage.ruinedPackets)) / std::max(intactBytes + ruinedBytes, 1.0);
    return std::min(std::max(repaired / std::max(intactBytes, 1.0), amongAll) / 8, 0.5);
}

void placeData(const stream::Data& data, PacketRecord& record) {
    record.block = static_cast<std::uint32_t>(data.sequence);
    record.fileOffset = data.offset;
    record.dataBytes = static_cast<std::uint16_t>(data.bytes.size());
}

void countWords(const stream::Reading& reading, PacketRecord& record, PacketSummary& state) {
    const VerdictCounts& words = reading.verdicts();
    // A cut packet ends in a part of a word, which would pass for a damaged one.
    if (state.useCode(reading.code()->code(), record) && !record.truncated &&
        words.total() <= std::numeric_limits<std::uint16_t>::max()) {
        record.wordCount = static_cast<std::uint16_t>(words.total());
        record.corrected = static_cast<std::uint16_t>(words.corrected);
        record.uncorrectable = static_cast<std::uint16_t>(words.uncorrectable);
    }
}

} // namespace

bool StreamTracker::Arrivals::note(std::uint64_t first, std::uint64_t end, bool arrived) {
    const std::uint64_t news = m_mentioned.insert(first, end);
    m_mentionedCount += news;
    m_arrivedCount += arrived ? m_arrived.insert(first, end) : 0;
    return news > 0;
}

void StreamTracker::Arrivals::forgetFarBelow(std::uint64_t sequence) {
    if (sequence > sequenceHorizon) {
        m_mentioned.insert(0, sequence - sequenceHorizon);
        m_arrived.insert(0, sequence - sequenceHorizon);
    }
}

StreamTracker::StreamTracker(const TransferInfo& info)
    : m_dataSender(info.kind.dataSender()), m_recordedBy(info.recordedBy) {}

void StreamTracker::observe(const SeenDatagram& datagram, PacketRecord& record, PacketSummary& state) {
    const stream::Reading reading(datagram.bytes);
    record.inStream = true;
    record.kind = RecordKind::Malformed;
    if (const stream::Packet* packet = reading.packet()) {
        observeIntact(*packet, record, state);
    } else if (!reading.intact()) {
        observeRuined(reading, record, state);
    }
    if (record.kind == RecordKind::Data) {
        if (!record.outside) {
            record.fieldBytes = reading.placeOf(*reading.claimed()->as<stream::Data>()) & 0x1fU; // 29 at most
        }
        countWords(reading, record, state);
        countDamage(reading, record);
    }
    updateLink(state.link);
}

void StreamTracker::observeIntact(const stream::Packet& packet, PacketRecord& record, PacketSummary& state) {
    const bool fromSender = record.from() == m_dataSender;
    m_id = m_id.value_or(packet.transfer);
    record.kind = RecordKind::Stray;
    if (packet.transfer != m_id) {
        return;
    }
    if (const auto* data = packet.as<stream::Data>(); data != nullptr && fromSender) {
        observeData(*data, record, state);
    } else if (const auto* probe = packet.as<stream::Probe>(); probe != nullptr && fromSender) {
        record.kind = RecordKind::Probe;
        record.block = static_cast<std::uint32_t>(probe->sequence);
        noteSequence(probe->sequence);
    } else if (const auto* report = packet.as<stream::Report>(); report != nullptr && !fromSender) {
        observeReport(*report, record, *state.stream);
    } else if (const auto* open = packet.as<stream::Open>()) {
        record.kind = RecordKind::Request;
        m_resumeAsked = m_resumeAsked || open->resume;
        observeTerms(open->terms, record.from(), state);
    } else if (const auto* accept = packet.as<stream::Accept>()) {
        record.kind = RecordKind::OptionAck;
        observeTerms(accept->terms, record.from(), state);
    } else if (const auto* close = packet.as<stream::Close>()) {
        record.kind = close->error ? RecordKind::Error : RecordKind::Close;
        if (!close->error && !fromSender) {
            confirm({0, state.stream->size.value_or(0)}, *state.stream);
        }
        record.fileOffset = m_confirmedBytes;
    }
}

void StreamTracker::observeRuined(const stream::Reading& reading, PacketRecord& record,
                                  const PacketSummary& state) const {
    if (!reading.code() || record.from() != m_dataSender) {
        return;
    }
    // The fields of a ruined packet may be wrong, so they are shown only where they fit the transfer.
    const stream::Packet* claimed = reading.claimed();
    const bool ours = claimed != nullptr && claimed->transfer == m_id.value_or(claimed->transfer);
    const stream::Data* data = claimed != nullptr ? claimed->as<stream::Data>() : nullptr;
    if (data == nullptr && (ours || (record.size < stream::minDatagramBytes && !record.truncated))) {
        return;
    }
    record.kind = RecordKind::Data;
    record.checkFailed = !record.truncated;
    record.outside = data == nullptr || !ours ||
                     (!record.truncated && data->sequence > m_highestSequence + sequenceHorizon) ||
                     data->offset + data->bytes.size() > state.stream->size.value_or(stream::maxNumber);
    if (!record.outside) {
        placeData(*data, record);
        record.repeated = data->offset < m_frontier && data->sequence > m_frontierSequence;
    }
}

void StreamTracker::observeData(const stream::Data& data, PacketRecord& record, PacketSummary& state) {
    StreamSummary& file = *state.stream;
    const std::uint64_t end = data.offset + data.bytes.size();
    record.kind = RecordKind::Data;
    placeData(data, record);
    noteSequence(data.sequence);
    if (data.roundTripMicroseconds &&
        *data.roundTripMicroseconds <= std::numeric_limits<std::uint32_t>::max()) {
        const Duration stated = std::chrono::microseconds(*data.roundTripMicroseconds);
        m_roundTrip = std::min(stated, m_roundTrip.value_or(stated));
    }
    if (data.digest) {
        learnFile(end, data.digest, state);
    }
    if (end > file.size.value_or(end)) {
        record.outside = true;
        return;
    }
    if (m_inFlight.size() < maxInFlight) {
        m_inFlight.push_back({data.sequence, {data.offset, end}});
    }
    const std::uint64_t newBytes = m_held.insert(data.offset, end);
    record.accepted = (data.digest && m_held.insert(end, end + 1) > 0) || newBytes > 0;
    record.overlap = static_cast<std::uint16_t>(data.bytes.size() - newBytes);
    // A later packet with earlier bytes is a resend, even if its first copy never came by here.
    record.repeated = !record.accepted || (data.offset < m_frontier && data.sequence > m_frontierSequence);
    if (end > m_frontier) {
        m_frontier = end;
        m_frontierSequence = data.sequence;
    }
    file.heldBytes += newBytes;
    file.firstMissing = std::min(m_held.firstMissingFrom(0), file.size.value_or(stream::maxNumber));
    if (file.heldBytes == file.size) { // the receiver had no use for what it kept
        file.resumedBytes = 0;
        file.kept.reset();
    }
}

void StreamTracker::observeReport(const stream::Report& report, PacketRecord& record,
                                  const StreamSummary& file) {
    record.kind = RecordKind::Ack;
    record.block = static_cast<std::uint32_t>(report.latest);
    std::uint64_t end = report.latest + 1;
    bool arrived = true;
    for (const std::uint32_t run : report.runs) {
        const std::uint64_t first = end - std::min<std::uint64_t>(run, end - 1);
        if (m_reported.note(first, end, arrived) && !arrived) {
            record.kind = RecordKind::Nack;
        }
        end = first;
        arrived = !arrived;
    }
    for (; !m_inFlight.empty() && m_inFlight.front().sequence <= report.latest; m_inFlight.pop_front()) {
        if (m_reported.hasArrived(m_inFlight.front().sequence)) {
            confirm(m_inFlight.front().bytes, file);
        }
    }
    confirm({0, report.have}, file);
    record.fileOffset = m_confirmedBytes;
    m_reported.forgetFarBelow(report.latest);
    m_reportedDamage.repairedBits = std::max(m_reportedDamage.repairedBits, report.damage.repairedBits);
    m_reportedDamage.ruinedPackets = std::max(m_reportedDamage.ruinedPackets, report.damage.ruinedPackets);
}

void StreamTracker::confirm(stream::Range bytes, const StreamSummary& file) {
    m_confirmedBytes += m_confirmed.insert(bytes.begin, std::min(bytes.end, file.size.value_or(bytes.end)));
}

void StreamTracker::observeTerms(const stream::Terms& terms, Side from, PacketSummary& state) {
    if (from == m_dataSender) {
        learnFile(terms.size, terms.digest, state);
        return;
    }
    StreamSummary& file = *state.stream;
    file.rate = terms.rate;
    file.window = terms.window;
    m_firstSequence = m_firstSequence.value_or(terms.firstSequence);
    // After a silence the receiver opens again, and then it also names what it got in this run.
    const bool fromEarlierRun = m_reported.mentioned() == 0 && (m_resumeAsked || file.heldBytes == 0);
    if (file.resumedBytes == 0 && fromEarlierRun && !terms.kept.empty()) {
        file.kept = std::make_shared<const std::vector<stream::Range>>(terms.kept);
        for (const stream::Range& range : terms.kept) {
            confirm(range, file);
        }
        file.resumedBytes = m_confirmedBytes;
    }
}

void StreamTracker::learnFile(std::optional<std::uint64_t> size, const std::optional<stream::Digest>& digest,
                              PacketSummary& state) {
    StreamSummary& file = *state.stream;
    if ((size && file.size && size != file.size) || (digest && file.digest && digest != file.digest)) {
        file = {.rate = file.rate, .window = file.window, .firstRecord = state.records - 1};
        m_held = m_confirmed = {};
        m_inFlight.clear();
        m_frontier = m_confirmedBytes = 0;
    }
    file.size = size ? size : file.size;
    file.digest = digest ? digest : file.digest;
}

void StreamTracker::noteSequence(std::uint64_t sequence) {
    m_firstSequence = m_firstSequence.value_or(sequence);
    m_highestSequence = std::max(m_highestSequence, sequence);
    m_seen.note(*m_firstSequence, sequence, false);
    m_seen.note(sequence, sequence + 1, true);
    m_seen.forgetFarBelow(sequence);
}

void StreamTracker::countDamage(const stream::Reading& reading, const PacketRecord& record) {
    if (record.truncated) {
        return;
    }
    const stream::Damage damage = reading.damage();
    m_seenDamage.repairedBits += damage.repairedBits;
    m_seenDamage.ruinedPackets += damage.ruinedPackets;
    ++m_wholePackets;
    m_wholeBytes += record.size;
    m_ruinedBytes += record.checkFailed ? record.size : 0;
}

void StreamTracker::updateLink(LinkCounts& link) const {
    const bool byReports = m_recordedBy != otherSide(m_dataSender) && m_reported.mentioned() > 0;
    if (!byReports && m_recordedBy == m_dataSender) {
        return;
    }
    if (const Arrivals& arrivals = byReports ? m_reported : m_seen; arrivals.mentioned() > 0) {
        link.loss = 1 - static_cast<double>(arrivals.arrived()) / static_cast<double>(arrivals.mentioned());
    }
    if (m_wholePackets == 0) {
        return;
    }
    if (byReports && m_seenDamage == stream::Damage{}) {
        const double meanSize = static_cast<double>(m_wholeBytes) / static_cast<double>(m_wholePackets);
        link.bitErrorRate =
            bitErrorRateOf(m_reportedDamage, meanSize * static_cast<double>(m_reported.arrived()),
                           meanSize * static_cast<double>(m_reportedDamage.ruinedPackets));
    } else {
        link.bitErrorRate = bitErrorRateOf(m_seenDamage, static_cast<double>(m_wholeBytes - m_ruinedBytes),
                                           static_cast<double>(m_ruinedBytes));
    }
}

} // namespace bitmend
