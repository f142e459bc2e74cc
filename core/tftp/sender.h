#pragma once

#include "core/tftp/conversation.h"
#include "core/tftp/throttle.h"

#include <deque>
#include <functional>

namespace bitmend {

/// Flips bits in a payload on its way out. `first` is false for a resend.
using PayloadDamage = std::function<void(const BlockCodec& codec, ByteSpan payload, bool first)>;

struct SenderSettings {
    PayloadDamage damage;
    /// Follow the ACK of a short block with one empty DATA, which some clients wait for.
    bool extraEmptyBlock = false;
};

/// The end that sends DATA. Its rules:
///
///  - It sends a window of blocks, then waits. A short block is the last; it may be empty.
///    While it waits it reads and encodes the next few blocks.
///  - An ACK of a block in the window starts the next window after that block.
///  - An ACK of the block before the window is a duplicate. It never moves the deadline, and it brings a
///    resend only in the coded dialect, whose clients expect one, and only if it is too late to be an echo.
///  - A NACK of a block in the window resends that block alone. Too many for one block end the transfer.
///  - A time-out resends the window.
///  - A time-out, or an ACK that leaves out blocks which were sent, shows a loss and slows the window down.
///    A NACK shows that the packet arrived, and does not.
///  - No window reaches past block 65536 until that is acknowledged, so that a peer which expects it to be
///    numbered 1 cannot take block 65537 for it. If the peer keeps asking for it again, it goes out as 1.
class Sender {
public:
    Sender(Conversation& conversation, const Agreement& agreement, ByteSource& source,
           SenderSettings settings);

    /// Sends the blocks after the last acknowledged one; to begin with, the first of the file.
    void startWindow();
    void onAck(std::uint16_t number);
    void onNack(std::uint16_t number);
    void onTimeout();
    /// When the next block of a slowed window is due; unset once all of the window has gone out.
    std::optional<Instant> nextSend() const;
    /// Sends the blocks that are due.
    void sendDue();

    /// Whether everything has gone out, and only the ACK of the last block is missing.
    bool awaitsOnlyLastAck() const { return sentAll() && m_window.size() == 1; }
    /// Whether the last block has gone out.
    bool sentAll() const { return holdsLast() && m_highestSent == m_acknowledged + m_window.size(); }
    std::uint64_t acknowledged() const { return m_acknowledged; }
    std::uint64_t bytesRead() const { return m_bytesRead; }

private:
    struct Block {
        Bytes payload;
        unsigned sends = 0;
        Instant sentAt{};
        unsigned nacks = 0;
    };

    bool holdsLast() const { return m_sourceEnded && m_ahead.empty(); }
    void readAhead(std::size_t blocks);
    void sendWindow();
    /// The datagram of a block in the window, which from now on counts as sent.
    Bytes depart(std::size_t slot);
    void onDuplicateAck();
    void complete(bool lastWasEmpty);

    Conversation& m_conversation;
    Agreement m_agreement;
    ByteSource& m_source;
    SenderSettings m_settings;
    std::deque<Block> m_window; ///< from the block after the last acknowledged one
    std::deque<Bytes> m_ahead;  ///< the payloads that follow the window
    Bytes m_data;
    Throttle m_throttle;
    std::size_t m_nextSlot = 0; ///< the blocks from this one on wait for the throttle
    Instant m_nextSend{};
    bool m_newWindow = false; ///< its ACK will measure the round trip
    std::uint64_t m_acknowledged = 0;
    std::uint64_t m_highestSent = 0;
    std::uint64_t m_bytesRead = 0;
    Instant m_lastSent{};
    unsigned m_refusalsOfZero = 0;
    bool m_sentSinceRefusal = false;
    bool m_sourceEnded = false;
};

} // namespace bitmend
