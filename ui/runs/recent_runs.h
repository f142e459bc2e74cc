#pragma once

#include "ui/common/background_job.h"
#include "ui/runs/run_archive.h"

#include <QDialog>

class QCheckBox;
class QPushButton;
class QTreeWidget;

namespace bitmend {

class Banner;

/// Keeps the logs of recent runs unless the user turns that off, and lists them with their figures.
class RecentRuns : public QDialog {
    Q_OBJECT

public:
    explicit RecentRuns(QWidget* parent);

    /// Starts to copy the log, and finishes even if the window closes. Returns false if it will not be kept,
    /// because keeping is off or the log is too large.
    bool keep(const std::shared_ptr<const LogFile>& log, const RunFigures& figures);

signals:
    void logChosen(const QString& path);
    void keepFailed(const bitmend::LogFile* log, const QString& cause);
    void cleared();

protected:
    void showEvent(QShowEvent* event) override;

private:
    void reload();
    void showRuns(const std::vector<RunFigures>& runs);
    void confirmClear();
    void openCurrent();

    QTreeWidget* m_table;
    Banner* m_note;
    QCheckBox* m_keeping;
    QPushButton* m_clear;
    QPushButton* m_open;
    BackgroundJob m_job;
};

} // namespace bitmend
