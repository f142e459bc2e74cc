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

    Endpoint endpoint() const { return m_port->local(); }
    /// The address or the serial line, for people.
    std::string address() const { return m_port->nameOf(endpoint()); }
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
    /// Its serial port has gone, so it can serve no more. The sessions have ended.
    void portLost(const QString& cause);

private:
    struct PeerHash {
        std::size_t operator()(const Endpoint& peer) const { return qHash(peer); }
    };

    std::unique_ptr<Port> openPort();
    void arrive(const Port::Arrival& arrival);
    void arriveForTftp(const Port::Arrival& arrival, ServerSession* session);
    void arriveForStream(const Port::Arrival& arrival, ServerSession* session);
    /// False if no push under way has this opening.
    bool followPush(const Port::Arrival& arrival, const stream::Opening& opening);
    void endEarlierPushOf(const std::string& name);
    void vacate(const Endpoint& peer);
    void startSession(const Port::Arrival& arrival, SessionRequest request);
    std::optional<ErrorPacket> refusalFor(const Endpoint& peer) const;
    void makeRoom();
    void dropIfFinished(const Endpoint& peer);

    ServerSettings m_settings;
    std::unique_ptr<FileStore> m_files;
    std::shared_ptr<Clock> m_clock;
    std::size_t m_sessionLimit;
    std::size_t m_active = 0;
    std::unique_ptr<Port> m_port;
    RateCap m_rateCap;
    std::optional<PartSweeper> m_sweeper; ///< if it takes pushes
    std::function<Recording()> m_newRecording = [] { return Recording{}; };
    std::unordered_map<Endpoint, std::unique_ptr<ServerSession>, PeerHash> m_sessions;
};

} // namespace bitmend
