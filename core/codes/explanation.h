#pragma once

#include "core/codes/verdict.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace bitmend {

/// Bits in the order that they are written, left to right; each element is 0 or 1.
using Bits = std::vector<std::uint8_t>;

enum class BitRole : std::uint8_t { Data, Check, OverallParity };

/// One place in a word.
struct BitPlace {
    BitRole role = BitRole::Data;
    std::string label; ///< what the code calls the place, such as "12"
};

/// One parity check, as worked on a received word.
struct Check {
    std::string name;                ///< such as "P4"
    std::vector<std::size_t> covers; ///< indices into the word, ascending, the check's own bit among them
    bool fails = false;
};

/// What a decoder does with one word. Bits are indexed from the left, from 0.
struct WordDiagnosis {
    Verdict verdict = Verdict::Clean;
    /// Set exactly when the verdict is Corrected: the repaired bit, or the first of several.
    std::optional<std::size_t> repairedBit;
    /// Every repaired bit, ascending. A code that repairs only one need not set it, so read repairs().
    std::vector<std::size_t> repairedBits =
        repairedBit ? std::vector{*repairedBit} : std::vector<std::size_t>();

    /// The diagnosis that flips these bits, which must ascend. With none, the word is clean.
    static WordDiagnosis repairing(std::vector<std::size_t> bits);

    /// The bits that the decoder flips, ascending, whichever member the code has set.
    [[nodiscard]] std::span<const std::size_t> repairs() const;
};

/// One stage of a decoder's work that is not a parity check, such as finding an error locator.
struct Finding {
    std::string name;
    std::string value;
};

/// A code's account of one received word, as plain data. Every index counts from the left, from 0.
struct WordExplanation {
    std::vector<BitPlace> places;
    Bits received;
    std::vector<Check> checks;
    std::string syndrome; ///< short, as the code's users write it: "12", "0010"
    Verdict verdict = Verdict::Clean;
    std::optional<std::size_t> repairedBit;  ///< as in WordDiagnosis
    Bits data;                               ///< the data bits after repair; as received where there is none
    std::string summary;                     ///< a plain sentence or two on what the checks say
    std::vector<std::size_t> repairedBits{}; ///< as in WordDiagnosis
    std::size_t symbolBits = 1;              ///< as in CodeShape
    std::vector<Finding> findings{};         ///< a code of larger symbols gives these in place of checks
    bool lowBitFirst = false;                ///< each eight bits, as written, are a byte from its low bit

    /// The bits that the decoder flips, ascending, whichever member the code has set.
    [[nodiscard]] std::span<const std::size_t> repairs() const;
    [[nodiscard]] bool isRepaired(std::size_t bit) const;
};

} // namespace bitmend
