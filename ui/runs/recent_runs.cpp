#include "ui/runs/recent_runs.h"

#include "core/system/qt_bytes.h"
#include "ui/common/banner.h"
#include "ui/common/confirm.h"
#include "ui/common/controls.h"
#include "ui/common/flat_style.h"
#include "ui/common/labels.h"
#include "ui/common/page_layout.h"
#include "ui/common/private_folder.h"
#include "ui/common/settings.h"
#include "ui/common/theme.h"
#include "ui/runs/stream_parts.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QPushButton>
#include <QShowEvent>
#include <QTreeWidget>

namespace bitmend {
namespace {

constexpr const char* keepRunsKey = "runs/keep";

enum RunColumn { WhenColumn, FileColumn, ServerColumn, SettingsColumn, ResultColumn = 9 };

QTreeWidgetItem* rowFor(const RunFigures& run) {
    const auto bytes = static_cast<double>(run.bytes);
    const bool today = run.ended.date() == QDate::currentDate();
    const QStringList cells{run.ended.toString(today ? "HH:mm:ss" : "d MMM HH:mm"),
                            run.file,
                            run.server,
                            run.settings,
                            qtText(byteSize(bytes)),
                            qtText(timeSpan(run.seconds)),
                            run.seconds > 0 ? qtText(byteSize(bytes / run.seconds) + "/s") : QString(),
                            qtText(grouped(run.corrected)),
                            qtText(grouped(run.resends)),
                            run.failure.isEmpty() ? RecentRuns::tr("✓ whole") : "✕ " + run.failure};
    auto* row = new QTreeWidgetItem;
    for (int column = 0; column < cells.size(); ++column) {
        row->setText(column, qtText(printable(cells[column].toStdString())));
        row->setToolTip(column, plainToolTip(row->text(column)));
    }
    row->setForeground(ResultColumn, run.failure.isEmpty() ? colors().clean : colors().uncorrectable);
    row->setData(WhenColumn, Qt::UserRole, run.logPath);
    return row;
}

} // namespace

RecentRuns::RecentRuns(QWidget* parent)
    : QDialog(parent), m_table(new QTreeWidget), m_note(new Banner),
      m_keeping(new QCheckBox(tr("&Keep the logs of recent runs"))),
      m_clear(actionButton(tr("C&lear…"), this, [this] { confirmClear(); })),
      m_open(actionButton(tr("&Open"), this, [this] { openCurrent(); })) {
    setWindowTitle(tr("Recent runs"));
    m_table->setObjectName("runs");
    m_table->setAccessibleName(windowTitle());
    m_table->setRootIsDecorated(false);
    m_table->setAllColumnsShowFocus(true);
    m_table->setHeaderLabels({tr("Ended"), tr("File"), tr("Server"), tr("Settings"), tr("Size"), tr("Time"),
                              tr("Goodput"), tr("Corrected"), tr("Resent"), tr("Result")});
    m_note->setObjectName("runsNote");
    m_keeping->setChecked(savedSetting(keepRunsKey, true).toBool());
    makePrimary(m_open);

    auto* buttons = new QHBoxLayout;
    buttons->addWidget(m_keeping, 1);
    buttons->addWidget(m_clear);
    buttons->addWidget(m_open);
    buttons->addWidget(actionButton(tr("Close"), this, [this] { reject(); }));
    auto* column = new QVBoxLayout(this);
    column->addWidget(m_table, 1);
    column->addWidget(m_note);
    column->addLayout(buttons);

    connect(m_keeping, &QCheckBox::toggled, this, [](bool keeping) { saveSetting(keepRunsKey, keeping); });
    connect(m_table, &QTreeWidget::itemActivated, this, &RecentRuns::openCurrent);
    connect(&m_job, &BackgroundJob::failed, m_note, &Banner::showFailure);
}

bool RecentRuns::keep(const std::shared_ptr<const LogFile>& log, const RunFigures& figures) {
    if (!m_keeping->isChecked() || log->size() > RunLimits{}.maxBytes) {
        return false;
    }
    auto* job = new BackgroundJob(this); // one for each, so that no later run can cancel it
    connect(job, &BackgroundJob::failed, this, [this, job, which = log.get()](const QString& cause) {
        job->deleteLater();
        emit keepFailed(which, cause);
    });
    job->start(
        [log, figures](Progress&) {
            keepRun(*log, figures);
            return true;
        },
        [this, job](bool) {
            job->deleteLater();
            if (isVisible()) {
                reload();
            }
        });
    return true;
}

void RecentRuns::showEvent(QShowEvent* event) {
    if (!event->spontaneous()) {
        const RunLimits limits;
        m_note->showMessage(
            Banner::Tone::Neutral,
            tr("A log holds its file's contents. The last %1 are kept, up to %2 in all, in %3, "
               "which only you can read")
                .arg(limits.maxRuns)
                .arg(qtText(byteSize(static_cast<double>(limits.maxBytes))),
                     qtText(printable(privateFolderPath(runFolderName).toStdString()))));
        resizeInLines(this, {76, 26});
        reload();
    }
    QDialog::showEvent(event);
}

void RecentRuns::reload() {
    m_job.startNext([](Progress&) { return keptRuns(); },
                    [this](const std::vector<RunFigures>& runs) { showRuns(runs); });
}

void RecentRuns::showRuns(const std::vector<RunFigures>& runs) {
    m_table->clear();
    for (const RunFigures& run : runs) {
        m_table->addTopLevelItem(rowFor(run));
    }
    for (int column = 0; column < ResultColumn; ++column) {
        const int maxWidth = lineHeight(this) * (column == SettingsColumn ? 24 : 10);
        m_table->resizeColumnToContents(column);
        m_table->setColumnWidth(column, std::min(m_table->columnWidth(column) + lineHeight(this), maxWidth));
    }
    m_table->setCurrentItem(m_table->topLevelItem(0));
    m_clear->setEnabled(!runs.empty());
    m_open->setEnabled(!runs.empty());
}

void RecentRuns::confirmClear() {
    const auto clear = [this] {
        emit cleared();
        m_job.start(
            [](Progress&) {
                clearKeptRuns();
                clearStreamParts();
                return keptRuns();
            },
            [this](const std::vector<RunFigures>& runs) { showRuns(runs); });
    };
    askUser(this,
            tr("This deletes the logs of all these runs, and what has arrived of interrupted downloads. "
               "Logs that you have saved yourself stay."),
            {{tr("Delete them"), clear}});
}

void RecentRuns::openCurrent() {
    if (const QTreeWidgetItem* row = m_table->currentItem()) {
        accept();
        emit logChosen(row->data(WhenColumn, Qt::UserRole).toString());
    }
}

} // namespace bitmend
