#pragma once

#include "core/log/index/transfer_log.h"

namespace bitmend {

/// One word's way from the wire into the file.
struct WordPath {
    /// What a decoded byte of a packet is.
    enum class Role : std::uint8_t {
        File,
        Padding,
        Check, ///< of the packet's CRC
        Field, ///< of a stream's header, or of the SHA-256 that ends it
    };

    /// A decoded byte that the word has a share in. Only the first and the last can be shared with a
    /// neighbour.
    struct Share {
        std::uint64_t offset = 0; ///< in the file, if it is a byte of the file
        std::size_t bits = 0;     ///< how many of the word's data bits it takes, in their order
        std::uint8_t value = 0;   ///< the whole byte, as decoded from this packet
        Role role = Role::File;
    };

    std::uint64_t record = 0;
    Bytes wire; ///< the bytes that the word lies in, once any interleaving is undone
    std::vector<std::size_t> repairedBytes; ///< among those, ascending
    /// If interleaved: the bit of the payload that each of the word's bits, from the left, travelled as.
    std::vector<std::size_t> wireBits;
    BitOrder order = BitOrder::LowFirst; ///< in which the code takes a byte's bits
    std::string received;                ///< "0x894b0188", or in bits for a binary word of another length
    std::string repaired;
    Verdict verdict = Verdict::Clean;
    Bits data;
    std::vector<Share> shares;
    bool kept = false;           ///< the file was made from this copy of the block
    unsigned copiesCombined = 0; ///< if not 0, it was made from this copy and others

    /// The first of the file's bytes that the word has a share in, and the one after the last. Equal if there
    /// are none.
    std::pair<std::uint64_t, std::uint64_t> fileBytes() const;
};

/// `word` counts all of the transfer's words from 0. Reads from the disk. Throws Error.
std::optional<WordPath> pathOfWord(const TransferLog& log, std::uint64_t word);

/// The word that carries the first bit of a byte of the file, in the copy that was kept. Reads only the
/// index.
std::optional<std::uint64_t> wordOfFileByte(const TransferLog& log, std::uint64_t offset);

} // namespace bitmend
