#include "ui/common/bound_form.h"

#include "ui/common/controls.h"
#include "ui/common/form_rows.h"
#include "ui/common/typed_fields.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>

namespace bitmend {

void BoundForm::addHeading(const QString& text) {
    bitmend::addHeading(m_layout, text);
    bind({}, {});
}

QCheckBox* BoundForm::addSwitch(const Row& row, bool& value) {
    QCheckBox* box = bitmend::addSwitch(m_layout, row.label, row.name);
    box->setToolTip(row.hint);
    QObject::connect(box, &QCheckBox::toggled, box, [this, &value](bool checked) {
        value = checked;
        hideWhatDoesNotApply();
    });
    bind(row.applies, [box, &value] { box->setChecked(value); });
    return box;
}

QComboBox* BoundForm::addChoice(const Row& row, const QStringList& choices, const std::function<int()>& get,
                                const std::function<void(int)>& set) {
    QComboBox* box = bitmend::addChoice(m_layout, row.label, row.name, choices);
    box->setToolTip(row.hint);
    QObject::connect(box, &QComboBox::activated, box, [this, set](int index) {
        set(index);
        hideWhatDoesNotApply();
    });
    bind(row.applies, [box, get] { box->setCurrentIndex(get()); });
    return box;
}

QLineEdit* BoundForm::addText(const Row& row, const std::function<QString()>& get,
                              const std::function<void(const QString&)>& set,
                              const QStringList& suggestions) {
    QLineEdit* field =
        suggestions.isEmpty()
            ? addField(m_layout, row.label, row.name, row.hint)
            : makeTypeable(bitmend::addChoice(m_layout, row.label, row.name, suggestions), row.hint);
    bind(
        row.applies, [field, get] { field->setText(get()); }, [field, set] { readField(field, set); });
    return field;
}

QLineEdit* BoundForm::addWhole(const Row& row, std::optional<std::uint64_t>& value, std::uint64_t min,
                               std::uint64_t max) {
    return addOptional(
        row, value, [min, max](const QString& text) { return wholeNumberWithin(text, min, max); },
        [](std::uint64_t number) { return QString::number(number); });
}

void BoundForm::show(std::size_t first, std::size_t end) const {
    for (std::size_t row = first; row < std::min(end, m_rows.size()); ++row) {
        if (m_rows[row].show) {
            m_rows[row].show();
        }
    }
    hideWhatDoesNotApply();
}

void BoundForm::read() const {
    for (const Binding& row : m_rows) {
        if (row.read && (!row.applies || row.applies())) {
            row.read();
        }
    }
}

void BoundForm::bind(Condition applies, std::function<void()> show, std::function<void()> read) {
    m_rows.push_back(
        {m_layout, m_layout->rowCount() - 1, std::move(applies), std::move(show), std::move(read)});
}

void BoundForm::hideWhatDoesNotApply() const {
    bool anyBelowHeading = false;
    for (std::size_t index = m_rows.size(); index-- > 0;) {
        const Binding& row = m_rows[index];
        const bool heading = !row.show;
        const bool visible = heading ? anyBelowHeading : !row.applies || row.applies();
        anyBelowHeading = !heading && (anyBelowHeading || visible);
        row.layout->setRowVisible(row.place, visible);
    }
}

} // namespace bitmend
