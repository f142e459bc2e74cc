#pragma once

#include "core/lab/setups/lab_setup.h"

namespace bitmend {

/// What must not be shown yet, because a student or a later step is to work it out.
enum class Withheld : std::uint8_t {
    Nothing,
    Verdict,   ///< all but the word as received
    CheckBits, ///< all but the data
};

/// What the Lab shows at one moment. The window and the figures both draw this.
struct LabScene {
    LabSetup setup;
    Experiment experiment;           ///< it has no words while the message is empty or cannot be read
    bool revealed = false;           ///< the answer to a practice question is out
    std::optional<std::size_t> step; ///< of the working, while that has not reached its end

    /// Practice is on and the answer is not out yet.
    bool concealed() const { return setup.practice && !revealed; }
    Viewpoint side() const;
    Withheld withheld() const;
    /// Of a concealed question, only the first step.
    Worksheet worksheet() const;
    /// Whether caption() is the verdict on the word.
    bool concludes() const;
    /// The sentence under the working, which is what worksheet() gave.
    std::string caption(const Worksheet& sheet) const;
};

} // namespace bitmend
