#pragma once

#include "core/log/transfer_log.h"

namespace bitmend {

/// One word's way from the wire into the file.
struct WordPath {
    /// A byte of the file that the word has a share in. Only the first and the last can be shared with a
    /// neighbour.
    struct Share {
        std::uint64_t offset = 0;
        std::size_t bits = 0;   ///< how many of the word's data bits it takes, in their order
        std::uint8_t value = 0; ///< the whole byte, as decoded from this packet
        bool padding = false;
    };

    std::uint64_t record = 0;
    std::array<std::uint8_t, hamming32::wordBytes> wire{};
    std::uint32_t received = 0;
    std::uint32_t repaired = 0;
    Verdict verdict = Verdict::Clean;
    Bits data;
    std::vector<Share> shares;
    bool kept = false; ///< the file was made from this copy of the block
};

/// `word` counts all of the transfer's words from 0. Reads from the disk. Throws Error.
std::optional<WordPath> pathOfWord(const TransferLog& log, std::uint64_t word);

/// The word that carries the first bit of a byte of the file, in the copy that was kept. Reads only the
/// index.
std::optional<std::uint64_t> wordOfFileByte(const TransferLog& log, std::uint64_t offset);

} // namespace bitmend
