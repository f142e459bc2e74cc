#pragma once

#include "core/session/client.h"
#include "core/session/network_thread.h"
#include "core/session/server_session.h"

namespace bitmend {

/// One transfer for the window to watch.
struct TransferPlan {
    ClientSettings client;
    /// If set, a server inside the program offers this file, and takes the place of `client.server`.
    QString builtInFile;
    std::uint64_t seed = 0; ///< for that server's flips and losses
    LinkSettings link;      ///< between that server and the client
    /// If set, gives the path at which a download is put together, so that it can be resumed. It is called on
    /// the transfer's thread. The finished file does not stay there.
    std::function<QString()> placeForDownload;
};

/// Runs transfers, one at a time, on a thread of their own, into temporary logs. No call waits.
/// The built-in server shares the client's clock, so no pause, however long, times it out.
class WatchedTransfer : public QObject {
    Q_OBJECT

public:
    explicit WatchedTransfer(QObject* parent = nullptr, Clock::Source time = Clock::steadyNow);
    ~WatchedTransfer() override;

    /// Call it again only after finished(). With a paused pace, the request is the first step.
    void start(const TransferPlan& plan, const Pace& pace);
    void setPace(const Pace& pace);
    void step();
    void cancel();

signals:
    /// Does not come if the transfer fails before it has a log.
    void logStarted(std::shared_ptr<const bitmend::TransferLog> log,
                    std::shared_ptr<const bitmend::LogFile> file);
    /// As Client::peerSilent().
    void peerSilent(double seconds);
    /// Just before finished(), for a download of which the log lacks the part that an earlier run brought.
    void resumedFileArrived(std::shared_ptr<const bitmend::LogFile> file);
    void finished(const bitmend::Outcome& outcome);
    void builtInServerEnded(const bitmend::SessionReport& report);

private:
    struct Ends;

    void begin(Ends& ends, TransferPlan plan, const Pace& pace);
    void finish(const TransferReport& report, const QString& download);
    void withClient(std::function<void(Client&)> action);

    Clock::Source m_time;
    std::unique_ptr<NetworkThread<Ends>> m_thread;
};

} // namespace bitmend
