#pragma once

#include "core/lab/experiment.h"

namespace bitmend {

/// Whether most of the text's characters are 0 and 1, so that any other is a slip to be pointed at.
bool looksLikeBits(std::string_view text);

/// What typed data stands for when nobody has said: bits or symbols, hex bytes, or else text.
/// Throws Error where bits and hex bytes are equally likely.
MessageForm likelyForm(const Code& code, std::string_view text);

/// The encoding of typed data as lines of text for a fixed-width font. Each word's working ends with a line
/// "word: BITS". Throws Error for data that cannot be read.
std::string senderReport(const CodePtr& code, MessageForm form, std::string_view data);

} // namespace bitmend
