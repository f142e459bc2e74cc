#include "core/log/index/transfer_log.h"

#include "core/system/platform.h"
#include "core/system/qt_bytes.h"

#include <algorithm>

namespace bitmend {
namespace {

constexpr std::size_t longestDescribedDatagram = 600;
/// A flood of odd packets must not fill the memory with their texts.
constexpr std::size_t mostDescriptions = 4096;
/// A copy of a block comes within a window, and its resends, of the first block as high.
constexpr std::uint64_t blockSearchRecords = 64 * TransferLog::checkpointInterval;

constexpr std::array recordKindNames{"Request", "DATA",      "ACK",      "NACK", "ERROR",
                                     "OACK",    "Malformed", "Time-out", "Stray"};

bool carriesBlock(RecordKind kind) {
    return kind == RecordKind::Data || kind == RecordKind::Ack || kind == RecordKind::Nack;
}

} // namespace

TransferLog::TransferLog(TransferInfo info, std::shared_ptr<const DatagramStore> store)
    : m_store(std::move(store)), m_status{std::move(info)} {}

void TransferLog::append(const PacketRecord& record, const PacketSummary& state, ByteView datagram) {
    const std::scoped_lock lock(m_mutex);
    if (!carriesBlock(record.kind) && record.kind != RecordKind::Timeout) {
        const std::string text = describe(
            parsePacket(datagram.first(std::min(datagram.size(), longestDescribedDatagram)), record.from()),
            m_status.info.kind.coding());
        if (m_descriptions.size() < mostDescriptions) {
            m_descriptions[m_records.size()] = record.kind == RecordKind::Stray ? "Stray: " + text : text;
        }
        if (record.kind == RecordKind::Error && m_status.firstError.empty()) {
            m_status.firstError = "the " + std::string(sideName(record.from())) + " sent " + text;
        }
    }
    m_records.push_back(record);
    m_status.state = state;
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
    const std::string name = recordKindNames.at(static_cast<std::size_t>(record.kind));
    const std::string remark = extensionRemark(record);
    return carriesBlock(record.kind)
               ? name + ' ' + grouped(record.block) + (remark.empty() ? "" : ": " + remark)
               : name;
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

std::optional<std::uint64_t> TransferLog::recordOfWord(std::uint64_t word) const {
    const Checkpoint start =
        lastCheckpointWhere([&](const Checkpoint& at) { return at.tally.words.total() <= word; });
    std::uint64_t index = start.record;
    std::uint64_t words = start.tally.words.total();
    for (const PacketRecord& record : records(start.record, checkpointInterval)) {
        words += record.words();
        if (words > word) {
            return index;
        }
        ++index;
    }
    return std::nullopt;
}

std::optional<std::uint64_t> TransferLog::recordOfBlock(std::uint64_t block, Copy copy) const {
    const std::uint64_t first =
        lastCheckpointWhere([&](const Checkpoint& at) { return at.tally.highestBlock < block; }).record;
    const std::scoped_lock lock(m_mutex);
    for (std::uint64_t index = first;
         index < std::min<std::uint64_t>(m_records.size(), first + blockSearchRecords); ++index) {
        const PacketRecord& record = m_records[index];
        if (record.kind == RecordKind::Data && record.block == block &&
            (copy == Copy::First || record.accepted)) {
            return index;
        }
    }
    return std::nullopt;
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
