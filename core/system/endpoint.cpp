#include "core/system/endpoint.h"

#include "core/base/error.h"
#include "core/system/qt_bytes.h"

#include <QRegularExpression>

namespace bitmend {

std::string Endpoint::toString() const {
    return HostAndPort{address == QHostAddress::Any ? "::" : address.toString(), port}.toString();
}

std::string HostAndPort::toString() const {
    return printable((host.contains(':') ? '[' + host + ']' : host).toStdString()) + ':' +
           std::to_string(port);
}

HostAndPort parseHostAndPort(const QString& text, std::uint16_t defaultPort) {
    static const QRegularExpression form(R"(^(?:tftp://)?(?:\[([^\]]+)\]|([^\s:/\[\]]+))(?::([^:/]*))?/?$)",
                                         QRegularExpression::CaseInsensitiveOption);
    const QString typed = text.trimmed();
    if (QHostAddress(typed).protocol() == QAbstractSocket::IPv6Protocol) {
        return {typed, defaultPort};
    }
    const QRegularExpressionMatch match = form.match(typed);
    if (!match.hasMatch() || (match.hasCaptured(1) && QHostAddress(match.captured(1)).isNull())) {
        throw Error(quotedName(text) +
                    " is not a host: write NAME, 192.0.2.1 or [2001:db8::1], with an optional :PORT");
    }
    HostAndPort parsed{match.captured(1) + match.captured(2), defaultPort};
    if (match.hasCaptured(3)) {
        bool valid = false;
        parsed.port = match.captured(3).toUShort(&valid);
        if (!valid) {
            throw Error(quotedName(match.captured(3)) + " is not a port: ports are numbers up to 65535");
        }
    }
    return parsed;
}

Endpoint parseListenAddress(const QString& text, std::uint16_t defaultPort) {
    static const QRegularExpression portAlone("^:?([0-9]+)$");
    const QString full = text.trimmed().replace(portAlone, "localhost:\\1");
    const HostAndPort typed = parseHostAndPort(full.isEmpty() ? "localhost" : full, defaultPort);
    const QHostAddress address(typed.host.toLower() == "localhost" ? "127.0.0.1" : typed.host);
    if (address.isNull()) {
        throw Error(quotedName(typed.host) + " is not an IP address");
    }
    return {address == QHostAddress::AnyIPv6 ? QHostAddress(QHostAddress::Any) : address, typed.port};
}

QHostAddress unmapped(const QHostAddress& address) {
    bool isIpv4 = false;
    const quint32 ipv4 = address.toIPv4Address(&isIpv4);
    return isIpv4 && ipv4 != 0 && address.protocol() == QAbstractSocket::IPv6Protocol ? QHostAddress(ipv4)
                                                                                      : address;
}

} // namespace bitmend
