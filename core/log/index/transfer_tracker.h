#pragma once

#include "core/blocks/block_numbering.h"
#include "core/blocks/block_reader.h"
#include "core/log/index/transfer_status.h"

#include <map>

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
class TransferTracker {
public:
    explicit TransferTracker(const TransferInfo& info)
        : m_coding(info.kind.coding()), m_dataSender(info.kind.dataSender()),
          m_reader({m_coding, info.blockSize.value_or(defaultBlockSize)}) {
        m_state.options.blockSize = info.blockSize;
    }

    /// The caller fills in the record's offset.
    PacketRecord observe(const SeenDatagram& datagram);
    PacketRecord observeTimeout(Timestamp time, Side waiting);

    const TransferState& state() const { return m_state; }
    const BlockCodec& codec() const { return m_reader.codec(); }

private:
    /// Block numbers, kept as runs.
    class BlockSet {
    public:
        /// False if it was there already.
        bool insert(std::uint64_t block);
        bool contains(std::uint64_t block) const;
        std::uint64_t runFromOne() const;

    private:
        std::map<std::uint64_t, std::uint64_t> m_runs; ///< first to last
    };

    PacketRecord newRecord(Timestamp time, Side from, RecordKind kind);
    void observeOptions(const OptionList& options);
    void observeData(const DataPacket& data, Provenance provenance, PacketRecord& record);
    bool readPayload(const DataPacket& data, Provenance provenance, bool wanted, PacketRecord& record);
    bool hasDamagedNumber(const DataPacket& data, std::uint64_t block);
    void noticeUnannouncedCheck(const DataPacket& data);
    void countRepairs(ByteView payload, PacketRecord& record);
    void settleRollover(std::uint16_t number);
    std::uint32_t blockNumbered(std::uint16_t number);

    Coding m_coding;
    Side m_dataSender;
    BlockReader m_reader;
    Bytes m_decoded;
    std::uint64_t m_highestAccepted = 0;
    TransferState m_state;
    BlockNumbering m_numbering;
    BlockSet m_seen;
    BlockSet m_accepted;
    bool m_rolloverSettled = false;
    bool m_extensionsUnanswered = false;
};

} // namespace bitmend
