#pragma once

#include "core/transport/port_transport.h"
#include "core/transport/serial_port.h"

namespace bitmend {

/// A client's end of a session over a serial line.
class SerialTransport : public PortTransport {
public:
    /// Throws Error if the port cannot be opened.
    SerialTransport(const SerialAddress& address, SerialPort::LossHandler lost)
        : m_port(
              address, Side::Client,
              [this](const Port::Arrival& arrival) { listener().onDatagram(arrival.bytes); },
              std::move(lost)) {
        setPath({m_port.local(), m_port.remote()});
    }

    SerialPort& port() override { return m_port; }

private:
    SerialPort m_port;
};

} // namespace bitmend
