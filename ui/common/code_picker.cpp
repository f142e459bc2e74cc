#include "ui/common/code_picker.h"

#include "core/base/error.h"
#include "core/codes/catalogue.h"
#include "core/system/qt_bytes.h"
#include "ui/common/controls.h"

#include <QBoxLayout>
#include <QComboBox>

namespace bitmend {
namespace {

QStringList kindTitles() {
    QStringList titles;
    for (const CodeKind& kind : codeCatalogue()) {
        titles << qtText(kind.title);
    }
    return titles;
}

QWidget* settingField(const CodeSetting& setting, const std::string& value, QObject* owner,
                      const std::function<void(const QString&)>& edited) {
    if (setting.choices.empty()) {
        QLineEdit* field = textField(qtText(setting.label), qtText(value), setting.characters);
        QObject::connect(field, &QLineEdit::textEdited, owner, edited);
        return field;
    }
    QStringList choices;
    for (const std::string& choice : setting.choices) {
        choices << qtText(choice);
    }
    QComboBox* field = choiceField(qtText(setting.label), choices);
    field->setCurrentText(qtText(value));
    QObject::connect(field, &QComboBox::textActivated, owner, edited);
    return field;
}

} // namespace

CodePicker::CodePicker(QWidget* parent)
    : QWidget(parent), m_row(new QHBoxLayout(this)), m_kinds(choiceField(tr("Code"), kindTitles())) {
    m_row->setContentsMargins({});
    m_row->addWidget(m_kinds);
    setFocusProxy(m_kinds);
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
    showSettings(codeCatalogue().front().usual());
    connect(m_kinds, &QComboBox::currentIndexChanged, this, [this](int index) {
        showSettings(codeCatalogue()[index].usual());
        emit edited(true);
    });
}

std::string CodePicker::codeName() const {
    return CodeChoice{&codeCatalogue()[m_kinds->currentIndex()], m_values}.name();
}

void CodePicker::setCodeName(const std::string& name) {
    if (name == codeName()) {
        return;
    }
    try {
        const CodeChoice choice = parseCodeName(name);
        const QSignalBlocker quiet(m_kinds);
        m_kinds->setCurrentIndex(static_cast<int>(choice.kind - codeCatalogue().data()));
        showSettings(choice);
    } catch (const Error&) {
        return; // whoever makes the code reports why
    }
}

void CodePicker::showSettings(const CodeChoice& choice) {
    if (m_settings != nullptr) { // one of its fields may be the cause of this call
        m_settings->hide();
        m_settings->setParent(nullptr);
        m_settings->deleteLater();
    }
    m_settings = new QWidget(this);
    m_values = choice.values;
    auto* row = new QHBoxLayout(m_settings);
    row->setContentsMargins({});
    QWidget* previous = m_kinds;
    for (std::size_t i = 0; i < m_values.size(); ++i) {
        const CodeSetting& setting = choice.kind->settings[i];
        QWidget* field = settingField(setting, m_values[i], this, [this, i](const QString& text) {
            m_values[i] = text.toStdString();
            emit edited(false);
        });
        addLabelled(row, qtText(setting.label), field);
        setTabOrder(std::exchange(previous, field), field);
    }
    m_row->addWidget(m_settings);
    m_settings->setVisible(!m_values.empty());
}

} // namespace bitmend
