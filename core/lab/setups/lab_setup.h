#pragma once

#include "core/lab/experiment.h"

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
    std::string title; ///< of a lesson
    std::string note;  ///< what a lesson tells the reader

    /// Throws Error if the code or the message cannot be read.
    Experiment run() const;
    /// Drops whatever points past the end of `experiment`, which is what run() gave.
    void fitTo(const Experiment& experiment);
    void dropLesson();

    bool operator==(const LabSetup&) const = default;
};

/// The same message in another code, undamaged; in practice, a new question. The name may be a wrong one.
LabSetup withCode(LabSetup setup, std::string code);

/// The message rewritten in another form where nothing is lost by that. Text that already reads as
/// the new form, and a message that cannot be rewritten, stay as typed.
LabSetup withForm(LabSetup setup, MessageForm form);

/// For text that would also do as received words, as when one is pasted from a handout: the set-up that
/// decodes it. Bits that are no word of the set-up's code get the Hamming code of their length, also when
/// they were typed as a received word.
std::optional<LabSetup> asReceivedWord(LabSetup setup);

/// The set-up with seeded noise added to its flips, the worst word chosen, and the seed moved on by one
/// so that doing it again adds other noise. Throws Error for a rate or a seed that cannot be read.
LabSetup withNoise(LabSetup setup);

/// A practice question in the set-up's code: one word of random data with up to two flips, mostly one.
/// It depends only on the code and the seed, which moves on by one. Throws Error.
LabSetup withNewQuestion(LabSetup setup);

} // namespace bitmend
