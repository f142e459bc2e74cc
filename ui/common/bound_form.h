#pragma once

#include <QStringList>

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLineEdit;
class QWidget;

namespace bitmend {

/// Rows of a form that edit plain data. Each row refers to its value, which must outlive the form.
/// Switches and choices write their values at once; text is parsed by read().
class BoundForm {
public:
    using Condition = std::function<bool()>;

    struct Row {
        QString label; ///< an & marks the key that moves to the field
        QString name;  ///< of the widget
        QString hint;  ///< what holds while a text field is empty, or else a tooltip
        /// The row is shown, and read, only while this holds. Empty for always.
        Condition applies;
    };

    /// The rows that follow go into `layout`.
    void startColumn(QFormLayout* layout) { m_layout = layout; }
    /// It is shown while any row under it is.
    void addHeading(const QString& text);
    QCheckBox* addSwitch(const Row& row, bool& value);
    QComboBox* addChoice(const Row& row, const QStringList& choices, const std::function<int()>& get,
                         const std::function<void(int)>& set);

    /// For an enumeration whose values are in the order of `choices`.
    template <typename Enum>
    QComboBox* addChoice(const Row& row, const QStringList& choices, Enum& value) {
        return addChoice(
            row, choices, [&value] { return static_cast<int>(value); },
            [&value](int index) { value = static_cast<Enum>(index); });
    }

    /// `set` throws Error for text that it cannot take. With `suggestions`, the field has a list of them.
    QLineEdit* addText(const Row& row, const std::function<QString()>& get,
                       const std::function<void(const QString&)>& set, const QStringList& suggestions = {});

    /// An empty field stands for an unset value.
    template <typename Value, typename Parse, typename Format>
    QLineEdit* addOptional(const Row& row, std::optional<Value>& value, Parse parse, Format format) {
        return addText(
            row, [&value, format] { return value ? format(*value) : QString(); },
            [&value, parse](const QString& text) {
                value = text.isEmpty() ? std::nullopt : std::optional<Value>(parse(text));
            });
    }

    QLineEdit* addWhole(const Row& row, std::optional<std::uint64_t>& value, std::uint64_t min = 0,
                        std::uint64_t max = std::numeric_limits<std::uint64_t>::max());

    std::size_t rowCount() const { return m_rows.size(); }
    /// Fills the rows from `first` up to `end` from their values.
    void show(std::size_t first = 0, std::size_t end = std::numeric_limits<std::size_t>::max()) const;
    /// Parses the text fields into their values. Throws Error naming the field, and puts the cursor there.
    void read() const;
    /// Switches and choices see to this themselves.
    void hideWhatDoesNotApply() const;

private:
    struct Binding {
        QFormLayout* layout;
        int place; ///< in that layout
        Condition applies;
        std::function<void()> show; ///< empty for a heading
        std::function<void()> read;
    };

    void bind(Condition applies, std::function<void()> show, std::function<void()> read = {});

    QFormLayout* m_layout = nullptr;
    std::vector<Binding> m_rows;
};

} // namespace bitmend
