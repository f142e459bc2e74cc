#pragma once

#include "core/base/bytes.h"
#include "core/system/endpoint.h"
#include "core/transport/busy_wait.h"

#include <QUdpSocket>

#include <functional>

namespace bitmend {

/// A bound UDP socket that hands each datagram to a function.
class UdpPort {
public:
    struct Arrival {
        ByteView bytes; ///< good until the handler returns
        Endpoint from;
        QHostAddress to; ///< the local address that it came to, where that is asked for or bound
    };
    using Handler = std::function<void(const Arrival&)>;

    /// Learning each datagram's local address on a wildcard socket is slower, and only a server needs it.
    enum class Role { Client, Server };

    /// Port 0 takes any free one. Throws Error, with what to do. The handler must not delete the port.
    UdpPort(const Endpoint& local, Role role, Handler handler);

    Endpoint local() const { return {m_socket.localAddress(), m_socket.localPort()}; }
    /// How many payload bytes can wait in the socket before the system drops some.
    std::uint64_t receiveRoom() const;

    /// False if the system did not take the datagram; lastError() says why. `from` picks the source
    /// address on a wildcard socket.
    bool send(ByteView datagram, const Endpoint& to, const QHostAddress& from = {});
    /// The same for several, in one system call where there is one. It stops at the first for which the
    /// socket
    /// has no room, and returns how many it is done with. Those include any that the system refuses outright.
    std::size_t sendAll(std::span<const Bytes> datagrams, const Endpoint& to, const QHostAddress& from = {});
    /// How many datagrams sendAll() has had refused.
    std::uint64_t refusals() const { return m_refusals; }
    /// Whether IPv4 datagrams get a UDP checksum from now on. False if the system has no such choice.
    bool useChecksum(bool wanted);
    std::string lastError() const { return m_socket.errorString().toStdString(); }

private:
    std::size_t sendTogether(std::span<const Bytes> datagrams, const Endpoint& to, const QHostAddress& from);
    void readBatch();
    bool readOne();
    /// False if this system or kind of socket has no quicker way than readOne().
    bool readTogether();

    QUdpSocket m_socket;
    Handler m_handler;
    BusyWait m_busyWait;
    std::uint64_t m_refusals = 0;
    bool m_isIpv4;
    bool m_needsLocalAddress;
    bool m_usesChecksum = true;
};

} // namespace bitmend
