#pragma once

#include <QHostAddress>

namespace bitmend {

/// One end of a UDP exchange.
struct Endpoint {
    QHostAddress address;
    std::uint16_t port = 0;

    /// "192.0.2.1:69" or "[2001:db8::1]:69".
    std::string toString() const;
    bool operator==(const Endpoint&) const = default;
};

inline std::size_t qHash(const Endpoint& endpoint, std::size_t seed = 0) {
    return qHashMulti(seed, endpoint.address, endpoint.port);
}

/// A host as typed, not yet looked up.
struct HostAndPort {
    QString host;
    std::uint16_t port = 0;

    std::string toString() const;
};

/// Reads a name, an IPv4 address or an IPv6 one, with an optional ":PORT" (for IPv6, after brackets) and
/// an optional "tftp://". Throws Error.
HostAndPort parseHostAndPort(const QString& text, std::uint16_t defaultPort);

/// Reads where a server is to listen: an IP address or "localhost", a port, or both. What is left out is
/// 127.0.0.1 or `defaultPort`. "[::]" is every address, IPv4 ones too. Throws Error.
Endpoint parseListenAddress(const QString& text, std::uint16_t defaultPort);

/// The IPv4 address that a dual-stack socket reports as ::ffff:a.b.c.d; any other address as it is.
QHostAddress unmapped(const QHostAddress& address);

} // namespace bitmend
