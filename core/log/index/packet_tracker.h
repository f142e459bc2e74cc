#pragma once

#include "core/log/index/link_meter.h"
#include "core/log/index/stream_tracker.h"
#include "core/log/index/tftp_tracker.h"

namespace bitmend {

/// Follows a transfer from the side, packet by packet, and works out each one's record and the tally.
/// Live transfers, saved logs and other people's captures all pass through it, so they show the same.
/// Its memory grows only with the gaps in the file.
///
/// A coded download is a stream or TFTP according to the server's first answer, since any server may
/// ignore the wish for a stream. Until then it is what the TransferInfo says.
class PacketTracker {
public:
    explicit PacketTracker(const TransferInfo& info);

    /// The caller fills in the record's offset.
    PacketRecord observe(const SeenDatagram& datagram);
    PacketRecord observeTimeout(Timestamp time, Side waiting);

    const PacketSummary& state() const { return m_state; }

private:
    PacketRecord newRecord(Timestamp time, Side from, RecordKind kind);
    void settleDialect(const SeenDatagram& datagram);
    void countRepairs(ByteView datagram, PacketRecord& record);

    PacketSummary m_state;
    TftpTracker m_tftp;
    StreamTracker m_stream;
    LinkMeter m_meter;
    bool m_dialectSettled;
};

} // namespace bitmend
