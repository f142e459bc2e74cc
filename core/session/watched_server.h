#pragma once

#include "core/log/index/transfer_log.h"
#include "core/log/log_file.h"
#include "core/session/network_thread.h"
#include "core/session/server_settings.h"

namespace bitmend {

/// Serves a folder on a thread of its own, and records each session in a temporary log. No call waits.
class WatchedServer : public QObject {
    Q_OBJECT

public:
    explicit WatchedServer(QObject* parent = nullptr);
    ~WatchedServer() override;

    /// started() or stopped() follows. `keptLogs` is how many ended sessions' logs the caller keeps open.
    void start(ServerSettings settings, const QString& folder, std::size_t keptLogs);
    /// Tells the clients of any sessions under way.
    void stop();

signals:
    void started(const QString& endpoint);
    /// `cause` is empty after stop().
    void stopped(const QString& cause);
    void sessionStarted(std::shared_ptr<const bitmend::TransferLog> log,
                        std::shared_ptr<const bitmend::LogFile> file);
    /// A session is served all the same, but has no log.
    void recordingFailed(const QString& cause);

private:
    struct Running;

    std::unique_ptr<NetworkThread<Running>> m_thread;
};

} // namespace bitmend
