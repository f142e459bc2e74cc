#pragma once

#include <QWidget>

class QComboBox;
class QHBoxLayout;

namespace bitmend {

struct CodeChoice;

/// The catalogue as a list, followed by a field for each setting of the chosen kind of code.
class CodePicker : public QWidget {
    Q_OBJECT

public:
    explicit CodePicker(QWidget* parent = nullptr);

    /// With the settings as typed: makeCode() says whether they make sense.
    std::string codeName() const;
    /// A name that cannot be taken apart leaves the picker as it is.
    void setCodeName(const std::string& name);

signals:
    /// By the user, who has picked another kind of code or changed a setting.
    void edited(bool newKind);

private:
    void showSettings(const CodeChoice& choice);

    QHBoxLayout* m_row;
    QComboBox* m_kinds;
    QWidget* m_settings = nullptr;
    std::vector<std::string> m_values;
};

} // namespace bitmend
