#include "core/transport/client_transport.h"

#include "core/base/error.h"
#include "core/system/route.h"

#include <algorithm>

namespace bitmend {
namespace {

bool isIpv4(const QHostAddress& address) {
    return address.protocol() == QAbstractSocket::IPv4Protocol;
}

/// IPv4 first, since most TFTP servers listen on that alone, and none without a route unless all are so.
QList<QHostAddress> inOrderOfTrial(QList<QHostAddress> addresses, std::uint16_t port) {
    std::transform(addresses.begin(), addresses.end(), addresses.begin(), unmapped);
    std::stable_partition(addresses.begin(), addresses.end(), isIpv4);
    const QHostAddress first = addresses.first();
    addresses.removeIf([&](const QHostAddress& address) { return routeTo({address, port}).local.isNull(); });
    return addresses.isEmpty() ? QList{first} : addresses;
}

} // namespace

ClientTransport::ClientTransport(QList<QHostAddress> addresses, std::uint16_t serverPort,
                                 std::function<bool()> isOpening)
    : m_addresses(inOrderOfTrial(std::move(addresses), serverPort)), m_serverPort(serverPort),
      m_isOpening(std::move(isOpening)),
      m_port(Endpoint{isIpv4(m_addresses.last()) ? QHostAddress::AnyIPv4 : QHostAddress::Any},
             UdpPort::Role::Client, [this](const Port::Arrival& arrival) { arrive(arrival); }) {
    aimAt({m_addresses.first(), m_serverPort});
}

std::size_t ClientTransport::send(std::span<Bytes> datagrams) {
    if (m_isOpening()) {
        aimAt({m_addresses.first(), m_serverPort});
    } else if (!m_answered) { // so there is nobody to take leave of
        std::fill(datagrams.begin(), datagrams.end(), Bytes());
        return datagrams.size();
    }
    const std::uint64_t refusals = m_port.refusals();
    const std::size_t taken = PortTransport::send(datagrams);
    // Once the server has answered, a datagram that the system refuses is one more loss.
    if (m_port.refusals() != refusals && !m_answered && m_addresses.size() == 1) {
        throw Error("cannot send to " + path().remote.toString() + ": " +
                    (path().local.address.isNull() ? "there is no route to it" : m_port.lastError()));
    }
    return taken;
}

void ClientTransport::noteTimeout() {
    m_addresses.append(m_addresses.takeFirst());
}

void ClientTransport::arrive(const Port::Arrival& arrival) {
    if (arrival.from != path().remote) {
        if (!m_isOpening() || !m_addresses.contains(arrival.from.address)) {
            m_stranger = arrival.from;
            turnAway(arrival, Side::Server);
            return;
        }
        aimAt(arrival.from);
    }
    m_answered = true;
    listener().onDatagram(arrival.bytes);
}

void ClientTransport::aimAt(const Endpoint& remote) {
    const bool sameRoute = remote.address == path().remote.address;
    setPath({{sameRoute ? path().local.address : routeTo(remote).local, m_port.local().port},
             remote,
             remote.port != m_serverPort});
}

} // namespace bitmend
