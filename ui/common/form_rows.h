#pragma once

#include <QStringList>

#include <functional>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLineEdit;

// Each adds one row to a form. An & in a label marks the key that moves to the field.
namespace bitmend {

/// `placeholder` says what holds while the field is empty.
QLineEdit* addField(QFormLayout* form, const QString& label, const QString& objectName,
                    const QString& placeholder);
/// A field for a path, with a button that runs `pick`.
QLineEdit* addPathField(QFormLayout* form, const QString& label, const std::function<void()>& pick);
QCheckBox* addSwitch(QFormLayout* form, const QString& text, const QString& objectName);
QComboBox* addChoice(QFormLayout* form, const QString& label, const QString& objectName,
                     const QStringList& choices);
void addHeading(QFormLayout* form, const QString& text);

} // namespace bitmend
