#include "core/transport/udp_port.h"

#include "core/base/error.h"
#include "core/system/platform_udp.h"
#include "core/system/qt_bytes.h"

#include <QNetworkDatagram>
#include <QNetworkProxy>

namespace bitmend {
namespace {

constexpr int wantedSocketBuffer = 4 * 1024 * 1024;
/// So that timers and other sockets get their turn.
constexpr int datagramsPerBatch = 64;

bool isWildcard(const QHostAddress& address) {
    return address == QHostAddress::Any || address == QHostAddress::AnyIPv4 ||
           address == QHostAddress::AnyIPv6;
}

std::string explainBindFailure(const QUdpSocket& socket) {
    switch (socket.error()) {
    case QAbstractSocket::AddressInUseError:
        return "the port is already in use; stop the program that has it, or choose another port";
    case QAbstractSocket::SocketAccessError:
        return "ports below 1024 need privileges; choose a higher port, or run as root or with "
               "CAP_NET_BIND_SERVICE";
    case QAbstractSocket::SocketAddressNotAvailableError:
        return "this machine has no such address; choose one of its own, or 0.0.0.0 for all";
    default:
        return socket.errorString().toStdString();
    }
}

} // namespace

UdpPort::UdpPort(const Endpoint& local, Role role, Handler handler)
    : m_handler(std::move(handler)), m_isIpv4(local.address.protocol() == QAbstractSocket::IPv4Protocol),
      m_needsLocalAddress(role == Role::Server && isWildcard(local.address)) {
    m_socket.setProxy(QNetworkProxy::NoProxy);
    if (!m_socket.bind(local.address, local.port)) {
        throw Error("cannot listen on " + local.toString() + ": " + explainBindFailure(m_socket));
    }
    m_socket.setSocketOption(QAbstractSocket::ReceiveBufferSizeSocketOption, wantedSocketBuffer);
    m_socket.setSocketOption(QAbstractSocket::SendBufferSizeSocketOption, wantedSocketBuffer);
    QObject::connect(&m_socket, &QUdpSocket::readyRead, &m_socket, [this] { readBatch(); });
}

std::uint64_t UdpPort::receiveRoom() const {
    // Qt's getter is not const. Linux charges a small datagram well over twice its payload.
    return const_cast<QUdpSocket&>(m_socket)
               .socketOption(QAbstractSocket::ReceiveBufferSizeSocketOption)
               .toULongLong() /
           3;
}

bool UdpPort::send(ByteView datagram, const Endpoint& to, const QHostAddress& from) {
    if (!m_needsLocalAddress || from.isNull()) {
        return m_socket.writeDatagram(asText(datagram).data(), std::ssize(datagram), to.address, to.port) >=
               0;
    }
    if (sendTogether(std::array{Bytes(datagram.begin(), datagram.end())}, to, from) == 1) {
        return true;
    }
    QNetworkDatagram reply(qtView(datagram).toByteArray(), to.address, to.port);
    reply.setSender(from);
    // A request may have come to a broadcast address, which no reply can leave from.
    return m_socket.writeDatagram(reply) >= 0 ||
           m_socket.writeDatagram(reply.data(), to.address, to.port) >= 0;
}

std::size_t UdpPort::sendAll(std::span<const Bytes> datagrams, const Endpoint& to, const QHostAddress& from) {
    std::size_t done = sendTogether(datagrams, to, from);
    for (; done < datagrams.size(); ++done) {
        if (!send(datagrams[done], to, from)) {
            if (m_socket.error() == QAbstractSocket::TemporaryError) {
                break;
            }
            ++m_refusals;
        }
    }
    return done;
}

std::size_t UdpPort::sendTogether(std::span<const Bytes> datagrams, const Endpoint& to,
                                  const QHostAddress& from) {
    if (!m_isIpv4) {
        return 0;
    }
    return platform::sendTogether(m_socket.socketDescriptor(), datagrams, to,
                                  m_needsLocalAddress ? std::optional(from) : std::nullopt);
}

bool UdpPort::useChecksum(bool wanted) {
    if (wanted != m_usesChecksum && platform::setUdpChecksum(m_socket.socketDescriptor(), wanted)) {
        m_usesChecksum = wanted;
    }
    return wanted == m_usesChecksum;
}

void UdpPort::readBatch() {
    // The first must go through Qt, which otherwise stops signalling.
    if (readOne() && !readTogether()) {
        for (int count = 1; count < datagramsPerBatch && readOne(); ++count) {
        }
    }
    m_busyWait.expectMore();
}

bool UdpPort::readTogether() {
    return m_isIpv4 && !m_needsLocalAddress &&
           platform::receiveTogether(m_socket.socketDescriptor(), datagramsPerBatch,
                                     [this](ByteView datagram, const Endpoint& from) {
                                         m_handler({datagram, from, m_socket.localAddress()});
                                     });
}

bool UdpPort::readOne() {
    if (m_needsLocalAddress) {
        const QNetworkDatagram datagram = m_socket.receiveDatagram(platform::largestDatagram);
        if (datagram.senderPort() <= 0) {
            return false;
        }
        const QByteArray bytes = datagram.data();
        QHostAddress to = unmapped(datagram.destinationAddress());
        if (to.isLinkLocal()) { // such an address can be bound only with its interface
            to.setScopeId(QString::number(datagram.interfaceIndex()));
        }
        m_handler({viewOf(bytes),
                   {unmapped(datagram.senderAddress()), static_cast<std::uint16_t>(datagram.senderPort())},
                   to});
        return true;
    }
    thread_local Bytes buffer(platform::largestDatagram); // one for all of a server's sockets
    Endpoint from;
    const qint64 size = m_socket.readDatagram(reinterpret_cast<char*>(buffer.data()), std::ssize(buffer),
                                              &from.address, &from.port);
    if (size < 0) {
        return false;
    }
    m_handler({ByteView(buffer).first(static_cast<std::size_t>(size)),
               {unmapped(from.address), from.port},
               m_socket.localAddress()});
    return true;
}

} // namespace bitmend
