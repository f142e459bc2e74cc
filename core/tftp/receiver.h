#pragma once

#include "core/blocks/block_ledger.h"
#include "core/tftp/conversation.h"
#include "core/tftp/file_assembler.h"
#include "core/tftp/wrong_word_risk.h"

#include <map>

namespace bitmend {

/// The end that receives DATA. BlockLedger decides what becomes of each packet, and this answers:
///
///  - A damaged copy is NACKed, under its true number if that had a flip. Too many NACKs for one block end
///    the transfer, and so does a payload of an impossible size where there is no block check.
///  - Good blocks in the window are kept in any order. The ACK goes out when the window is whole, or, for
///    the last block in order, when the window's end arrives after a loss.
///  - A duplicate gets no answer, since a server that answers every ACK would then send everything twice.
///    A time-out repeats the last ACK or NACK instead. Duplicates that come back to back put that time-out
///    off, since the block that is wanted is queued behind them.
///  - The file is committed before the last ACK. A repeat of the last block is ACKed again for as long as
///    the machine exists. A server always lingers for that; a client only if the link has lost anything,
///    so that a clean run ends at once.
///  - In a window, a rollover to 1 that was not agreed is followed only if the file's size is known, since
///    nothing else would catch a wrong guess.
class Receiver {
public:
    Receiver(Conversation& conversation, const Agreement& agreement, const FileRules& rules, ByteSink& sink);

    void onData(const DataPacket& packet);
    void onTimeout();
    /// For DATA that comes after the outcome.
    void onLateData(const DataPacket& packet);
    /// Acknowledges every block so far, and waits for the next. Before the first, that is ACK 0.
    void askForMore();
    /// Lets the sink do what it has put off, if an ACK has just gone out.
    void catchUp();
    /// Once the file is whole but not yet on the disk: when to call commitIfReady().
    std::optional<Instant> nextCommitPoll() const { return m_nextCommitPoll; }
    void commitIfReady();

    std::uint64_t received() const { return m_received; }
    const BlockCodec& codec() const { return m_agreement.codec; }
    const WrongWordRisk& risk() const { return m_risk; }

private:
    void acknowledge();
    void await();
    void onDuplicate();
    void keep(const BlockEntry& entry);
    [[noreturn]] void refuseSize(std::uint64_t block, std::size_t size) const;
    void reject(std::uint64_t block);
    void store(ByteView data);
    void answerProgress();

    Conversation& m_conversation;
    Agreement m_agreement;
    BlockLedger m_ledger;
    WrongWordRisk m_risk;
    ByteSink& m_sink;
    FileAssembler m_file;
    bool m_sizeKnown;
    std::map<std::uint64_t, Bytes> m_early;
    std::map<std::uint64_t, unsigned> m_nacks; ///< for each block still owed
    std::uint64_t m_received = 0;              ///< every block up to this one is stored
    std::uint64_t m_acknowledged = 0;
    std::optional<Instant> m_nextCommitPoll;
    Instant m_lastArrival{};
    std::uint64_t m_duplicatesInARow = 0;
    bool m_sawWindowEnd = false;
    bool m_sinkMayCatchUp = false;
};

} // namespace bitmend
