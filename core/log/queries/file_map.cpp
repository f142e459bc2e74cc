#include "core/log/queries/file_map.h"

#include "core/blocks/range_set.h"

#include <algorithm>
#include <limits>

namespace bitmend {
namespace {

constexpr std::array fateNames{"kept from an earlier run", "arrived clean", "repaired", "resent",
                               "not yet confirmed",        "missing"};

/// Marks the cells, a record at a time.
class MapMaker {
public:
    MapMaker(std::uint64_t size, std::size_t maxCells) : m_cellBytes((size - 1) / maxCells + 1) {
        for (std::uint64_t begin = 0; begin < size; begin += m_cellBytes) {
            m_cells.push_back({begin, std::min(begin + m_cellBytes, size), ByteFate::Kept});
        }
        m_highestBlocks.resize(m_cells.size());
    }

    void addKept(const stream::Range& range) { m_present.insert(range.begin, range.end); }

    void add(std::uint64_t index, const PacketRecord& record) {
        if (record.kind == RecordKind::Ack || (record.kind == RecordKind::Nack && record.inStream)) {
            m_answered = std::max(m_answered, record.block);
        } else if (record.kind == RecordKind::Close) {
            m_answered = std::numeric_limits<std::uint32_t>::max();
        } else if (record.kind == RecordKind::Data && !record.outside && record.dataBytes > 0) {
            addData(index, record);
        }
        m_afterTimeout =
            record.kind == RecordKind::Timeout || (m_afterTimeout && record.kind != RecordKind::Data);
    }

    std::vector<MapCell> finish(bool seenBySender) {
        for (std::size_t index = 0; index < m_cells.size(); ++index) {
            MapCell& cell = m_cells[index];
            if (m_present.firstMissingFrom(cell.begin) < cell.end) {
                cell.fate = ByteFate::Missing;
            } else if (seenBySender && m_highestBlocks[index] > m_answered) {
                cell.fate = ByteFate::Unconfirmed;
            }
        }
        return std::move(m_cells);
    }

private:
    void addData(std::uint64_t index, const PacketRecord& record) {
        const std::uint64_t end = record.fileOffset + record.dataBytes;
        if (record.accepted) {
            m_present.insert(record.fileOffset, end);
        }
        ByteFate fate = record.corrected + record.uncorrectable > 0 ? ByteFate::Repaired : ByteFate::Clean;
        // A receiver never saw a lost block's first copy, but its time-out shows that there was one.
        if (record.repeated || record.ruined() || (m_afterTimeout && !record.inStream && record.block > 1)) {
            fate = ByteFate::Resent;
        }
        for (std::uint64_t at = record.fileOffset / m_cellBytes;
             at < m_cells.size() && m_cells[at].begin < end; ++at) {
            if (fate > m_cells[at].fate) {
                m_cells[at].fate = fate;
                m_cells[at].record = index;
            }
            m_highestBlocks[at] = std::max(m_highestBlocks[at], record.block);
        }
    }

    std::uint64_t m_cellBytes;
    std::vector<MapCell> m_cells;
    std::vector<std::uint32_t> m_highestBlocks; ///< by cell
    RangeSet m_present;
    std::uint32_t m_answered = 0; ///< the highest block or sequence number
    bool m_afterTimeout = false;
};

} // namespace

std::string_view fateName(ByteFate fate) {
    return fateNames.at(static_cast<std::size_t>(fate));
}

std::vector<MapCell> mapOfFile(const TransferLog& log, std::size_t maxCells, std::uint64_t recordLimit,
                               Progress& progress) {
    const TransferStatus status = log.status();
    const std::uint64_t size = status.fileSize().value_or(status.state.tally.reach);
    if (size == 0 || maxCells == 0) {
        return {};
    }
    MapMaker maker(size, maxCells);
    const StreamSummary file = status.state.stream.value_or(StreamSummary{});
    for (const stream::Range& range : file.kept ? *file.kept : std::vector<stream::Range>()) {
        maker.addKept(range);
    }
    log.forEachRecord(std::min(recordLimit, status.state.records), progress,
                      [&](std::uint64_t index, const PacketRecord& record) {
                          if (index >= file.firstRecord) {
                              maker.add(index, record);
                          }
                      });
    return maker.finish(status.info.recordedBy == status.info.kind.dataSender());
}

} // namespace bitmend
