#pragma once

#include "core/blocks/block_ledger.h"
#include "core/log/index/transfer_status.h"

namespace bitmend {

/// What is known of a datagram beside its bytes.
enum class Provenance : std::uint8_t {
    Ordinary,
    Stray, ///< the other end is not the transfer's peer
    Clean, ///< this end has just encoded it, or decoded it and found no fault, so it needs no decoding again
};

/// A datagram as an onlooker sees it.
struct SeenDatagram {
    Timestamp time{};
    Side from = Side::Client;
    ByteView bytes;
    bool truncated = false; ///< there was more on the wire
    Provenance provenance = Provenance::Ordinary;
};

/// Follows a transfer from the side, packet by packet, and works out each one's record and the tally.
/// Live transfers, saved logs and other people's captures all pass through it, so they show the same.
/// Its memory grows only with the gaps between blocks.
class PacketTracker {
public:
    explicit PacketTracker(const TransferInfo& info);

    /// The caller fills in the record's offset.
    PacketRecord observe(const SeenDatagram& datagram);
    PacketRecord observeTimeout(Timestamp time, Side waiting);

    const PacketSummary& state() const { return m_state; }
    const BlockCodec& codec() const { return m_ledger.codec(); }

private:
    PacketRecord newRecord(Timestamp time, Side from, RecordKind kind);
    void observeOptions(const OptionList& options);
    void observeData(const DataPacket& data, Provenance provenance, PacketRecord& record);
    void noticeUnannouncedCheck(const DataPacket& data);
    void countRepairs(ByteView payload, PacketRecord& record);
    void noticeZeroAfterOne(std::uint16_t number);
    std::uint32_t blockNumbered(std::uint16_t number);

    Coding m_coding;
    Side m_dataSender;
    BlockLedger::Vantage m_vantage;
    PacketSummary m_state;
    BlockLedger m_ledger;
    bool m_extensionsUnanswered = false;
};

} // namespace bitmend
