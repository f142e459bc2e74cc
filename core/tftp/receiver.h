#pragma once

#include "core/blocks/block_reader.h"
#include "core/tftp/conversation.h"
#include "core/tftp/file_assembler.h"
#include "core/tftp/wrong_word_risk.h"

#include <map>

namespace bitmend {

/// The end that receives DATA. Its rules:
///
///  - A block with an uncorrectable word, or that fails its check, is NACKed unless combining it with its
///    earlier copies passes the check. Too many NACKs for one block end the transfer.
///  - A block that passes its check only with one bit of its number flipped is NACKed under that number, so
///    that the flip is not taken for a loss.
///  - Good blocks in the window are kept in any order. The ACK goes out when the window is whole, or, for
///    the last block in order, when the window's end arrives after a loss.
///  - A duplicate gets no answer, since a server that answers every ACK would then send everything twice.
///    A time-out repeats the last ACK or NACK instead.
///  - The file is committed before the last ACK. A repeat of the last block is ACKed again for as long as
///    the machine exists. A server always lingers for that; a client only if the link has lost anything,
///    so that a clean run ends at once.
///  - Block 1 after 65535 means that the peer rolls over to 1. In a window it could also mean that block 0
///    was lost, so it must be seen three times, and the file's size must be known to catch a wrong guess.
class Receiver {
public:
    Receiver(Conversation& conversation, const Agreement& agreement, const FileRules& rules, ByteSink& sink);

    void onData(const DataPacket& packet);
    void onTimeout();
    /// For DATA that comes after the outcome.
    void onLateData(const DataPacket& packet);
    /// Acknowledges every block so far: before the first, that is ACK 0.
    void acknowledge();

    std::uint64_t received() const { return m_received; }
    const BlockCodec& codec() const { return m_agreement.codec; }
    const WrongWordRisk& risk() const { return m_risk; }

private:
    struct EarlyBlock {
        Bytes data;
        bool last = false;
    };

    std::optional<std::uint64_t> placeInWindow(std::uint16_t number);
    bool nackIfMisnumbered(const DataPacket& packet);
    void noticeRolloverToOne();
    void checkPayloadSize(std::uint64_t block, std::size_t size) const;
    void reject(std::uint64_t block);
    void store(ByteView data, bool last);
    void answerProgress();
    void complete();

    Conversation& m_conversation;
    Agreement m_agreement;
    BlockReader m_reader;
    WrongWordRisk m_risk;
    ByteSink& m_sink;
    FileAssembler m_file;
    bool m_sizeKnown;
    Bytes m_data;
    std::map<std::uint64_t, EarlyBlock> m_early;
    std::map<std::uint64_t, unsigned> m_nacks; ///< for each block still owed
    std::uint64_t m_received = 0;              ///< every block up to this one is stored
    std::uint64_t m_acknowledged = 0;
    unsigned m_sightingsOfOne = 0;
    bool m_sawWindowEnd = false;
    bool m_storedLast = false;
};

} // namespace bitmend
