#pragma once

#include "core/log/index/transfer_log.h"

namespace bitmend {

/// Reads the file's bytes back out of a log's DATA packets. It must not outlive the log.
class DataReader {
public:
    explicit DataReader(const TransferLog& log);

    /// The bytes of a copy that was usable, alone or combined, with TFTP's padding. They are valid until the
    /// next call. Throws Error, also if the packet is no longer what it was when it was indexed.
    ByteView bytesOf(const PacketRecord& record);

    /// Hands over the file's bytes from `offset` up to `end` in order, a packet's share at a time. It stops
    /// at the first byte that the first `recordLimit` records lack.
    void readRange(std::uint64_t offset, std::uint64_t end, std::uint64_t recordLimit,
                   const std::function<void(ByteView)>& take);

private:
    DataPacket blockIn(const PacketRecord& record);
    bool decodeBlock(const PacketRecord& record);
    bool combineCopies(const PacketRecord& record);
    bool decodeStreamPacket(const PacketRecord& record);

    const TransferLog& m_log;
    StoreReader m_reader;
    BlockCodec m_codec;
    Bytes m_data;
};

} // namespace bitmend
