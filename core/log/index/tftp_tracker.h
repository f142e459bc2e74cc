#pragma once

#include "core/blocks/block_ledger.h"
#include "core/log/index/seen_datagram.h"
#include "core/log/index/transfer_status.h"

namespace bitmend {

/// The part of a PacketTracker that reads TFTP.
///
/// TFTP does not report its losses, so they are inferred. A ruined copy, each skipped block, a time-out of
/// the receiver and a step back by the sender each count as one lost packet, except that a time-out or a step
/// back does not count again for a loss that has not been made good yet.
class TftpTracker {
public:
    TftpTracker(const TransferInfo& info, const TransferOptions& options);

    /// Fills in the record, and the parts of the summary that are TFTP's.
    void observe(const SeenDatagram& datagram, PacketRecord& record, PacketSummary& state);
    void observeTimeout(Side waiting, const PacketSummary& state);

private:
    const BlockCodec& codec() const { return m_ledger.codec(); }
    void observeOptions(const OptionList& options, PacketSummary& state);
    void observeData(const DataPacket& data, Provenance provenance, PacketRecord& record,
                     PacketSummary& state);
    bool hasUnannouncedCheck(const DataPacket& data) const;
    void countLoss(const PacketRecord& record, PacketSummary& state);
    void countFlips(ByteView datagram, const PacketRecord& record, PacketSummary& state);
    void noticeZeroAfterOne(std::uint16_t number, PacketSummary& state) const;

    Coding m_coding;
    Side m_dataSender;
    BlockLedger::Vantage m_vantage;
    bool m_seenBySender;
    BlockLedger m_ledger;
    bool m_extensionsUnanswered = false;

    std::uint64_t m_previousBlock = 0;
    std::uint64_t m_sent = 0; ///< the DATA packets seen, and those that must have been lost on the way here
    std::uint64_t m_lost = 0;
    bool m_lossOutstanding = false;
    std::uint64_t m_bits = 0;
    std::uint64_t m_flips = 0;
};

} // namespace bitmend
