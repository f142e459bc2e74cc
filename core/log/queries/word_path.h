#pragma once

#include "core/log/index/transfer_log.h"

namespace bitmend {

/// One word's way from the wire into the file.
struct WordPath {
    /// A byte of the file that the word has a share in. Only the first and the last can be shared with a
    /// neighbour.
    struct Share {
        std::uint64_t offset = 0;
        std::size_t bits = 0;   ///< how many of the word's data bits it takes, in their order
        std::uint8_t value = 0; ///< the whole byte, as decoded from this packet
        bool padding = false;   ///< no part of the file
        bool check = false;     ///< a byte of the block check
    };

    std::uint64_t record = 0;
    Bytes wire; ///< the bytes that the word lies in, once any interleaving is undone
    std::optional<std::size_t> repairedByte; ///< among those
    /// If interleaved: the bit of the payload that each of the word's bits, from the left, travelled as.
    std::vector<std::size_t> wireBits;
    BitOrder order = BitOrder::LowFirst; ///< in which the code takes a byte's bits
    std::string received;                ///< "0x894b0188", or in bits for a word of another length
    std::string repaired;
    Verdict verdict = Verdict::Clean;
    Bits data;
    std::vector<Share> shares;
    bool kept = false;           ///< the file was made from this copy of the block
    unsigned copiesCombined = 0; ///< if not 0, it was made from this copy and others
};

/// `word` counts all of the transfer's words from 0. Reads from the disk. Throws Error.
std::optional<WordPath> pathOfWord(const TransferLog& log, std::uint64_t word);

/// The word that carries the first bit of a byte of the file, in the copy that was kept. Reads only the
/// index.
std::optional<std::uint64_t> wordOfFileByte(const TransferLog& log, std::uint64_t offset);

} // namespace bitmend
