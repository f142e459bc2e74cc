#pragma once

#include <QHostAddress>
#include <QList>

namespace bitmend {

/// The client addresses that a server answers.
class AllowList {
public:
    /// Admits everybody.
    AllowList() = default;
    /// Addresses and subnets, such as "192.0.2.7, 198.51.100.0/24 2001:db8::/32". With none, it admits
    /// everybody. Throws Error.
    explicit AllowList(const QString& text);

    bool admitsAll() const { return m_subnets.isEmpty(); }
    bool admits(const QHostAddress& address) const;

private:
    QList<QPair<QHostAddress, int>> m_subnets;
};

} // namespace bitmend
