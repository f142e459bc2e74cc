#pragma once

#include <cstdint>
#include <string>

// Reading what people type. All text is UTF-8, and every failure is an Error that points at the place.
namespace bitmend {

/// The bytes of white space that start the text, of one character; 0 if there is none.
/// No-break spaces and byte-order marks count, since they come along when text is pasted.
std::size_t spaceAtStart(std::string_view text);

std::string_view trimmedText(std::string_view text);

/// Throws an Error such as: "2" is not a bit (character 4: 101»2«1). `offset` is in bytes.
[[noreturn]] void refuseTyped(std::string_view text, std::size_t offset, const std::string& problem);

/// The character at `offset`, in quotes.
std::string quotedCharacter(std::string_view text, std::size_t offset);

/// A whole number from 1 to `most`. `what` names it in a message.
std::size_t typedCount(std::string_view text, const std::string& what, std::size_t most);

/// A whole number from `min` to `max`.
std::size_t typedNumber(std::string_view text, const std::string& what, std::size_t min, std::size_t max);

/// A probability from 0 to 1: "1e-3", "0.001", "0,001", "0.1%", "1/1000" or "10^-3".
double typedRate(std::string_view text);

/// A rate to three digits, as typedRate() reads it: "0.0125", "3.16e-05".
std::string rateText(double rate);

} // namespace bitmend
