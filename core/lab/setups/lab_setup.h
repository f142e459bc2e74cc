#pragma once

#include "core/lab/question.h"

namespace bitmend {

/// All that the user has chosen in the Lab. Text is UTF-8, and as typed.
struct LabSetup {
    std::string code = "hamming32";
    MessageForm form = MessageForm::Text;
    std::string message;
    Flips flips;
    std::size_t word = 0; ///< whose working is shown
    Viewpoint side = Viewpoint::Receiver;
    std::string noiseRate = "2%";
    std::string noiseSeed = "1";
    bool practice = false;
    std::string title;                 ///< of a lesson
    std::string note;                  ///< what a lesson tells the reader
    Task task = Task::Decode;          ///< what practice asks
    std::vector<Question> questions{}; ///< of a sheet, which practice goes through in order
    std::size_t question = 0;          ///< the one of them that is open

    /// Throws Error if the code or the message cannot be read.
    Experiment run() const;
    /// Drops whatever points past the end of `experiment`, which is what run() gave.
    void fitTo(const Experiment& experiment);
    void dropLesson();
    /// Whether the other has the same code, message and flips, so that a note on one holds for both.
    bool sameExperiment(const LabSetup& other) const;

    bool operator==(const LabSetup&) const = default;
};

/// The same message in another code, undamaged; in practice, a new question. The name may be a wrong one.
LabSetup withCode(LabSetup setup, std::string code);

/// The message rewritten in another form where nothing is lost by that. Text that already reads as
/// the new form, and a message that cannot be rewritten, stay as typed.
LabSetup withForm(LabSetup setup, MessageForm form);

/// The set-up with newly typed text. Bits are taken for bits and words for text, and a code that comes in any
/// size grows and shrinks with a message of one word.
LabSetup withMessage(LabSetup setup, std::string message);

/// The set-up with its code in the size that the message fills, if the code has such a size.
LabSetup withFittingCode(LabSetup setup);

/// Another way to take what was typed.
struct Offer {
    std::string reason; ///< a sentence
    std::string action; ///< a few words for a button
    LabSetup setup;
};

/// Text that would do as received words or as hex, bits that fit another code, or another convention.
std::optional<Offer> offerFor(const LabSetup& setup);

/// The set-up with seeded noise added to its flips, the worst word chosen, and the seed moved on by one
/// so that doing it again adds other noise. Throws Error for a rate or a seed that cannot be read.
LabSetup withNoise(LabSetup setup);

/// The next question of the set-up's sheet. Past the last, a new one that depends only on the code and the
/// seed, which moves on by one. Throws Error.
LabSetup withNewQuestion(LabSetup setup);

constexpr std::size_t maxSheetQuestions = 100;

/// A sheet of seeded questions, open at the first. Throws Error.
LabSetup questionSheet(const std::string& title, const std::string& code, std::size_t count,
                       std::uint64_t seed);

/// The set-up open at one of its sheet's questions.
LabSetup atQuestion(LabSetup setup, std::size_t question);

} // namespace bitmend
