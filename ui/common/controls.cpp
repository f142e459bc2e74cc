#include "ui/common/controls.h"

#include "ui/common/labels.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace bitmend {
namespace {

class ShortField : public QLineEdit {
public:
    explicit ShortField(int characters) : m_characters(characters) {
        setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    }

    QSize sizeHint() const override {
        return {fontMetrics().horizontalAdvance('0') * (m_characters + 1), QLineEdit::sizeHint().height()};
    }

    QSize minimumSizeHint() const override { return sizeHint(); }

private:
    int m_characters;
};

} // namespace

QLineEdit* textField(const QString& name, const QString& text, int characters) {
    QLineEdit* field = characters == 0 ? new QLineEdit : new ShortField(characters);
    field->setAccessibleName(name);
    field->setObjectName(name);
    field->setMaxLength(std::numeric_limits<int>::max());
    field->setText(text);
    return field;
}

QComboBox* choiceField(const QString& name, const QStringList& choices) {
    auto* field = new QComboBox;
    field->setAccessibleName(name);
    field->setObjectName(name);
    field->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    field->addItems(choices);
    field->setMaxVisibleItems(std::max(field->count(), field->maxVisibleItems()));
    return field;
}

QComboBox* stretchingChoice(const QString& name, const QString& objectName, int letters) {
    QComboBox* box = choiceField(name, {});
    box->setObjectName(objectName);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(letters);
    return box;
}

QLineEdit* makeTypeable(QComboBox* box, const QString& placeholder) {
    box->setEditable(true);
    box->setInsertPolicy(QComboBox::NoInsert);
    box->setCompleter(nullptr); // it would turn "fw" into an earlier "fw.old"
    box->lineEdit()->setAccessibleName(box->accessibleName());
    box->lineEdit()->setPlaceholderText(placeholder);
    return box->lineEdit();
}

QPushButton* actionButton(const QString& text, QObject* owner, const std::function<void()>& action) {
    auto* button = new QPushButton(text);
    button->setAutoDefault(false);
    QObject::connect(button, &QPushButton::clicked, owner, action);
    return button;
}

void addLabelled(QBoxLayout* row, const QString& label, QWidget* field, int stretch) {
    QLabel* caption = plainLabel(label, LabelStyle::Muted);
    caption->setBuddy(field);
    row->addWidget(caption);
    row->addWidget(field, stretch);
}

} // namespace bitmend
