#pragma once

#include "ui/common/save_job.h"
#include "ui/transfer/shown_transfers.h"

class QAction;

class QMenu;

namespace bitmend {

class RecentRuns;
class StatusStrip;
class TransferView;

/// Saves what the Transfer page shows: the log, the file, reports and figures. Results appear in the strip.
/// It asks before a download, or a log that cannot be had again, is dropped unsaved.
class TransferExports : public QObject {
    Q_OBJECT

public:
    /// All three must outlive it.
    TransferExports(ShownTransfers& shown, TransferView& view, StatusStrip& strip);

    QList<QAction*> menuActions() const;
    /// Enables what can be saved of the transfer now shown. `whole`: its file seems complete.
    void update(bool whole);
    /// The hash to offer for copying; empty for none.
    void setHash(const std::string& sha256);
    /// Keeps the log of the run that has just ended among the recent runs.
    void keepRun(const QString& server, const QString& settings, const Outcome& outcome);
    /// Calls `proceed` if replacing what is shown would lose nothing, or once the user has agreed.
    void confirmDiscard(const std::function<void()>& proceed);
    /// The same for closing the window, which would also cut a save short.
    void confirmClose(const std::function<void()>& proceed);

signals:
    void recentRunChosen(const QString& path);

private:
    using Exporter = void (*)(const std::vector<std::shared_ptr<const TransferLog>>&, const QString&,
                              Progress&);

    /// Each asks where, and calls `then` once the file is on the disk.
    void saveFile(const std::function<void()>& then);
    void saveLog(const std::function<void()>& then);
    void addReport(const QString& name, const QString& suffix, Exporter exporter);
    /// `draw` throws Error while there is nothing to draw.
    void addFigure(const QString& name, const QString& suffix, const std::function<Figure()>& draw);
    QString nameWith(const QString& suffix) const;

    ShownTransfers& m_shown;
    StatusStrip& m_strip;
    QAction* m_saveFile;
    QAction* m_saveLog;
    QAction* m_copyHash;
    RecentRuns* m_runs;
    QAction* m_showRuns;
    QMenu* m_exports;
    QMenu* m_copies;
    QString m_hash;
    bool m_whole = false;
    SaveJob m_job;
};

} // namespace bitmend
