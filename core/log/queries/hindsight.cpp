#include "core/log/queries/hindsight.h"

#include "core/base/text.h"
#include "core/codes/word_report.h"
#include "core/log/queries/file_recovery.h"
#include "core/stream/wire/datagram.h"

#include <algorithm>
#include <numeric>

namespace bitmend {
namespace {

std::optional<Bytes> sentBlockWords(const TransferLog& log, const PacketRecord& record) {
    const BlockCodec codec = log.status().codec();
    if (!codec.extensions().blockCheck || !log.recordOfBlock(record.block, TransferLog::Copy::Accepted)) {
        return std::nullopt;
    }
    const Bytes data = previewBytes(log, record.fileOffset, codec.capacity(), log.recordCount());
    Bytes payload;
    codec.encode(loadBig<std::uint16_t>(log.datagram(record), 2), data, payload);
    return payload.size() == record.payloadSize() ? std::optional(codec.inWordOrder(payload)) : std::nullopt;
}

/// A resend has other fields, so the packet is made again from its own fields and the right bytes of the
/// file. Its own CRC shows whether those fields came through.
std::optional<Bytes> sentStreamWords(const TransferLog& log, const PacketRecord& record) {
    const Bytes datagram = log.datagram(record);
    const stream::Reading received(datagram);
    if (received.claimed() == nullptr || received.claimed()->as<stream::Data>() == nullptr) {
        return std::nullopt;
    }
    const Bytes bytes = previewBytes(log, record.fileOffset, record.dataBytes, log.recordCount());
    stream::Data data = *received.claimed()->as<stream::Data>();
    data.bytes = bytes;
    const Bytes remade = stream::serialize({received.claimed()->transfer, data}, *received.code());
    const stream::Reading sent(remade);
    if (remade.size() != datagram.size() || !std::ranges::equal(sent.content().last(stream::crcBytes),
                                                                received.content().last(stream::crcBytes))) {
        return std::nullopt;
    }
    return Bytes(sent.words().begin(), sent.words().end());
}

} // namespace

PacketHindsight::PacketHindsight(const TransferLog& log, const Code& code, const PacketRecord& record)
    : m_code(code), m_record(record) {
    if (record.ruined() && !record.outside && !record.misnumbered) {
        m_sentWords = record.inStream ? sentStreamWords(log, record) : sentBlockWords(log, record);
    }
}

void PacketHindsight::annotate(WordRow& row, std::size_t inPacket) const {
    WordExplanation& word = row.word;
    const std::string check = m_record.inStream ? "CRC" : "block check";
    if (word.verdict == Verdict::Uncorrectable) {
        if (m_record.copiesCombined > 0) {
            row.hindsight = Hindsight::Rescued;
            word.summary += " Combining " + std::to_string(m_record.copiesCombined) +
                            " copies of the block made up for it.";
        } else if (!m_record.ruined()) {
            row.hindsight = Hindsight::Rescued;
            word.summary += " But the packet passed its CRC, so the flips missed the word's data.";
        }
    } else if (m_sentWords) {
        const Bits sent = m_code.shape().wordAt(*m_sentWords, inPacket);
        if (repairedWord(word) != sent) {
            const std::size_t flips = std::transform_reduce(sent.begin(), sent.end(), word.received.begin(),
                                                            std::size_t{0}, std::plus(), std::not_equal_to());
            row.hindsight = Hindsight::Fooled;
            word.summary += " But the decoder was fooled: the copy that passed the " + check +
                            " shows that " + counted(flips, "bit") + " flipped.";
        }
    } else if (m_record.caught() && word.verdict == Verdict::Corrected) {
        word.summary += " The " + check + " failed, so some correction in this packet is wrong.";
    }
}

} // namespace bitmend
