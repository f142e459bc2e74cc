#include "core/log/index/transfer_log.h"

#include "core/base/text.h"
#include "core/log/index/packet_tracker.h"
#include "core/stream/wire/datagram.h"
#include "core/system/platform.h"
#include "core/system/qt_bytes.h"

#include <algorithm>

namespace bitmend {
namespace {

constexpr std::size_t maxDescribedBytes = 600;
/// A flood of odd packets must not fill the memory with their texts.
constexpr std::size_t maxDescriptions = 4096;
/// A copy of a block comes within a window, and its resends, of the first block as high.
constexpr std::uint64_t blockSearchRecords = 64 * TransferLog::checkpointInterval;

bool carriesText(const PacketRecord& record) {
    const RecordKind kind = record.kind;
    return kind == RecordKind::Request || kind == RecordKind::OptionAck || kind == RecordKind::Error ||
           kind == RecordKind::Close || kind == RecordKind::Stray ||
           (kind == RecordKind::Malformed && !record.inStream);
}

std::string describeDatagram(ByteView datagram, Side from, const TransferKind& kind) {
    if (!kind.isStream() || !stream::isStreamDatagram(datagram)) {
        return describe(parsePacket(datagram.first(std::min(datagram.size(), maxDescribedBytes)), from),
                        kind.coding());
    }
    const stream::Reading reading(datagram);
    return reading.packet() != nullptr ? printable(describe(*reading.packet()).substr(0, maxDescribedBytes))
                                       : "Ruined packet";
}

} // namespace

TransferLog::TransferLog(TransferInfo info, std::shared_ptr<const DatagramStore> store)
    : m_store(std::move(store)), m_status{std::move(info)} {
    m_status.update(PacketTracker(m_status.info).state());
}

void TransferLog::append(const PacketRecord& record, const PacketSummary& state, ByteView datagram) {
    const std::scoped_lock lock(m_mutex);
    if (state.stream && m_status.state.stream &&
        state.stream->firstRecord != m_status.state.stream->firstRecord) {
        m_layout = {};
    }
    m_status.update(state);
    if (record.accepted && record.inStream) {
        m_layout.add(m_records.size(), state.placementOf(record));
    }
    if (carriesText(record)) {
        const std::string text = describeDatagram(datagram, record.from(), m_status.info.kind);
        if (m_descriptions.size() < maxDescriptions) {
            m_descriptions[m_records.size()] = record.kind == RecordKind::Stray ? "Stray: " + text : text;
        }
        if (record.kind == RecordKind::Error && m_status.firstError.empty()) {
            m_status.firstError = "the " + std::string(sideName(record.from())) + " sent " + text;
        }
    }
    m_records.push_back(record);
    if (m_records.size() % checkpointInterval == 0) {
        m_checkpoints.push_back({m_records.size(), state.tally, state.repairs});
    }
}

void TransferLog::end(std::optional<Outcome> recordedOutcome) {
    const std::scoped_lock lock(m_mutex);
    m_status.recordedOutcome = std::move(recordedOutcome);
    m_status.ended = true;
}

TransferStatus TransferLog::status() const {
    const std::scoped_lock lock(m_mutex);
    return m_status;
}

std::uint64_t TransferLog::recordCount() const {
    const std::scoped_lock lock(m_mutex);
    return m_records.size();
}

PacketRecord TransferLog::record(std::uint64_t index) const {
    const std::scoped_lock lock(m_mutex);
    return m_records.at(index);
}

std::vector<PacketRecord> TransferLog::records(std::uint64_t first, std::size_t count) const {
    const std::scoped_lock lock(m_mutex);
    first = std::min<std::uint64_t>(first, m_records.size());
    const auto begin = m_records.begin() + static_cast<std::ptrdiff_t>(first);
    return {begin,
            begin + static_cast<std::ptrdiff_t>(std::min<std::uint64_t>(count, m_records.size() - first))};
}

std::string TransferLog::description(std::uint64_t index) const {
    const std::scoped_lock lock(m_mutex);
    const PacketRecord& record = m_records.at(index);
    if (const auto found = m_descriptions.find(index); found != m_descriptions.end()) {
        return found->second;
    }
    return describe(record);
}

Tally TransferLog::tallyBefore(std::uint64_t end) const {
    const std::scoped_lock lock(m_mutex);
    end = std::min<std::uint64_t>(end, m_records.size());
    const Checkpoint& start = m_checkpoints[end / checkpointInterval];
    Tally tally = start.tally;
    std::for_each_n(m_records.begin() + static_cast<std::ptrdiff_t>(start.record), end - start.record,
                    [&](const PacketRecord& record) { tally.add(record); });
    return tally;
}

TransferLog::Checkpoint
TransferLog::lastCheckpointWhere(const std::function<bool(const Checkpoint&)>& holds) const {
    const std::scoped_lock lock(m_mutex);
    return *std::prev(std::partition_point(std::next(m_checkpoints.begin()), m_checkpoints.end(), holds));
}

std::uint64_t TransferLog::recordsBefore(Timestamp time) const {
    const std::scoped_lock lock(m_mutex);
    const auto found = std::partition_point(m_records.begin(), m_records.end(),
                                            [&](const PacketRecord& record) { return record.time < time; });
    return static_cast<std::uint64_t>(found - m_records.begin());
}

std::optional<std::uint64_t> TransferLog::recordPassing(std::uint64_t count,
                                                        std::uint64_t (*sum)(const Tally&)) const {
    Checkpoint at = lastCheckpointWhere([&](const Checkpoint& start) { return sum(start.tally) <= count; });
    const std::scoped_lock lock(m_mutex);
    for (; at.record < m_records.size(); ++at.record) {
        at.tally.add(m_records[at.record]);
        if (sum(at.tally) > count) {
            return at.record;
        }
    }
    return std::nullopt;
}

std::optional<std::uint64_t> TransferLog::recordOfWord(std::uint64_t word) const {
    return recordPassing(word, [](const Tally& tally) { return tally.words.total(); });
}

std::optional<std::uint64_t> TransferLog::recordOfAnswer(std::uint64_t answer) const {
    return recordPassing(answer, [](const Tally& tally) { return tally.answers(); });
}

std::optional<std::uint64_t> TransferLog::recordOfBlock(std::uint64_t block, Copy copy) const {
    const std::uint64_t first =
        lastCheckpointWhere([&](const Checkpoint& at) { return at.tally.highestBlock < block; }).record;
    const std::scoped_lock lock(m_mutex);
    for (std::uint64_t index = first;
         index < std::min<std::uint64_t>(m_records.size(), first + blockSearchRecords); ++index) {
        const PacketRecord& record = m_records[index];
        if (record.kind == RecordKind::Data && record.block == block &&
            !(record.inStream && record.outside) && (copy == Copy::First || record.accepted)) {
            return index;
        }
    }
    return std::nullopt;
}

std::optional<std::uint64_t> TransferLog::recordOfByte(std::uint64_t offset) const {
    std::unique_lock lock(m_mutex);
    if (m_status.state.stream) {
        return m_layout.packetHolding(offset);
    }
    const std::uint64_t block = blockHolding(m_status.codec(), offset);
    lock.unlock();
    const std::optional<std::uint64_t> index = recordOfBlock(block, Copy::Accepted);
    if (!index) {
        return std::nullopt;
    }
    const PacketRecord found = record(*index);
    return offset < found.fileOffset + found.dataBytes ? index : std::nullopt;
}

Bytes TransferLog::datagram(const PacketRecord& record) const {
    Bytes bytes(record.size);
    m_store->readAt(record.offset, bytes);
    return bytes;
}

void TransferLog::forEachRecord(std::uint64_t end, Progress& progress,
                                const std::function<void(std::uint64_t, const PacketRecord&)>& visit) const {
    end = std::min(end, recordCount());
    for (std::uint64_t index = 0; index < end;) {
        progress.report(index, end);
        for (const PacketRecord& record :
             records(index, std::min<std::uint64_t>(checkpointInterval, end - index))) {
            visit(index++, record);
        }
    }
}

void TransferLog::refuseAsOutput(const QString& path) const {
    if (!path.isEmpty() && platform::isSameFile(path, m_store->path())) {
        throw Error("cannot write " + quotedName(path) + ": it is the capture that is being read");
    }
}

} // namespace bitmend
