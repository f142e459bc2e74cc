#include "core/transport/server_transport.h"

#include "core/base/error.h"
#include "core/system/route.h"

namespace bitmend {

ServerTransport::ServerTransport(Port& listening, const Port::Arrival& request) : m_listening(listening) {
    follow(request);
}

void ServerTransport::follow(const Port::Arrival& arrival) {
    m_askedByBroadcast = isGroupAddress(arrival.to);
    // No reply can leave from a broadcast address, and none would come back to it.
    const QHostAddress local = m_askedByBroadcast ? routeTo(arrival.from).local : arrival.to;
    setPath({{local, m_listening.local().port}, arrival.from});
}

void ServerTransport::openOwnPort(std::function<bool(const QHostAddress&)> admits) {
    if (m_askedByBroadcast) {
        return; // U-Boot goes on broadcasting its ACKs, and only the listening port hears those
    }
    try {
        m_ownPort.emplace(Endpoint{path().local.address}, UdpPort::Role::Client,
                          [this, admits = std::move(admits)](const Port::Arrival& arrival) {
                              if (arrival.from == path().remote) {
                                  arrive(arrival.bytes);
                              } else if (admits(arrival.from.address)) {
                                  turnAway(arrival, Side::Client);
                              }
                          });
        setPath({{path().local.address, m_ownPort->local().port}, path().remote, true});
    } catch (const Error&) {
        return; // the listening port does as well for nearly every client
    }
}

} // namespace bitmend
