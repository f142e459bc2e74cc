#include "core/transport/port_transport.h"

#include "core/stream/wire/wire_code.h"
#include "core/tftp/packet.h"

#include <algorithm>

namespace bitmend {
namespace {

// A full socket is tried again after a quarter of the time that it has been full. After a long time its
// datagrams count as lost, so that an interface which has stopped cannot hold up the session's timers.
constexpr qint64 maxRetryMilliseconds = 50;
constexpr qint64 maxBlockedMilliseconds = 5000;

/// Whether the receiver can repair a flip in it, or at least notice one.
bool protectsItself(ByteView datagram) {
    return isData(datagram) || stream::isStreamDatagram(datagram);
}

} // namespace

PortTransport::PortTransport() {
    m_retry.setSingleShot(true);
    m_retry.setTimerType(Qt::PreciseTimer);
    m_retry.callOnTimeout([this] { listener().onReady(); });
}

std::size_t PortTransport::send(std::span<Bytes> datagrams) {
    std::size_t taken = 0;
    for (std::size_t sent = 1; sent > 0 && taken < datagrams.size(); taken += sent) {
        sent = sendAlike(datagrams.subspan(taken));
    }
    if (taken > 0) {
        m_blockedFor.invalidate();
    }
    if (taken == datagrams.size()) {
        return taken;
    }
    if (!m_blockedFor.isValid()) {
        m_blockedFor.start();
    }
    if (m_blockedFor.hasExpired(maxBlockedMilliseconds)) {
        return datagrams.size();
    }
    m_retry.start(static_cast<int>(std::clamp<qint64>(m_blockedFor.elapsed() / 4, 1, maxRetryMilliseconds)));
    return taken;
}

/// Sends the first datagrams that agree in whether they get a checksum.
std::size_t PortTransport::sendAlike(std::span<const Bytes> datagrams) {
    if (m_omitsChecksums) {
        const bool coded = protectsItself(datagrams.front());
        datagrams = {datagrams.begin(),
                     std::find_if(datagrams.begin(), datagrams.end(),
                                  [&](const Bytes& next) { return protectsItself(next) != coded; })};
        port().useChecksum(!coded);
    } else {
        port().useChecksum(true); // another session may share the port
    }
    return port().sendAll(datagrams, m_path.remote, m_path.local.address);
}

void PortTransport::turnAway(const Port::Arrival& arrival, Side stranger) {
    const std::optional<Bytes> answer =
        stream::isStreamDatagram(arrival.bytes) ? std::nullopt : answerToStranger(arrival.bytes, stranger);
    if (answer) {
        port().sendAside(*answer, arrival.from);
    }
    listener().onStranger({m_path.local, arrival.from}, arrival.bytes, answer);
}

} // namespace bitmend
