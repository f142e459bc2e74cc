#pragma once

#include <QString>

#include <cstdint>
#include <optional>

namespace bitmend {

/// A whole number as people type it: "2040", "2,040", "2_040", "2 040", "0x7f8". A leading 0 is not octal.
std::optional<std::uint64_t> typedWholeNumber(const QString& text);

/// Seconds as people type them: "2", "0.5", "0,5", "2s", "250 ms".
std::optional<double> typedSeconds(const QString& text);

} // namespace bitmend
