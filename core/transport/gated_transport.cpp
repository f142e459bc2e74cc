#include "core/transport/gated_transport.h"

#include <utility>

namespace bitmend {
namespace {

/// While paused, a peer's repeats pile up. Past this they are dropped, as a socket would drop them.
constexpr std::size_t maxHeldPackets = 2048;

} // namespace

std::size_t GatedTransport::send(std::span<Bytes> datagrams) {
    const bool hasTurn = std::exchange(m_hasTurn, false);
    if (m_gate.isOpen()) {
        return TransportFilter::send(datagrams);
    }
    const std::size_t taken = hasTurn ? TransportFilter::send(datagrams.first(1)) : 0;
    if (taken < datagrams.size() && !std::exchange(m_awaitsTurn, true)) {
        m_gate.hold([this] {
            m_awaitsTurn = false;
            m_hasTurn = true;
            listener().onReady();
            m_hasTurn = false;
        });
    }
    return taken;
}

void GatedTransport::flush() {
    m_gate.abandon();
    TransportFilter::flush();
}

void GatedTransport::onDatagram(ByteView datagram) {
    if (m_gate.isOpen()) {
        listener().onDatagram(datagram);
    } else if (m_gate.waiting() < maxHeldPackets) {
        m_gate.hold([this, held = Bytes(datagram.begin(), datagram.end())] { listener().onDatagram(held); });
    }
}

} // namespace bitmend
