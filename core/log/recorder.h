#pragma once

#include "core/log/pcapng_writer.h"
#include "core/log/transfer_log.h"
#include "core/log/transfer_tracker.h"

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

    /// `stray`: the remote end is not the transfer's peer.
    void sent(const Endpoint& local, const Endpoint& remote, ByteView datagram, bool stray = false);
    void received(const Endpoint& local, const Endpoint& remote, ByteView datagram, bool stray = false);
    void timedOut();
    void end(const Outcome& outcome);

    TransferStatus status() const;
    /// Null unless the recording is indexed.
    std::shared_ptr<const TransferLog> log() const { return m_log; }
    const std::optional<std::string>& failure() const { return m_failure; }

private:
    void record(const Endpoint& from, const Endpoint& to, bool outbound, ByteView datagram, bool stray);
    template <typename Write>
    void write(Write action);

    TransferInfo m_info;
    TransferTracker m_tracker;
    std::shared_ptr<PcapngWriter> m_writer;
    std::shared_ptr<TransferLog> m_log;
    std::uint32_t m_interface = 0;
    QTimer m_flushTimer;
    std::optional<Outcome> m_outcome;
    std::optional<std::string> m_failure;
    std::string m_nextRemark; ///< for people: what happened since the last packet
};

} // namespace bitmend
