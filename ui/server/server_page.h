#pragma once

#include "core/session/watched_server.h"
#include "ui/server/server_choices.h"
#include "ui/server/session_table.h"

#include <QWidget>

class QLabel;
class QScrollArea;
class QTreeView;

namespace bitmend {

class Banner;
class Remark;
class ServerForm;

/// Serves a folder, and lists the sessions as they happen.
class ServerPage : public QWidget {
    Q_OBJECT

public:
    explicit ServerPage(QWidget* parent = nullptr);

    void offerFolder(const QString& path);
    /// Calls `proceed` at once if no session is under way, or else once the user has agreed to end them.
    void confirmStop(const std::function<void()>& proceed);

    QList<QAction*> serverActions() const { return {m_start, m_stop, m_show, m_clear}; }

signals:
    /// Where a client on this machine reaches the server. The address is empty once it has stopped.
    void servingChanged(const QString& address, bitmend::Coding coding);
    void sessionChosen(std::shared_ptr<const bitmend::TransferLog> log,
                       std::shared_ptr<const bitmend::LogFile> file);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    QWidget* buildSettingsCard();
    QWidget* buildSessionCard();
    void fitToRoom();
    void start();
    void serve();
    void showServing(const QString& endpoint);
    void showStopped(const QString& cause);
    void showSessionState();

    SessionTable m_sessions;
    WatchedServer m_server;
    ServerChoices m_choices; ///< that the server was last started with
    ServerSettings m_settings;
    ServerForm* m_form;
    QScrollArea* m_scroller;
    Banner* m_status;
    QTreeView* m_table;
    QLabel* m_hint;
    Remark* m_counts;
    QWidget* m_settingsCard;
    QWidget* m_stopBesideStatus;
    QAction* m_start;
    QAction* m_stop;
    QAction* m_show;
    QAction* m_clear;
};

} // namespace bitmend
