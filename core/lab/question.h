#pragma once

#include "core/lab/experiment.h"

// Practice questions: what is asked about one word, and how a reply is marked.
namespace bitmend {

enum class Task : std::uint8_t {
    Decode, ///< give the syndrome or the remainder and, if the code repairs, the bit to flip
    Encode, ///< give the word or, for a CRC, the remainder that is appended
    Judge,  ///< accept or reject
};

/// One word of a code, and what is asked about it.
struct Question {
    Task task = Task::Decode;
    std::string data; ///< as bits
    Flips flips;

    bool operator==(const Question&) const = default;
};

/// A question that suits the code, with up to two flips. It depends only on the code and the seed.
Question randomQuestion(const Code& code, std::uint64_t seed);

/// So many questions, all different as far as the code has enough.
std::vector<Question> randomQuestions(const Code& code, std::uint64_t seed, std::size_t count);

/// A task set on one word of an experiment, which must outlive it.
class Exercise {
public:
    Exercise(const Experiment& experiment, std::size_t word, Task task);

    /// The question as a sentence or two. It quotes the data to encode, but not a received word.
    std::string prompt() const;
    /// What the reply is called: "syndrome", "remainder", "word" or "verdict".
    std::string replyName() const;
    /// Whether the reply has a second part, which names the bit to flip.
    bool asksForBit() const;
    /// The right reply, in a sentence.
    std::string answer() const;

    struct Mark {
        bool right = false;
        std::string comment; ///< for a wrong reply, a hint at the first check that went wrong
    };

    /// Throws Error for a reply that is missing or cannot be read.
    Mark mark(std::string_view reply, std::string_view bit) const;

private:
    bool divides() const;
    Mark markEncoding(std::string_view reply) const;
    Mark markVerdict(std::string_view reply) const;
    std::string syndromeHint(std::string_view reply) const;
    std::string checkHint(const Check& check, const Bits& word) const;
    std::string divisionHint(Viewpoint side, std::string_view right, std::string_view given) const;

    const Code& m_code;
    const WordJourney& m_word;
    bool m_repairs;
    Task m_task;
};

} // namespace bitmend
