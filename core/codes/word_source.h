#pragma once

#include "core/codes/explanation.h"

#include <algorithm>

namespace bitmend {

/// Which words to show.
struct WordFilter {
    bool clean = true;
    bool corrected = true;
    bool uncorrectable = true;
    /// Only words repaired at this index from the left. The three flags then play no part.
    std::optional<std::size_t> repairedBit;

    static WordFilter damaged() { return {.clean = false}; }

    bool passes(const WordDiagnosis& word) const {
        if (repairedBit) {
            return std::ranges::binary_search(word.repairs(), *repairedBit);
        }
        return (word.verdict == Verdict::Clean && clean) ||
               (word.verdict == Verdict::Corrected && corrected) ||
               (word.verdict == Verdict::Uncorrectable && uncorrectable);
    }

    /// For a word with at most one repaired bit.
    bool passes(Verdict verdict, std::optional<std::size_t> repaired) const {
        return passes({verdict, repaired});
    }

    /// How many of the counted words pass by their verdicts alone.
    std::uint64_t countIn(const VerdictCounts& counts) const {
        return (clean ? counts.clean : 0) + (corrected ? counts.corrected : 0) +
               (uncorrectable ? counts.uncorrectable : 0);
    }

    bool operator==(const WordFilter&) const = default;
};

/// What later packets showed about a word.
enum class Hindsight : std::uint8_t {
    None,
    Fooled,  ///< the decoder passed it, but it is not what was sent
    Rescued, ///< it is uncorrectable, and was made good from other copies
};

/// One word of a WordSource.
struct WordRow {
    std::uint64_t index = 0;  ///< among all of the source's words, from 0
    std::string label;        ///< short, for the grid's margin: "4:17"
    std::string title;        ///< "Word 17 of block 4"
    bool startsGroup = false; ///< the first word of a packet, say
    WordExplanation word;
    Hindsight hindsight = Hindsight::None;
    std::string codeName{}; ///< as makeCode() takes it; it may differ from word to word
};

/// Received words, however many, read on demand. Any thread may call it, and a call may wait on the disk.
/// Words keep their indices; a live source only gains more. Throws Error.
class WordSource {
public:
    virtual ~WordSource() = default;

    /// How many of the first `end` words pass the filter. `end` may lie past the last word.
    virtual std::uint64_t countBefore(std::uint64_t end, const WordFilter& filter) const = 0;

    /// Up to `count` of the words that pass, after skipping `skip` of them.
    virtual std::vector<WordRow> rows(const WordFilter& filter, std::uint64_t skip,
                                      std::size_t count) const = 0;
};

} // namespace bitmend
