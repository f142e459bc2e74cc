#pragma once

#include "core/net/server_session.h"

#include <unordered_map>

namespace bitmend {

/// Serves many clients at once from one port, and tells them apart by their addresses.
/// It waits on the disk, so it belongs on a thread with no window.
class Server : public QObject {
    Q_OBJECT

public:
    /// Starts listening. Throws Error if it cannot.
    Server(ServerSettings settings, std::unique_ptr<FileStore> files,
           std::shared_ptr<Clock> clock = std::make_shared<Clock>());

    Endpoint endpoint() const { return m_port.local(); }
    /// Asked once for each new session.
    void recordWith(std::function<Recording()> recordingForSession) {
        m_newRecording = std::move(recordingForSession);
    }
    /// Ends every session, and tells its client.
    void abortSessions();

signals:
    void sessionEnded(const bitmend::SessionReport& report);

private:
    struct PeerHash {
        std::size_t operator()(const Endpoint& peer) const { return qHash(peer); }
    };

    void arrive(const UdpPort::Arrival& arrival);
    void startSession(const UdpPort::Arrival& arrival, const RequestPacket& request);
    void dropIfFinished(const Endpoint& peer);

    ServerSettings m_settings;
    std::unique_ptr<FileStore> m_files;
    std::shared_ptr<Clock> m_clock;
    UdpPort m_port;
    std::function<Recording()> m_newRecording = [] { return Recording{}; };
    std::unordered_map<Endpoint, std::unique_ptr<ServerSession>, PeerHash> m_sessions;
};

} // namespace bitmend
