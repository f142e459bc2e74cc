#pragma once

#include "core/transport/packet_gate.h"
#include "core/transport/transport.h"

namespace bitmend {

/// Passes every datagram through a gate, so that people can watch a transfer.
class GatedTransport : public TransportFilter {
public:
    GatedTransport(Transport& inner, PacketGate& gate) : TransportFilter(inner), m_gate(gate) {}

    std::size_t send(std::span<Bytes> datagrams) override;
    bool idle() const override { return m_gate.waiting() == 0 && TransportFilter::idle(); }
    void flush() override;

private:
    void onDatagram(ByteView datagram) override;

    PacketGate& m_gate;
    bool m_awaitsTurn = false;
    bool m_hasTurn = false;
};

} // namespace bitmend
