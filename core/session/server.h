#pragma once

#include "core/files/resume/part_sweeper.h"
#include "core/session/server_session.h"

#include <unordered_map>

namespace bitmend {

/// Serves many clients at once, and tells them apart by their addresses. A request that is refused makes
/// a session too, which ends at once, so that logs and tables show it.
/// It waits on the disk, so it belongs on a thread with no window.
class Server : public QObject {
    Q_OBJECT

public:
    /// Starts listening. Throws Error if it cannot.
    Server(ServerSettings settings, std::unique_ptr<FileStore> files,
           std::shared_ptr<Clock> clock = std::make_shared<Clock>());

    Endpoint endpoint() const { return m_port.local(); }
    /// The settings' maxSessions, or what the limit on open files leaves of that.
    std::size_t sessionLimit() const { return m_sessionLimit; }
    /// Transfers under way.
    std::size_t activeSessions() const { return m_active; }

    /// Asked once for each new session. It must not throw.
    void recordWith(std::function<Recording()> recordingForSession) {
        m_newRecording = std::move(recordingForSession);
    }
    /// Ends every session, and tells its client.
    void abortSessions();

signals:
    /// For an indexed recording, before the session's first answer.
    void logStarted(std::shared_ptr<const bitmend::TransferLog> log,
                    std::shared_ptr<const bitmend::LogFile> file);
    void sessionEnded(const bitmend::SessionReport& report);

private:
    struct PeerHash {
        std::size_t operator()(const Endpoint& peer) const { return qHash(peer); }
    };

    void arrive(const UdpPort::Arrival& arrival);
    void arriveForTftp(const UdpPort::Arrival& arrival, ServerSession* session);
    void arriveForStream(const UdpPort::Arrival& arrival, ServerSession* session);
    /// False if no push under way has this opening.
    bool followPush(const UdpPort::Arrival& arrival, const stream::Opening& opening);
    void endEarlierPushOf(const std::string& name);
    void vacate(const Endpoint& peer);
    void startSession(const UdpPort::Arrival& arrival, SessionRequest request);
    std::optional<ErrorPacket> refusalFor(const Endpoint& peer) const;
    void makeRoom();
    void dropIfFinished(const Endpoint& peer);

    ServerSettings m_settings;
    std::unique_ptr<FileStore> m_files;
    std::shared_ptr<Clock> m_clock;
    std::size_t m_sessionLimit;
    std::size_t m_active = 0;
    UdpPort m_port;
    RateCap m_rateCap;
    std::optional<PartSweeper> m_sweeper; ///< if it takes pushes
    std::function<Recording()> m_newRecording = [] { return Recording{}; };
    std::unordered_map<Endpoint, std::unique_ptr<ServerSession>, PeerHash> m_sessions;
};

} // namespace bitmend
