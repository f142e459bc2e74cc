#pragma once

#include "core/tftp/conversation.h"
#include "core/tftp/pacer.h"

#include <deque>
#include <functional>

namespace bitmend {

/// Flips bits in a payload on its way out. `first` is false for a resend.
using PayloadDamage = std::function<void(const BlockCodec& codec, ByteSpan payload, bool first)>;

struct SenderSettings {
    PayloadDamage damage;
    /// Follow the ACK of a short block with one empty DATA, which some clients wait for.
    bool extraEmptyBlock = false;
    /// False for a peer that would take a repeated block for a new one, unless it has asked for it.
    bool repeatsUnasked = true;
};

/// The end that sends DATA. Its rules:
///
///  - It sends a window of blocks, then waits. A short block is the last; it may be empty.
///    While it waits it reads and encodes the next few blocks.
///  - An ACK of a block in the window starts the next window after that block.
///  - An ACK of the block before the window is a duplicate. In plain lock-step it brings no resend, as
///    RFC 1123 demands. A coded client expects one, and gets it if the ACK is too late to be an echo.
///  - A NACK of a block in the window resends that block alone. Too many for one block end the transfer.
///  - The timer starts when the last block of the window has gone out. A time-out resends only that block,
///    as a probe, since the others may be waiting in the link's queue. All of the window goes out again once
///    the peer shows that it has none of it, or the probe goes unanswered for longer than a window can take.
///  - No window reaches past block 65536 until that is acknowledged, so that a peer which expects it to be
///    numbered 1 cannot take block 65537 for it. If the peer keeps asking for it again, it goes out as 1.
class Sender {
public:
    Sender(Conversation& conversation, const Agreement& agreement, ByteSource& source, const Pacer& pacer,
           SenderSettings settings);

    void onAck(std::uint16_t number);
    void onNack(std::uint16_t number);
    /// The peer has repeated its last packet, which was the request or an ACK.
    void onRepeat();
    void onTimeout();
    /// The next block of the window, if one is due. It counts as sent.
    std::optional<Bytes> nextBlock();
    /// Reads ahead.
    void catchUp();

    /// When the next block is due; unset once all of the window has gone out.
    std::optional<Instant> nextSend() const;
    /// Whether everything has gone out, and only the ACK of the last block is missing.
    bool awaitsOnlyLastAck() const { return sentAll() && m_window.size() == 1; }
    /// Whether the last block has gone out.
    bool sentAll() const { return holdsLast() && m_highestSent == m_acknowledged + m_window.size(); }
    bool damagesData() const { return static_cast<bool>(m_settings.damage); }
    bool repeatsUnasked() const { return m_settings.repeatsUnasked; }
    std::uint64_t acknowledged() const { return m_acknowledged; }
    std::uint64_t bytesRead() const { return m_bytesRead; }

private:
    struct Block {
        Bytes payload;
        unsigned sends = 0;
        Instant sentAt{}; ///< in its turn in the window
        unsigned nacks = 0;
    };

    bool holdsLast() const { return m_sourceEnded && m_ahead.empty(); }
    void startWindow();
    void readAhead(std::size_t blocks);
    void sendWindow();
    /// The datagram of a block in the window, which from now on counts as sent.
    Bytes depart(std::size_t slot);
    void awaitAck();
    void learnPace(std::size_t delivered);
    bool isEcho() const;
    void complete(bool lastWasEmpty);

    Conversation& m_conversation;
    Agreement m_agreement;
    ByteSource& m_source;
    Pacer m_pacer;
    SenderSettings m_settings;
    std::deque<Block> m_window; ///< from the block after the last acknowledged one
    std::deque<Bytes> m_ahead;  ///< the payloads that follow the window
    Bytes m_data;
    std::size_t m_nextSlot = 0; ///< the blocks from this one on have yet to go out
    Instant m_nextSend{};
    std::vector<Instant> m_probes; ///< since the window last went out
    bool m_newWindow = false;      ///< its ACK will measure the round trip
    bool m_heardRepeat = false;    ///< since the window last went out
    bool m_resentDamaged = false;  ///< the same, so that the ACK's delay is no measure of the link
    std::uint64_t m_acknowledged = 0;
    std::uint64_t m_highestSent = 0;
    std::uint64_t m_bytesRead = 0;
    Instant m_lastSent{};
    unsigned m_refusalsOfZero = 0;
    bool m_sentSinceRefusal = false;
    bool m_sourceEnded = false;
};

} // namespace bitmend
