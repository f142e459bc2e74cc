#pragma once

#include "core/engine/transfer_kind.h"
#include "core/transport/transport.h"
#include "core/transport/udp_port.h"

#include <QElapsedTimer>

namespace bitmend {

/// What the two ends of a session over UDP have in common: sending, and turning strangers away.
class UdpTransport : public Transport {
public:
    std::size_t send(std::span<Bytes> datagrams) override;
    const Path& path() const override { return m_path; }

    /// Sends coded data with no UDP checksum, so that the peer's system passes on what the network has
    /// damaged.
    void omitDataChecksums() { m_omitsChecksums = true; }

protected:
    UdpTransport();

    virtual UdpPort& port() = 0;
    void turnAway(const UdpPort::Arrival& arrival, Side stranger);
    void setPath(const Path& path) { m_path = path; }

private:
    std::size_t sendAlike(std::span<const Bytes> datagrams);

    Path m_path;
    QTimer m_retry;
    QElapsedTimer m_blockedFor;
    bool m_omitsChecksums = false;
};

} // namespace bitmend
