#pragma once

#include "ui/transfer/interrupted_stream.h"
#include "ui/transfer/playback.h"
#include "ui/transfer/shown_transfers.h"
#include "ui/transfer/transfer_choices.h"

#include <QWidget>

namespace bitmend {

class LogReader;
class PlaybackBar;
class StatusStrip;
class TransferExports;
class TransferForm;
class TransferView;

/// Runs a transfer, or opens a log, and shows it.
class TransferPage : public QWidget {
    Q_OBJECT

public:
    explicit TransferPage(QWidget* parent = nullptr);
    ~TransferPage() override;

    /// Starts what the form holds.
    void start() { startFromForm(false); }
    /// Starts the demo; `quickly` at full speed and with the same flips each time, for a picture of it.
    void startDemo(bool quickly);
    void open(const QString& path);
    /// One of the Server page's sessions, live or ended.
    void showSession(const std::shared_ptr<const TransferLog>& log,
                     const std::shared_ptr<const LogFile>& file);
    /// Makes the file the one to send.
    void offerFile(const QString& path);
    /// For the full screen: the form is put away, and Page Down steps.
    void setPresenting(bool presenting);
    /// Calls `proceed` if nothing would be lost, or once the user has agreed.
    void confirmClose(const std::function<void()>& proceed);

    bool running() const { return m_playback.running(); }
    TransferForm* form() const { return m_form; }
    TransferView* view() const { return m_view; }
    QList<QAction*> fileActions() const;
    /// For the Transfer menu; null stands for a separator.
    QList<QAction*> transferActions() const;
    void saveLayout() const;

signals:
    void opened(const QString& path);
    void openFailed(const QString& cause);
    /// The name of what is shown, safe to put in a title.
    void subjectChanged(const QString& subject);
    void builtInServerEnded(const bitmend::SessionReport& report);

protected:
    bool event(QEvent* event) override;

private:
    void connectPlayback();
    void connectReader();
    void startFromForm(bool paused);
    void launch(const TransferPlan& plan, bool paused);
    void finish(const Outcome& outcome);
    void resume();

    void replaceShown(ShownTransfers shown);
    void showCurrent();
    void judgeEnded();

    ShownTransfers m_shown;
    TransferForm* m_form;
    PlaybackBar* m_bar;
    StatusStrip* m_strip;
    TransferView* m_view;
    std::unique_ptr<TransferExports> m_exports;
    std::unique_ptr<LogReader> m_reader;
    Playback m_playback;
    InterruptedStream m_interrupted;
    QAction* m_resume;
    QWidget* m_resumeButton;    ///< shown only beside a message about that stream
    TransferChoices m_launched; ///< of the run that was started last
    CaptureOverrides m_stated;  ///< what the options say of its file by now
    bool m_posing = false;      ///< for a picture, which is no run to keep
};

} // namespace bitmend
