#pragma once

#include "ui/transfer/transfer_choices.h"

#include <QHash>
#include <QStringList>

namespace bitmend {

/// The servers that were used last, and the choices for each. All servers that have not been used share one
/// set of choices, so that those stay as they are while an address is being typed.
class RecentHosts {
public:
    /// Reads the settings.
    RecentHosts();

    /// The most recent first.
    const QStringList& names() const { return m_names; }
    HostChoices choicesFor(const QString& host) const { return m_choices.value(keyOf(host)); }
    /// Keeps the choices until the program ends.
    void setChoices(const QString& host, const HostChoices& choices) { m_choices[keyOf(host)] = choices; }
    /// Gives a host choices of its own that suit a server with this coding, though it has not been used yet.
    void introduce(const QString& host, Coding coding);
    /// Puts the host first, and saves it with its choices.
    void remember(const QString& host, const HostChoices& choices);

private:
    QString keyOf(const QString& host) const;

    QStringList m_names;
    QHash<QString, HostChoices> m_choices;
};

} // namespace bitmend
