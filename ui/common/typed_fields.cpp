#include "ui/common/typed_fields.h"

#include "core/system/qt_bytes.h"
#include "core/system/typed_number.h"
#include "ui/common/card.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>

namespace bitmend {

QLineEdit* addField(QFormLayout* form, const QString& label, const QString& objectName,
                    const QString& placeholder) {
    auto* field = new QLineEdit;
    field->setObjectName(objectName);
    field->setAccessibleName(QString(label).remove('&'));
    field->setPlaceholderText(placeholder);
    form->addRow(label, field);
    return field;
}

QCheckBox* addSwitch(QFormLayout* form, const QString& text, const QString& objectName) {
    auto* box = new QCheckBox(text);
    box->setObjectName(objectName);
    form->addRow(QString(), box);
    return box;
}

QComboBox* addChoice(QFormLayout* form, const QString& label, const QString& objectName,
                     const QStringList& choices) {
    auto* box = new QComboBox;
    box->setObjectName(objectName);
    box->setAccessibleName(QString(label).remove('&'));
    box->addItems(choices);
    form->addRow(label, box);
    return box;
}

void addHeading(QFormLayout* form, const QString& text) {
    QLabel* heading = plainLabel(text, LabelStyle::Heading);
    heading->setContentsMargins(0, form->rowCount() == 0 ? 0 : pageSpacing, 0, 0);
    form->addRow(heading);
}

void refuseField(QLineEdit* field, const std::string& cause) {
    field->setFocus();
    field->selectAll();
    throw Error(field->accessibleName().toStdString() + ": " + cause);
}

std::optional<std::uint64_t> wholeField(QLineEdit* field, std::uint64_t least, std::uint64_t most) {
    if (!field->isEnabled() || field->text().trimmed().isEmpty()) {
        return std::nullopt;
    }
    const std::optional<std::uint64_t> number = typedWholeNumber(field->text());
    if (!number) {
        refuseField(field, quotedName(field->text()) + " is not a whole number");
    }
    if (*number < least || *number > most) {
        refuseField(field, "type a number from " + grouped(least) + " to " + grouped(most));
    }
    return number;
}

} // namespace bitmend
