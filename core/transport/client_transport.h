#pragma once

#include "core/transport/port_transport.h"
#include "core/transport/udp_port.h"

namespace bitmend {

/// A client's end of a session over UDP. The opening goes to each of the host's addresses in turn. It may be
/// answered from any port there, and whoever completes it is the peer from then on.
class ClientTransport : public PortTransport {
public:
    /// `isOpening` says whether the opening still awaits its answer. Throws Error if there is no socket to be
    /// had.
    ClientTransport(QList<QHostAddress> addresses, std::uint16_t serverPort, std::function<bool()> isOpening);

    std::size_t send(std::span<Bytes> datagrams) override;
    void noteTimeout() override;

    Port& port() override { return m_port; }
    /// Set if nobody but a stranger has answered.
    std::optional<Endpoint> ignoredReply() const { return m_answered ? std::nullopt : m_stranger; }

private:
    void arrive(const Port::Arrival& arrival);
    void aimAt(const Endpoint& remote);

    QList<QHostAddress> m_addresses; ///< the opening goes to the first
    std::uint16_t m_serverPort;
    std::function<bool()> m_isOpening;
    UdpPort m_port;
    std::optional<Endpoint> m_stranger;
    bool m_answered = false;
};

} // namespace bitmend
