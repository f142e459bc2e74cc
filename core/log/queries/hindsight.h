#pragma once

#include "core/codes/word_source.h"
#include "core/log/index/transfer_log.h"

namespace bitmend {

/// What a damaged DATA packet held when it was sent, known once a CRC has vouched for the same bytes.
class PacketHindsight {
public:
    /// Reads from the disk. The code must outlive this. Throws Error.
    PacketHindsight(const TransferLog& log, const Code& code, const PacketRecord& record);

    /// Adds to the row of one of the packet's words what the decoder could not know.
    void annotate(WordRow& row, std::size_t inPacket) const;

private:
    const Code& m_code;
    PacketRecord m_record;
    std::optional<Bytes> m_sentWords;
};

} // namespace bitmend
