#pragma once

#include "core/session/watched_transfer.h"
#include "ui/common/link_fields.h"

#include <QDialog>

class QCheckBox;

namespace bitmend {

class Banner;

/// The choices that most transfers leave alone. It closes only on values that can be read, or on Cancel.
class OptionsDialog : public QDialog {
    Q_OBJECT

public:
    explicit OptionsDialog(QWidget* parent);

    /// A plan with the options that apply to the mode, and no server or file.
    TransferPlan plan(const TransferKind& kind) const;
    /// Each of its choices takes effect at once while the dialog is closed.
    QComboBox* linkPresets() const { return m_link.presets(); }
    /// How many options differ from their defaults, those of the link aside.
    int changedCount() const;

    void accept() override;
    void reject() override;

protected:
    void showEvent(QShowEvent* event) override;

private:
    QFormLayout* buildProtocolColumn();
    QFormLayout* buildFileAndLinkColumn();
    /// Every field's value, by its widget.
    QHash<QWidget*, QVariant> values() const;
    void setValues(const QHash<QWidget*, QVariant>& values);

    QHash<QWidget*, QVariant> m_defaults;
    QHash<QWidget*, QVariant> m_before; ///< as the dialog opened
    Banner* m_problem;
    QLineEdit* m_blockSize;
    QLineEdit* m_windowSize;
    QLineEdit* m_timeout;
    QLineEdit* m_retries;
    QCheckBox* m_classic;
    QComboBox* m_code;
    QCheckBox* m_blockCheck;
    QCheckBox* m_interleave;
    QLineEdit* m_size;
    QLineEdit* m_sha256;
    QCheckBox* m_keepNuls;
    QCheckBox* m_netascii;
    LinkFields m_link;
    QLineEdit* m_seed;
};

} // namespace bitmend
