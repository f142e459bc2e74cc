#pragma once

#include "core/base/error.h"

#include <QLineEdit>

#include <optional>

// Reads text fields as people type them. A reader that fails puts the cursor in the field and throws an
// Error that names it.
namespace bitmend {

[[noreturn]] void refuseField(QLineEdit* field, const std::string& cause);

/// What `read` makes of the field's text; it may throw Error.
template <typename Read>
auto readField(QLineEdit* field, Read read) {
    try {
        return read(field->text().trimmed());
    } catch (const Error& failure) {
        refuseField(field, failure.what());
    }
}

/// Throws Error if the text is no whole number, or one outside the range.
std::uint64_t wholeNumberWithin(const QString& text, std::uint64_t min, std::uint64_t max);

/// Unset if the field is empty or disabled.
std::optional<std::uint64_t> wholeField(QLineEdit* field, std::uint64_t min = 0,
                                        std::uint64_t max = std::numeric_limits<std::uint64_t>::max());

/// A rate as typedRate() reads it.
double rateField(QLineEdit* field);

/// A path as typed, or as pasted from a shell or a file manager.
QString typedFilePath(const QString& text);
/// The field's typedFilePath(). An empty field is refused with `advice`.
QString pathField(QLineEdit* field, const std::string& advice);

} // namespace bitmend
