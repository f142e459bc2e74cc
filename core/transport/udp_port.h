#pragma once

#include "core/transport/busy_wait.h"
#include "core/transport/port.h"

#include <QUdpSocket>

namespace bitmend {

/// A bound UDP socket.
class UdpPort : public Port {
public:
    /// Learning each datagram's local address on a wildcard socket is slower, and only a server needs it.
    enum class Role { Client, Server };

    /// Port 0 takes any free one. Throws Error, with what to do.
    UdpPort(const Endpoint& local, Role role, Handler handler);

    Endpoint local() const override { return {m_socket.localAddress(), m_socket.localPort()}; }
    std::string nameOf(const Endpoint& end) const override { return end.toString(); }
    Route routeTo(const Endpoint& remote) const override { return bitmend::routeTo(remote); }
    std::uint64_t receiveRoom() const override;

    /// False if the system did not take the datagram; lastError() says why. `from` picks the source
    /// address on a wildcard socket.
    bool send(ByteView datagram, const Endpoint& to, const QHostAddress& from = {});
    /// In one system call, where there is one for that.
    std::size_t sendAll(std::span<const Bytes> datagrams, const Endpoint& to,
                        const QHostAddress& from) override;
    /// How many datagrams sendAll() has had refused.
    std::uint64_t refusals() const { return m_refusals; }
    bool useChecksum(bool wanted) override;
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
