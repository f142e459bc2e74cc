#include "ui/transfer/transfer_exports.h"

#include "core/log/queries/file_recovery.h"
#include "core/log/report/exports.h"
#include "core/system/local_name.h"
#include "core/system/qt_bytes.h"
#include "ui/common/actions.h"
#include "ui/common/confirm.h"
#include "ui/grid/word_browser.h"
#include "ui/runs/recent_runs.h"
#include "ui/transfer/packet_view.h"
#include "ui/transfer/status_strip.h"
#include "ui/transfer/transfer_figures.h"
#include "ui/transfer/transfer_view.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>

namespace bitmend {

TransferExports::TransferExports(ShownTransfers& shown, TransferView& view, StatusStrip& strip)
    : m_shown(shown), m_strip(strip),
      m_saveFile(newAction(this, tr("Save &file…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S)),
      m_saveLog(newAction(this, tr("&Save log…"), QKeySequence::Save)),
      m_copyHash(newAction(this, tr("&Copy SHA-256"), {},
                           [this] { QGuiApplication::clipboard()->setText(m_hash); })),
      m_runs(new RecentRuns(&view)),
      m_showRuns(newAction(this, tr("Recent r&uns…"), Qt::CTRL | Qt::Key_R, [this] { m_runs->open(); })),
      m_exports(new QMenu(tr("&Export"), &view)), m_copies(new QMenu(tr("Copy as a fi&gure"), &view)),
      m_job(&strip) {
    m_saveFile->setIconText(tr("Save file…"));
    m_saveLog->setIconText(tr("Save log…"));
    connect(m_saveLog, &QAction::triggered, this, [this] { saveLog({}); });
    connect(m_saveFile, &QAction::triggered, this, [this] { saveFile({}); });
    addReport(tr("&Report (HTML)…"), ".html", exportHtml);
    addReport(tr("&Summary (JSON)…"), ".json", exportJson);
    addReport(tr("&Codewords (CSV)…"), ".csv", exportCsv);
    m_exports->addSeparator();
    const WordPage& words = view.words()->pager().page();
    addFigure(tr("&Grid"), "-grid.png", [&words] {
        return words.rows.empty() ? throw Error("the grid has no words to draw") : gridFigure(words.rows);
    });
    addFigure(tr("&Explanation"), "-word.png", [&words] {
        return words.selected ? explanationFigure(*words.selected)
                              : throw Error("select a word to explain first");
    });
    addFigure(tr("&Ladder"), "-ladder.png", [&view] {
        constexpr std::size_t rungs = 24;
        return ladderFigure(view.packets()->rowsFromTop(rungs));
    });

    update(false);
    setHash({});
    strip.watch(m_job);
    strip.offer(m_saveFile);
    strip.offer(m_saveLog);
    connect(&m_job, &BackgroundJob::busyChanged, this, [this] { update(m_whole); });
    connect(m_runs, &RecentRuns::logChosen, this, &TransferExports::recentRunChosen);
    connect(m_runs, &RecentRuns::cleared, this, [this] { m_shown.logKept = false; });
    connect(m_runs, &RecentRuns::keepFailed, this, [this](const LogFile* log, const QString& cause) {
        m_shown.logKept = m_shown.logKept && m_shown.recording.get() != log;
        m_strip.showAside(Banner::Tone::Warning,
                          tr("The log could not be kept among the recent runs: %1").arg(cause));
    });
}

QList<QAction*> TransferExports::menuActions() const {
    return {m_showRuns,
            nullptr,
            m_saveLog,
            m_saveFile,
            m_copyHash,
            m_exports->menuAction(),
            m_copies->menuAction()};
}

void TransferExports::update(bool whole) {
    m_whole = whole;
    const bool ready = m_shown.log() && m_shown.log()->status().ended && !m_job.busy();
    m_saveFile->setEnabled(ready && whole);
    m_saveLog->setEnabled(ready && m_shown.recording);
    m_exports->setEnabled(m_shown.log() && !m_job.busy());
    m_copies->setEnabled(m_exports->isEnabled());
}

void TransferExports::setHash(const std::string& sha256) {
    m_hash = qtText(printable(sha256));
    m_copyHash->setEnabled(!sha256.empty());
}

void TransferExports::keepRun(const QString& server, const QString& settings, const Outcome& outcome) {
    const TransferStatus status = m_shown.log()->status();
    const Tally& tally = status.state.tally;
    m_shown.logKept =
        m_runs->keep(m_shown.recording, {.ended = QDateTime::currentDateTime(),
                                         .file = qtText(printable(status.info.name)),
                                         .server = server,
                                         .settings = settings,
                                         .failure = outcome.ok() ? "" : qtText(outcome.error.text),
                                         .bytes = outcome.ok() ? outcome.bytes : status.deliveredBytes(tally),
                                         .seconds = status.seconds(),
                                         .corrected = tally.words.corrected,
                                         .resends = tally.resends});
}

void TransferExports::confirmDiscard(const std::function<void()>& proceed) {
    if (m_shown.origin != ShownTransfers::Origin::Remote || !m_shown.log()) {
        proceed();
        return;
    }
    const TransferStatus status = m_shown.log()->status();
    const QString name = qtText(shownName(status.info));
    const Answer discard{tr("Discard"), proceed};
    const Answer keepFile{tr("Save file…"), [this, proceed] { saveFile(proceed); }};
    const Answer keepLog{tr("Save log…"), [this, proceed] { saveLog(proceed); }};
    if (m_whole && m_shown.resumedFile && !m_shown.fileSaved) { // saving its log would not save it
        askUser(&m_strip, tr("The download of %1 is not saved.").arg(name), {keepFile, discard});
    } else if (m_whole && !status.info.kind.isUpload() && !m_shown.fileSaved && !m_shown.logSaved) {
        askUser(&m_strip, tr("The download of %1 is not saved.").arg(name), {keepFile, keepLog, discard});
    } else if (!m_shown.logSaved && !m_shown.logKept && cannotBeRepeated(status)) {
        const QString question =
            status.ended
                ? tr("The log of %1 is not saved, and another transfer would not meet the same errors.")
                : tr("The transfer of %1 is still running. This stops it and drops its log.");
        askUser(&m_strip, question.arg(name), {keepLog, discard});
    } else {
        proceed();
    }
}

void TransferExports::confirmClose(const std::function<void()>& proceed) {
    if (m_job.busy()) {
        askUser(&m_strip, tr("A file is still being saved, and would be lost."),
                {{tr("Quit anyway"), proceed}});
    } else {
        confirmDiscard(proceed);
    }
}

void TransferExports::saveFile(const std::function<void()>& then) {
    m_job.askAndWrite(
        tr("Save the file"), nameWith({}),
        [log = m_shown.log(), resumed = m_shown.resumedFile](const QString& path, Progress& progress) {
            if (resumed) {
                resumed->saveAs(path, progress);
            } else {
                recoverFile(*log, path, Overwrite::Allow, progress);
            }
        },
        [this, then, saved = m_shown.log().get()] {
            m_shown.fileSaved = m_shown.fileSaved || m_shown.log().get() == saved;
            if (then) {
                then();
            }
        });
}

void TransferExports::saveLog(const std::function<void()>& then) {
    m_job.askAndWrite(
        tr("Save the log"), nameWith(".pcapng"),
        [file = m_shown.recording](const QString& path, Progress& progress) { file->saveAs(path, progress); },
        [this, then, saved = m_shown.recording.get(), ended = m_shown.log()->status().ended] {
            m_shown.logSaved = m_shown.logSaved || (ended && m_shown.recording.get() == saved);
            if (then) {
                then();
            }
        });
}

void TransferExports::addReport(const QString& name, const QString& suffix, Exporter exporter) {
    m_exports->addAction(name, this, [this, suffix, exporter] {
        if (!m_shown.log()->status().ended) {
            m_strip.showAside(Banner::Tone::Neutral, tr("A report can be made once the transfer has ended"));
            return;
        }
        m_job.askAndWrite(tr("Export"), nameWith(suffix),
                          [log = m_shown.log(), exporter](const QString& path, Progress& progress) {
                              exporter({log}, path, progress);
                          });
    });
}

void TransferExports::addFigure(const QString& name, const QString& suffix,
                                const std::function<Figure()>& draw) {
    const auto withFigure = [this, draw](const std::function<void(const Figure&)>& use) {
        try {
            use(draw());
        } catch (const Error& nothingToDraw) {
            m_strip.showAside(Banner::Tone::Neutral, nothingToDraw.what());
        }
    };
    m_exports->addAction(tr("%1 (SVG, PDF or PNG)…").arg(name), this, [this, suffix, withFigure] {
        withFigure([&](const Figure& figure) {
            m_job.askAndWriteFigure(
                nameWith(suffix), figure,
                [log = m_shown.log()](const QString& path, Progress&) { log->refuseAsOutput(path); });
        });
    });
    m_copies->addAction(name, this, [this, withFigure] {
        withFigure([this](const Figure& figure) { m_job.copyFigure(figure); });
    });
}

QString TransferExports::nameWith(const QString& suffix) const {
    return safeLocalName(m_shown.log()->status().info.name) + suffix;
}

} // namespace bitmend
