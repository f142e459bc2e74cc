#pragma once

#include "ui/common/bound_form.h"
#include "ui/transfer/transfer_choices.h"

#include <QDialog>

class QLineEdit;

namespace bitmend {

class Banner;

/// Edits the choices that most transfers leave alone, and shows only those that apply. It closes only on
/// values that can be read, or on Cancel.
class OptionsDialog : public QDialog {
    Q_OBJECT

public:
    /// A log can only be told about its file.
    enum class Subject { Transfer, Log };

    explicit OptionsDialog(QWidget* parent);

    /// Opens the dialog on a copy of the choices.
    void edit(const TransferChoices& choices, Subject subject);
    void accept() override;

signals:
    void edited(const bitmend::TransferChoices& choices);

private:
    void addProtocolRows();
    void addCodingRows();
    void addFileRows();
    void addLinkSection();
    BoundForm::Condition when(ClientOption option) const;
    void restoreDefaults();

    TransferChoices m_draft;
    Subject m_subject = Subject::Transfer;
    BoundForm m_form;
    Banner* m_problem;
    QLineEdit* m_code = nullptr;
};

} // namespace bitmend
