#include "ui/common/form_rows.h"

#include "ui/common/controls.h"
#include "ui/common/labels.h"
#include "ui/common/page_layout.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QPushButton>

namespace bitmend {

QLineEdit* addField(QFormLayout* form, const QString& label, const QString& objectName,
                    const QString& placeholder) {
    QLineEdit* field = textField(QString(label).remove('&'));
    field->setObjectName(objectName);
    field->setPlaceholderText(placeholder);
    form->addRow(label, field);
    return field;
}

QLineEdit* addPathField(QFormLayout* form, const QString& label, const std::function<void()>& pick) {
    QLineEdit* field = textField(label);
    QPushButton* button = actionButton(QLineEdit::tr("Pick…"), field, pick);
    button->setAccessibleName(QLineEdit::tr("Pick the %1").arg(label.toLower()));
    auto* row = new QHBoxLayout;
    row->addWidget(field, 1);
    row->addWidget(button);
    form->addRow(label, row);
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
    QComboBox* box = choiceField(QString(label).remove('&'), choices);
    box->setObjectName(objectName);
    form->addRow(label, box);
    return box;
}

void addHeading(QFormLayout* form, const QString& text) {
    QLabel* heading = plainLabel(text, LabelStyle::Heading);
    heading->setContentsMargins(0, form->rowCount() == 0 ? 0 : pageSpacing, 0, 0);
    form->addRow(heading);
}

} // namespace bitmend
