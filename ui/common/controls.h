#pragma once

#include <QLineEdit>

class QBoxLayout;
class QComboBox;
class QPushButton;

// Small parts for rows of controls. `name` is what a screen reader, a message and a test call the field.
namespace bitmend {

/// A field about `characters` wide at any zoom, or as wide as there is room for with 0.
/// It never cuts pasted text short, so that whoever reads it can refuse what is too long.
QLineEdit* textField(const QString& name, const QString& text = {}, int characters = 0);

QComboBox* choiceField(const QString& name, const QStringList& choices);

/// An empty list that is at least `letters` wide, however long its entries are, and takes what room there is.
QComboBox* stretchingChoice(const QString& name, const QString& objectName, int letters);

/// Lets the user type what the list lacks, and returns the field for that.
QLineEdit* makeTypeable(QComboBox* box, const QString& placeholder);

/// A button that runs `action` for as long as `owner` lives.
QPushButton* actionButton(const QString& text, QObject* owner, const std::function<void()>& action);

/// Adds a label, whose & marks the key that moves to the field, and then the field.
void addLabelled(QBoxLayout* row, const QString& label, QWidget* field, int stretch = 0);

} // namespace bitmend
