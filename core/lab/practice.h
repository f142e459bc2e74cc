#pragma once

#include "core/codes/code.h"

namespace bitmend {

/// A student's reply, marked.
struct Marking {
    bool syndromeRight = false;
    bool bitRight = false;
    std::string comment; ///< says which part is wrong, without giving the answer away

    bool right() const { return syndromeRight && bitRight; }
};

/// Marks a reply to "what is the syndrome, and which bit does the decoder flip?". The bit is named as the
/// code labels it, or is "none". Case, spaces and words such as "position" or "row" play no part.
/// Throws Error if a part is missing.
Marking markReply(const Code& code, const WordExplanation& word, std::string_view syndrome,
                  std::string_view bit);

} // namespace bitmend
