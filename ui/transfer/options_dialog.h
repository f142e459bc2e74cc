#pragma once

#include "core/net/watched_transfer.h"

#include <QDialog>

class QCheckBox;
class QLineEdit;

namespace bitmend {

class Banner;

/// The choices that most transfers leave alone. It closes only on values that can be read, or on Cancel.
class OptionsDialog : public QDialog {
    Q_OBJECT

public:
    explicit OptionsDialog(QWidget* parent);

    /// A plan with the options that apply to the mode, and no server or file.
    TransferPlan plan(Mode mode, bool upload) const;
    /// How many options differ from their defaults.
    int changedCount() const;

    void accept() override;
    void reject() override;

protected:
    void showEvent(QShowEvent* event) override;

private:
    /// Every field's value, by its widget.
    QHash<QWidget*, QVariant> values() const;
    void setValues(const QHash<QWidget*, QVariant>& values);

    QHash<QWidget*, QVariant> m_defaults;
    QHash<QWidget*, QVariant> m_accepted;
    Banner* m_problem;
    QLineEdit* m_blockSize;
    QLineEdit* m_windowSize;
    QLineEdit* m_timeout;
    QLineEdit* m_retries;
    QCheckBox* m_classic;
    QLineEdit* m_size;
    QLineEdit* m_sha256;
    QCheckBox* m_keepNuls;
    QCheckBox* m_netascii;
    QLineEdit* m_seed;
};

} // namespace bitmend
