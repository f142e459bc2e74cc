#pragma once

#include "core/session/watched_transfer.h"
#include "ui/transfer/replay.h"

namespace bitmend {

class PlaybackBar;

/// Carries out what the playback bar asks: on the transfer that is running, or else on a replay of the log.
class Playback : public QObject {
    Q_OBJECT

public:
    /// The bar must outlive it.
    explicit Playback(PlaybackBar& bar);

    /// Only while none is running.
    void run(const TransferPlan& plan, bool paused);
    /// Cancels the run, which then reports nothing more.
    void abandon();
    /// The log on show, which may be null. Call it again once that has ended, to make it replayable.
    void setLog(const TransferLog* log);
    void scrubTo(std::uint64_t records) { m_replay.moveTo(records); }
    /// Says what the newest record on show means, if the user is stepping, or else what would speed up a slow
    /// run.
    void commentOn(const TransferLog& log, std::uint64_t shownRecords);
    bool running() const { return m_running; }

signals:
    /// Start, or Step with nothing to step through.
    void startRequested(bool paused);
    void logStarted(std::shared_ptr<const bitmend::TransferLog> log,
                    std::shared_ptr<const bitmend::LogFile> file);
    /// What the run is doing, in a sentence.
    void noted(const QString& note);
    void resumedFileArrived(std::shared_ptr<const bitmend::LogFile> file);
    void finished(const bitmend::Outcome& outcome);
    void builtInServerEnded(const bitmend::SessionReport& report);
    /// How many records the replay shows; unset for all of them.
    void replayMoved(std::optional<std::uint64_t> records);

private:
    enum class Shown { Nothing, GrowingLog, EndedLog };

    void finish(const Outcome& outcome);
    void setPaused(bool paused);
    void togglePause();
    void step();
    void showPace(bool paused);
    void showState();

    PlaybackBar& m_bar;
    WatchedTransfer m_transfer;
    Replay m_replay;
    Shown m_shown = Shown::Nothing;
    QString m_runningNote;
    QString m_pausedNote;
    bool m_running = false;
    bool m_abandoned = false;
    bool m_paused = false;
    bool m_heldBack = false; ///< the run has been paused or slowed, so its pace says nothing of the link
};

} // namespace bitmend
