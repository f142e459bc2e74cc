#include "core/system/route.h"

#include "core/system/platform_udp.h"

#include <QNetworkProxy>
#include <QUdpSocket>

#include <algorithm>
#include <utility>

namespace bitmend {

Route routeTo(const Endpoint& remote) {
    QUdpSocket probe; // connecting a UDP socket picks a route
    probe.setProxy(QNetworkProxy::NoProxy);
    probe.connectToHost(remote.address, remote.port);
    Route route{probe.localAddress(), ipAndUdpBytes(remote.address)};
    if (const int mtu = probe.socketOption(QAbstractSocket::PathMtuSocketOption).toInt();
        std::cmp_greater(mtu, route.headerBytes)) {
        route.maxDatagram = std::min(mtu, 65535) - route.headerBytes;
    }
    return route;
}

bool isGroupAddress(const QHostAddress& address) {
    return address.isMulticast() || address.isBroadcast() || platform::isSubnetBroadcast(address);
}

} // namespace bitmend
