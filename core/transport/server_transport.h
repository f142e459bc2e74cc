#pragma once

#include "core/transport/port_transport.h"
#include "core/transport/udp_port.h"

namespace bitmend {

/// A server's end of a session. It shares the listening port, unless it is given one of its own.
class ServerTransport : public PortTransport {
public:
    /// `request` is the datagram that began the session.
    ServerTransport(Port& listening, const Port::Arrival& request);

    Port& port() override { return m_ownPort ? *m_ownPort : m_listening; }

    /// For a datagram from the peer that came to the listening port.
    void arrive(ByteView datagram) { listener().onDatagram(datagram); }
    /// The peer has turned up at another address, as it does when a NAT has forgotten it.
    void follow(const Port::Arrival& arrival);
    /// Moves to a new port, as RFC 1350 has it. There it answers only the strangers that `admits` allows.
    void openOwnPort(std::function<bool(const QHostAddress&)> admits);

private:
    Port& m_listening;
    bool m_askedByBroadcast = false;
    std::optional<UdpPort> m_ownPort;
};

} // namespace bitmend
