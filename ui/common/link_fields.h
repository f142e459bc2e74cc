#pragma once

#include "core/channel/link_emulator.h"

#include <QString>

class QComboBox;
class QFormLayout;
class QLineEdit;

namespace bitmend {

/// The link emulator's rows of a form: a preset, and the four figures that it fills in.
class LinkFields {
public:
    /// The names of the widgets start with `prefix`.
    void addTo(QFormLayout* form, const QString& prefix);

    /// Throws Error, naming the field.
    LinkSettings settings() const;
    /// No emulation, the presets, and last the user's own figures.
    QComboBox* presets() const { return m_preset; }

private:
    QComboBox* m_preset = nullptr;
    QLineEdit* m_rate = nullptr;
    QLineEdit* m_burst = nullptr;
    QLineEdit* m_loss = nullptr;
    QLineEdit* m_delay = nullptr;
};

} // namespace bitmend
