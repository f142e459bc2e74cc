#include "core/log/queries/hindsight.h"

#include "core/base/text.h"
#include "core/codes/word_report.h"
#include "core/log/queries/file_recovery.h"

#include <numeric>

namespace bitmend {

PacketHindsight::PacketHindsight(const TransferLog& log, const BlockCodec& codec, const PacketRecord& record)
    : m_codec(codec), m_record(record) {
    const bool inDoubt = record.checkFailed || record.uncorrectable > 0;
    if (!inDoubt || !codec.extensions().blockCheck || record.outside || record.misnumbered ||
        !log.recordOfBlock(record.block, TransferLog::Copy::Accepted)) {
        return;
    }
    const Bytes data = previewBytes(log, (record.block - std::uint64_t{1}) * codec.capacity(),
                                    codec.capacity(), log.recordCount());
    Bytes payload;
    codec.encode(loadBig<std::uint16_t>(log.datagram(record), 2), data, payload);
    if (payload.size() == record.payloadSize()) {
        m_sentWords = codec.inWordOrder(payload);
    }
}

void PacketHindsight::annotate(WordRow& row, std::size_t inPacket) const {
    WordExplanation& word = row.word;
    if (word.verdict == Verdict::Uncorrectable) {
        if (m_record.copiesCombined > 0) {
            row.hindsight = Hindsight::Rescued;
            word.summary += " Combining " + std::to_string(m_record.copiesCombined) +
                            " copies of the block made up for it.";
        }
    } else if (m_sentWords) {
        const Bits sent = m_codec.code().shape().wordAt(*m_sentWords, inPacket);
        if (repairedWord(word) != sent) {
            const std::size_t flips = std::transform_reduce(sent.begin(), sent.end(), word.received.begin(),
                                                            std::size_t{0}, std::plus(), std::not_equal_to());
            row.hindsight = Hindsight::Fooled;
            word.summary += " But the decoder was fooled: the copy that passed the block check shows that " +
                            counted(flips, "bit") + " flipped.";
        }
    } else if (m_record.checkFailed && word.repairedBit) {
        word.summary += " The block check failed, so some correction in this packet is wrong.";
    }
}

} // namespace bitmend
