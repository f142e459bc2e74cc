#pragma once

#include "core/codes/code.h"

namespace bitmend {

/// The most bits that a typed message may hold. Typed words may be as many as carry such a message.
constexpr std::size_t mostMessageBits = 2048;
/// The most bytes of text that are read at all.
constexpr std::size_t mostTypedBytes = 32768;

/// Received words, and how the text was understood.
struct TypedWords {
    std::vector<Bits> words;
    std::string reading; ///< a sentence that names the order assumed
};

/// One or more words of the code: bits as the code writes them, a hex number for each word, or the
/// bytes of the wire. Throws Error where the text is wrong, too long, or could be read in two ways.
TypedWords typedWords(const Code& code, std::string_view text);

/// Throws Error if the text is longer than mostTypedBytes.
void requireTypedSize(std::string_view text);

} // namespace bitmend
