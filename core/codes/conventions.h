#pragma once

#include "core/codes/code.h"

// Books differ in how they number, order and arrange a word's bits. These find the code that a writer meant.
namespace bitmend {

/// The lengths of the groups in a text of nothing but bits and separators. Empty for any other text.
std::vector<std::size_t> bitGroups(std::string_view text);

/// Whether the name is that of a Hamming or SECDED code of any size. It may be a wrong name.
bool hasConventions(const std::string& codeName);

/// `codeName` with the numbering, parity and layout of `example`, as far as both have those settings.
std::string inConventionOf(const std::string& codeName, const std::string& example);

/// The Hamming or SECDED code whose words have so many bits, at least 3, in the convention of `example`.
std::string hammingCodeOfLength(std::size_t wordBits, const std::string& example);

enum class TypedAs : std::uint8_t { Data, Word };

/// The same kind of code in the size that the text fills exactly, if the kind has such a size.
std::optional<std::string> sizedFor(const std::string& codeName, std::string_view text, TypedAs typed);

/// A code in which the text makes better sense.
struct OtherReading {
    CodePtr code;
    std::string reason; ///< a sentence that ends with the code's title
};

/// Looks for a convention in which damaged words are clean, and for a grid whose rows are the typed groups.
std::optional<OtherReading> otherReading(const Code& code, std::string_view text, TypedAs typed);

} // namespace bitmend
