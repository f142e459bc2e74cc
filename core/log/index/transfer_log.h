#pragma once

#include "core/base/progress.h"
#include "core/log/index/datagram_store.h"
#include "core/log/index/transfer_status.h"

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <mutex>

namespace bitmend {

/// The model of one transfer: an index in memory over datagrams on disk.
///
/// One thread appends while any others look. Records never change once added. The calls before datagram()
/// never touch the disk and take microseconds, so the GUI thread may make them.
class TransferLog {
public:
    /// The running sums are kept after every so many records, and worked out from there.
    static constexpr std::size_t checkpointInterval = 256;

    /// The sums over the records before `record`, a multiple of checkpointInterval.
    struct Checkpoint {
        std::uint64_t record = 0;
        Tally tally;
        PositionCounts repairs{};
    };

    TransferLog(TransferInfo info, std::shared_ptr<const DatagramStore> store);

    /// `state` is the tracker's, with this record counted. `datagram` is empty for a time-out.
    void append(const PacketRecord& record, const PacketSummary& state, ByteView datagram);
    /// No more records will come. A capture, or a log cut short, has no outcome.
    void end(std::optional<Outcome> recordedOutcome);

    TransferStatus status() const;
    std::uint64_t recordCount() const;
    PacketRecord record(std::uint64_t index) const;
    /// Fewer than `count` at the end of the log.
    std::vector<PacketRecord> records(std::uint64_t first, std::size_t count) const;
    /// One safe line, as describe() gives for the record, but with the text of a request or an error.
    std::string description(std::uint64_t index) const;

    /// The sums over the first `end` records, or all if there are fewer.
    Tally tallyBefore(std::uint64_t end) const;
    /// The last checkpoint for which `holds` is true. It must be true of the first, and never again once
    /// false.
    Checkpoint lastCheckpointWhere(const std::function<bool(const Checkpoint&)>& holds) const;
    /// How many records come before this time.
    std::uint64_t recordsBefore(Timestamp time) const;
    /// The record that holds a word, counting all the transfer's words from 0.
    std::optional<std::uint64_t> recordOfWord(std::uint64_t word) const;

    /// The record of an ACK, a NACK or a REPORT, counting them all from 0.
    std::optional<std::uint64_t> recordOfAnswer(std::uint64_t answer) const;

    enum class Copy { First, Accepted };
    /// In a stream, `block` is a sequence number.
    std::optional<std::uint64_t> recordOfBlock(std::uint64_t block, Copy copy) const;
    /// The accepted record that a byte of the file comes from.
    std::optional<std::uint64_t> recordOfByte(std::uint64_t offset) const;

    /// Reads from the disk. Throws Error.
    Bytes datagram(const PacketRecord& record) const;
    /// Calls `visit(index, record)` for each of the first `end` records, in order. Throws Cancelled.
    void forEachRecord(std::uint64_t end, Progress& progress,
                       const std::function<void(std::uint64_t, const PacketRecord&)>& visit) const;
    /// For reading many datagrams in a row. It must not outlive the log.
    StoreReader reader() const { return StoreReader(*m_store); }
    /// Throws Error if writing to `path` would replace the file that this log is read from.
    void refuseAsOutput(const QString& path) const;

private:
    /// The record with which one of the tally's sums first exceeds `count`.
    std::optional<std::uint64_t> recordPassing(std::uint64_t count, std::uint64_t (*sum)(const Tally&)) const;

    std::shared_ptr<const DatagramStore> m_store;
    mutable std::mutex m_mutex;
    TransferStatus m_status;
    std::deque<PacketRecord> m_records;
    std::deque<Checkpoint> m_checkpoints{Checkpoint{}};
    std::map<std::uint64_t, std::string> m_descriptions; ///< of the few records that carry text
    FileLayout m_layout;                                 ///< of a stream, by record
};

} // namespace bitmend
