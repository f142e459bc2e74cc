#pragma once

#include "core/log/index/packet_tracker.h"
#include "core/log/index/transfer_log.h"
#include "core/log/writing/pcapng_writer.h"

#include <QJsonObject>
#include <QTimer>

namespace bitmend {

/// Where a live transfer is recorded. With neither part it is only tallied, in constant memory.
struct Recording {
    std::shared_ptr<PcapngWriter> writer; ///< several transfers may share one
    bool indexed = false;                 ///< also keep a TransferLog over the writer's file, for views
};

/// Tallies, logs and indexes one live transfer. What it writes reaches the file within 20 ms.
/// It never throws: after a failed write it goes on tallying, and failure() has the cause.
class Recorder {
public:
    /// `info.recordedBy` says which end we are.
    Recorder(TransferInfo info, const QJsonObject& settings, const Recording& recording);

    void sent(const Endpoint& local, const Endpoint& remote, ByteView datagram, Provenance provenance = {});
    void received(const Endpoint& local, const Endpoint& remote, ByteView datagram,
                  Provenance provenance = {}, Timestamp time = wallClockNow());
    void timedOut();
    void end(const Outcome& outcome);

    TransferStatus status() const;
    /// Null unless the recording is indexed.
    std::shared_ptr<const TransferLog> log() const { return m_log; }
    const std::optional<std::string>& failure() const { return m_failure; }

private:
    void record(const Endpoint& from, const Endpoint& to, const SeenDatagram& datagram);
    template <typename Write>
    void write(Write action);

    TransferInfo m_info;
    PacketTracker m_tracker;
    std::shared_ptr<PcapngWriter> m_writer;
    std::shared_ptr<TransferLog> m_log;
    std::uint32_t m_interface = 0;
    QTimer m_flushTimer;
    std::optional<Outcome> m_outcome;
    std::optional<std::string> m_failure;
    std::string m_id;
    std::vector<std::string> m_nextNotes; ///< of the time-outs since the last packet
    std::string m_nextRemark;             ///< for people: what happened since the last packet
};

} // namespace bitmend
