#pragma once

#include "ui/common/bound_form.h"
#include "ui/server/server_choices.h"

#include <QWidget>

namespace bitmend {

/// Edits the ServerChoices, starting from the saved ones, and shows only those that apply.
class ServerForm : public QWidget {
    Q_OBJECT

public:
    explicit ServerForm(QWidget* parent = nullptr);

    /// Throws Error, naming the field.
    const ServerChoices& read();
    void setFolder(const QString& path);

private:
    void addServingRows();
    void addUploadRows();
    void addLinkSection();
    BoundForm::Condition when(ServerOption option) const;
    void showDefaultAddress();

    ServerChoices m_choices = ServerChoices::saved();
    BoundForm m_form;
    QLineEdit* m_folder = nullptr;
    QLineEdit* m_listen = nullptr;
};

} // namespace bitmend
