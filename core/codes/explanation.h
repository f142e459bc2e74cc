#pragma once

#include "core/codes/verdict.h"

#include <optional>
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

/// A code's account of one received word, as plain data. Every index counts from the left, from 0.
struct WordExplanation {
    std::vector<BitPlace> places;
    Bits received;
    std::vector<Check> checks;
    std::string syndrome; ///< short, as the code's users write it: "12", "0010"
    Verdict verdict = Verdict::Clean;
    std::optional<std::size_t> repairedBit;
    Bits data;           ///< the data bits after repair; as received where there is none
    std::string summary; ///< a plain sentence or two on what the checks say
};

} // namespace bitmend
