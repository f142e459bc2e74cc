#pragma once

#include "core/blocks/block_numbering.h"
#include "core/blocks/block_reader.h"
#include "core/blocks/range_set.h"

namespace bitmend {

/// What becomes of one DATA packet.
enum class BlockFate : std::uint8_t {
    Accepted,    ///< the file is made from this copy
    Damaged,     ///< its block is wanted, but this copy is of no use
    Misnumbered, ///< the same, because a bit of its number has flipped
    Unfit,       ///< no block has this size, and there is no block check to show that the link is to blame
    Duplicate,   ///< its block has been accepted before
    Outside,     ///< its number is 0, beyond the window, or past the last block
    MayRollOver, ///< block 1 after 65535: the peer rolls over to 1, or block 0 was lost
};

/// The ledger's entry for one DATA packet.
struct BlockEntry {
    BlockFate fate = BlockFate::Outside;
    /// Counted on past 65535. It is 0 if the block check casts doubt on a number that fits nowhere.
    std::uint64_t block = 0;
    bool repeated = false; ///< an earlier copy of the block was seen
    bool last = false;     ///< the block is known to end the file
    BlockReading reading;  ///< of a payload of the wrong size, only that its check failed
    /// If accepted after decoding: the file bytes and their padding, valid as long as the payload is and
    /// until the next packet is entered.
    ByteView data;
};

/// The rules for receiving TFTP blocks, shared by the live end and the log so that they agree on every
/// packet.
///
///  - A number on the wire means the block nearest to the highest one so far.
///  - A block is wanted if it lies in the window, has not been accepted, and does not follow the last one.
///  - A wanted copy is accepted if no word is uncorrectable and it passes its block check, alone or combined
///    with earlier copies. Only an accepted short block is the last.
///  - With a block check, a payload that is cut short or too long is a damaged copy like any other.
///  - A copy that passes its check only with one bit of its number flipped is a damaged copy of that block.
///  - Unless the rollover was agreed, block 1 after 65535 means that the peer rolls over to 1. In a window it
///    could also mean that block 0 was lost, so the receiver must see it three times.
class BlockLedger {
public:
    enum class Vantage : std::uint8_t {
        Receiver, ///< sees exactly the packets that reach the receiver
        /// The sender or a capture, which may see more or fewer. It takes good blocks beyond the window too,
        /// and follows a rollover to 1 at first sight.
        Onlooker,
    };

    /// What is known of a payload beside its bytes.
    enum class Condition : std::uint8_t {
        Unknown,
        Clean,     ///< it has just been encoded, or decoded without a fault, so it need not be decoded
        Truncated, ///< a capture kept only its start
    };

    /// `agreed` is unset if the two ends have not said how they roll over.
    BlockLedger(BlockCodec codec, std::uint64_t window, std::optional<BlockNumbering> agreed,
                Vantage vantage);

    [[nodiscard]] BlockEntry enter(std::uint16_t number, ByteView payload, Condition condition = {});

    /// The block that a number on the wire means, as in an ACK or a NACK.
    std::uint64_t blockNumbered(std::uint16_t number) const;

    const BlockCodec& codec() const { return m_reader.codec(); }
    const BlockNumbering& numbering() const { return m_numbering; }
    /// Every block up to this one is accepted.
    std::uint64_t contiguous() const { return m_accepted.firstMissingFrom(1) - 1; }
    /// The highest block of which a copy has been seen.
    std::uint64_t highest() const { return m_highest; }
    std::optional<std::uint64_t> lastBlock() const { return m_last; }

private:
    /// False while it is too early to tell what the number means.
    bool followRollover(std::uint16_t number);
    bool isInWindow(std::uint64_t block) const;
    bool isWanted(std::uint64_t block) const;
    BlockReading decode(std::uint16_t number, ByteView payload, Condition condition);
    std::optional<std::uint64_t> trueBlockOf(std::uint16_t number, ByteView payload);
    /// Sets the fate, and corrects the block and the reading where it learns more.
    void judge(BlockEntry& entry, std::uint16_t number, ByteView payload, Condition condition);
    void accept(BlockEntry& entry, ByteView payload);

    BlockReader m_reader;
    std::uint64_t m_window;
    Vantage m_vantage;
    BlockNumbering m_numbering;
    bool m_rolloverSettled;
    unsigned m_sightingsOfOne = 0;
    RangeSet m_seen;
    RangeSet m_accepted;
    std::uint64_t m_highest = 0;
    std::uint64_t m_highestAccepted = 0;
    std::optional<std::uint64_t> m_last;
    Bytes m_data;
};

} // namespace bitmend
