#pragma once

#include "core/engine/transfer_kind.h"
#include "core/transport/port.h"
#include "core/transport/transport.h"

#include <QElapsedTimer>
#include <QTimer>

namespace bitmend {

/// What every end of a session does with its port: sending, and turning strangers away.
class PortTransport : public Transport {
public:
    std::size_t send(std::span<Bytes> datagrams) override;
    const Path& path() const override { return m_path; }
    virtual Port& port() = 0;

    /// Sends coded data with no UDP checksum, so that the peer's system passes on what the network has
    /// damaged.
    void omitDataChecksums() { m_omitsChecksums = true; }

protected:
    PortTransport();

    void turnAway(const Port::Arrival& arrival, Side stranger);
    void setPath(const Path& path) { m_path = path; }

private:
    std::size_t sendAlike(std::span<const Bytes> datagrams);

    Path m_path;
    QTimer m_retry;
    QElapsedTimer m_blockedFor;
    bool m_omitsChecksums = false;
};

} // namespace bitmend
