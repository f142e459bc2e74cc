#pragma once

#include "core/base/error.h"

#include <QLineEdit>

#include <optional>

class QCheckBox;
class QComboBox;
class QFormLayout;

// Text fields that take values as people type them. A reader that fails puts the cursor in the field and
// throws an Error that names it.
namespace bitmend {

/// Adds a labelled field. `placeholder` says what holds while it is empty.
QLineEdit* addField(QFormLayout* form, const QString& label, const QString& objectName,
                    const QString& placeholder);

QCheckBox* addSwitch(QFormLayout* form, const QString& text, const QString& objectName);

QComboBox* addChoice(QFormLayout* form, const QString& label, const QString& objectName,
                     const QStringList& choices);
void addHeading(QFormLayout* form, const QString& text);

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

/// The same, but unset if the field is empty.
template <typename Read>
auto readFilledField(QLineEdit* field, Read read) {
    return field->text().trimmed().isEmpty() ? std::nullopt : std::optional(readField(field, read));
}

/// Unset if the field is empty or disabled.
std::optional<std::uint64_t> wholeField(QLineEdit* field, std::uint64_t least = 0,
                                        std::uint64_t most = std::numeric_limits<std::uint64_t>::max());

} // namespace bitmend
