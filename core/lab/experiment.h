#pragma once

#include "core/codes/word_outcome.h"

#include <set>

// One message's way through a code and a channel: everything that the Lab shows.
namespace bitmend {

/// What the typed text stands for.
enum class MessageForm : std::uint8_t {
    Text,
    Bits,
    Hex,
    Received, ///< words as they arrived; what was sent is unknown
};

/// Flipped bits, counted from 0 through all the words as they are written.
using Flips = std::set<std::size_t>;

/// One word at its three stages.
struct WordJourney {
    std::size_t firstBit = 0;       ///< in the counting of Flips
    Bits sent;                      ///< or as typed, where what was sent is unknown
    std::vector<std::size_t> flips; ///< indices within the word
    WordExplanation received;
    Bits repaired;
    WordOutcome outcome = WordOutcome::Intact; ///< the decoder's own verdict, where what was sent is unknown
};

struct Experiment {
    CodePtr code;
    bool sentKnown = true;
    std::vector<WordJourney> words;
    Bits data;           ///< of the message; as decoded, where what was sent is unknown
    std::string reading; ///< a sentence on how the typed text became words
    std::string output;  ///< the message that comes out, in the form typed and safe to show
    bool outputMatches = true;
    bool repairs = true; ///< false if the code only detects damage

    std::size_t bitCount() const;
    /// The word that holds a bit, which must be below bitCount().
    std::size_t wordOfBit(std::size_t bit) const;
    /// The first of the words with the worst outcome.
    std::size_t worstWord() const;
    /// "Word 2", "Frame 1".
    std::string wordTitle(std::size_t word) const;
    /// One plain sentence on what happened to a word, and why.
    std::string sentence(std::size_t word) const;
    /// "2 clean, 1 corrected".
    std::string tally() const;
    /// The working on one word, with cells' bits in the counting of Flips. With `neighbours`, a code of
    /// grids shows its other frames too, finished.
    Worksheet worksheet(std::size_t word, Viewpoint side, bool neighbours) const;
};

/// Encodes the message, flips the bits and decodes. An empty message gives no words, and flips past the
/// end play no part. Throws Error for text that cannot be read or holds more than mostMessageBits.
Experiment runExperiment(CodePtr code, MessageForm form, std::string_view message, const Flips& flips);

} // namespace bitmend
