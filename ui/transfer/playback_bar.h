#pragma once

#include <QWidget>

#include <chrono>

class QLabel;
class QSlider;

namespace bitmend {

/// Start, Pause, Step, Cancel and the speed: for a live transfer and for a replay alike.
class PlaybackBar : public QWidget {
    Q_OBJECT

public:
    enum class State {
        Empty, ///< nothing to pause or replay
        Live,
        LivePaused,
        Watching, ///< a session of the server's, which sets its own pace
        Ended,
        Replaying,
        ReplayPaused,
    };

    explicit PlaybackBar(QWidget* parent = nullptr);

    void setState(State state);
    /// Whether there is a transfer that Start could begin.
    void setStartable(bool startable);
    /// A presenter's clicker sends Page Down. It steps while presenting or paused, and else pages the grid.
    void setPresenting(bool presenting);
    /// The demo and real work each remember a speed of their own.
    void useDemoSpeed(bool demo);
    void setFullSpeed();
    /// The time between packets; zero for full speed.
    std::chrono::milliseconds interval() const;

    QList<QAction*> playbackActions() const {
        return {m_start, m_pause, m_step, m_cancel, m_slower, m_faster};
    }
    void saveSpeeds() const;

signals:
    void startRequested();
    /// Pause, Resume or Replay, as the state has it.
    void pauseRequested();
    void stepRequested();
    void cancelRequested();
    void speedChanged();

protected:
    void changeEvent(QEvent* event) override;

private:
    void showSpeed(int notch);
    void reserveRoom();

    State m_state = State::Empty;
    bool m_startable = true;
    bool m_presenting = false;
    bool m_demo = true;
    int m_demoNotch;
    int m_workNotch;
    QAction* m_start;
    QAction* m_pause;
    QAction* m_step;
    QAction* m_cancel;
    QAction* m_slower;
    QAction* m_faster;
    QWidget* m_pauseButton;
    QSlider* m_speed;
    QLabel* m_speedText;
};

} // namespace bitmend
