#include "ui/transfer/transfer_page.h"

#include "core/system/qt_bytes.h"
#include "ui/common/confirm.h"
#include "ui/common/page_layout.h"
#include "ui/common/wrapping_row.h"
#include "ui/grid/word_browser.h"
#include "ui/transfer/playback_bar.h"
#include "ui/transfer/status_strip.h"
#include "ui/transfer/transfer_exports.h"
#include "ui/transfer/transfer_form.h"
#include "ui/transfer/transfer_view.h"

#include <QBoxLayout>

namespace bitmend {
namespace {

/// Its last errors are of both kinds, and the very last is in the text.
constexpr std::uint64_t pictureSeed = 1;

} // namespace

TransferPage::TransferPage(QWidget* parent)
    : QWidget(parent), m_form(new TransferForm), m_bar(new PlaybackBar), m_strip(new StatusStrip),
      m_view(new TransferView), m_playback(*m_bar) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(pageSpacing, pageSpacing / 2, pageSpacing, pageSpacing);
    column->setSpacing(pageSpacing);
    column->addWidget(new WrappingRow(m_form, m_bar));
    column->addWidget(m_strip);
    column->addWidget(m_view, 1);

    for (BackgroundJob* job : {&m_openJob, &m_checkJob}) {
        m_strip->watch(*job);
        connect(job, &BackgroundJob::failed, this,
                [this](const QString& cause) { m_strip->showAside(Banner::Tone::Failure, cause); });
    }
    m_exports = std::make_unique<TransferExports>(m_shown, *m_view, *m_strip);
    m_strip->showMessage(Banner::Tone::Neutral,
                         tr("Press Start: the built-in server sends a demo file and flips bits on the way. "
                            "Or type another server's address, or drop a file or a capture here"));

    connect(m_view, &TransferView::failed, m_strip, &Banner::showFailure);
    connect(m_view, &TransferView::logEnded, this, [this] {
        if (m_shown.origin == ShownTransfers::Origin::ServerSession) {
            judgeEnded();
        }
    });
    connectPlayback();
    connectCaptureChoices();
}

TransferPage::~TransferPage() {
    releaseInBackground(std::make_shared<ShownTransfers>(std::move(m_shown)));
}

void TransferPage::connectPlayback() {
    connect(m_form, &TransferForm::demoChanged, m_bar, &PlaybackBar::useDemoSpeed);
    connect(m_form, &TransferForm::submitted, this, &TransferPage::start);
    connect(m_view, &TransferView::scrubbed, &m_playback, &Playback::scrubTo);
    connect(&m_playback, &Playback::startRequested, this, &TransferPage::startFromForm);
    connect(&m_playback, &Playback::logStarted, this, [this](const auto& log, const auto& file) {
        ShownTransfers shown = m_launched;
        shown.capture.transfers = {log};
        shown.recording = file;
        replaceShown(std::move(shown));
    });
    connect(&m_playback, &Playback::noted, this,
            [this](const QString& note) { m_strip->showMessage(Banner::Tone::Neutral, note); });
    connect(&m_playback, &Playback::finished, this, &TransferPage::finish);
    connect(&m_playback, &Playback::builtInServerEnded, this, &TransferPage::builtInServerEnded);
    connect(&m_playback, &Playback::replayMoved, m_view, &TransferView::setReplayPosition);
}

void TransferPage::connectCaptureChoices() {
    connect(m_strip, &StatusStrip::transferChosen, this, [this](std::size_t index) {
        m_shown.current = index;
        showCurrent();
    });
    connect(m_strip, &StatusStrip::codingChosen, this, [this](Coding coding) {
        CaptureOverrides overrides = m_shown.overrides;
        overrides.codings[m_shown.current] = coding;
        load(m_shown.path, overrides, m_shown.current);
    });
    connect(m_form, &TransferForm::fileDescribed, this, [this](const CaptureOverrides& stated) {
        m_stated = stated;
        applyStated();
    });
    connect(&m_openJob, &BackgroundJob::failed, this, &TransferPage::openFailed);
    connect(&m_openJob, &BackgroundJob::busyChanged, this, [this](bool busy) {
        if (!busy) {
            m_strip->showChoices(m_shown); // takes back a coding that could not be applied
        }
    });
}

void TransferPage::startDemo(bool quickly) {
    m_form->chooseDemo();
    TransferPlan plan = m_form->plan();
    if (quickly) {
        m_bar->setFullSpeed();
        plan.seed = pictureSeed;
    }
    launch(plan, false);
}

void TransferPage::startFromForm(bool paused) {
    if (running()) {
        return;
    }
    TransferPlan plan;
    try {
        plan = m_form->plan();
    } catch (const Error& failure) {
        m_strip->showFailure(failure.what());
        return;
    }
    const bool needsSaySo = plan.client.needsSaySo();
    plan.client.allowErrorModeOnPlainPort = needsSaySo;
    const auto proceed = [this, plan, paused] {
        confirmDiscard([this, plan, paused] { launch(plan, paused); });
    };
    if (needsSaySo) {
        askUser(this,
                tr("An ordinary TFTP server, as on port 69, takes error mode for an upload and may empty the "
                   "file. Go on only if the server there is a coded one."),
                {{tr("Send anyway"), proceed}});
    } else {
        proceed();
    }
}

void TransferPage::launch(const TransferPlan& plan, bool paused) {
    if (running()) { // another was started while a question or a save held this one up
        return;
    }
    m_launched = {.origin = plan.builtInFile.isEmpty() ? ShownTransfers::Origin::Remote
                                                       : ShownTransfers::Origin::BuiltIn,
                  .overrides = m_stated};
    m_openJob.cancel();
    m_form->rememberChoice();
    replaceShown({});
    m_playback.run(plan, paused);
}

void TransferPage::finish(const Outcome& outcome) {
    const std::shared_ptr<const TransferLog> log = m_shown.log();
    const TransferInfo info = log ? log->status().info : TransferInfo{};
    m_view->refresh();
    m_playback.setLog(log.get());
    m_strip->showOutcome(info.kind.isUpload() ? tr("Sent") : tr("Received"), info, outcome);
    m_exports->update(outcome.ok() && !info.kind.isUpload());
    m_exports->setHash(outcome.ok() ? outcome.sha256 : "");
    applyStated(); // the options may have changed meanwhile
}

// A warning names the option that would settle it, so that must act on what is shown too.
void TransferPage::applyStated() {
    CaptureOverrides overrides = m_stated;
    overrides.codings = m_shown.overrides.codings;
    if (!m_shown.log() || (overrides == m_shown.overrides && !m_shown.stale)) {
        return;
    }
    const TransferStatus status = m_shown.log()->status();
    const bool received =
        !status.info.kind.isUpload() && status.recordedOutcome && status.recordedOutcome->ok();
    if (m_shown.origin == ShownTransfers::Origin::File) {
        load(m_shown.path, overrides, m_shown.current);
    } else if (m_shown.isOwnRun() && received && !running()) {
        readRecordingAgain(overrides);
    }
}

void TransferPage::readRecordingAgain(const CaptureOverrides& overrides) {
    m_shown.stale = true;
    m_exports->update(false);
    m_strip->showMessage(Banner::Tone::Neutral, tr("Checking the file…"));
    m_checkJob.start([file = m_shown.recording,
                      overrides](Progress& progress) { return readCapture(file, overrides, progress); },
                     [this, overrides](Capture capture) {
                         ShownTransfers shown = m_shown;
                         shown.capture = std::move(capture);
                         shown.overrides = overrides;
                         shown.stale = false;
                         replaceShown(std::move(shown));
                         judgeEnded();
                     });
}

void TransferPage::open(const QString& path) {
    load(path, {.sha256 = m_stated.sha256}, 0);
}

void TransferPage::load(const QString& path, const CaptureOverrides& overrides, std::size_t current) {
    m_checkJob.cancel();
    m_strip->showMessage(Banner::Tone::Neutral, tr("Opening %1…").arg(qtText(quotedName(path))));
    m_openJob.start(
        [path, overrides, current](Progress& progress) {
            ShownTransfers shown{.origin = ShownTransfers::Origin::File,
                                 .capture = openCapture(path, overrides, progress),
                                 .current = current,
                                 .path = path,
                                 .overrides = overrides};
            if (!shown.log()) {
                throw Error(quotedName(path) + " holds no TFTP transfer" +
                            (shown.capture.unreadCause.empty() ? "" : "; " + shown.capture.unreadCause));
            }
            return shown;
        },
        [this](const ShownTransfers& shown) {
            m_strip->showAside(Banner::Tone::Neutral,
                               tr("%1 has been read").arg(qtText(quotedName(shown.path))));
            confirmDiscard([this, shown] {
                replaceShown(shown);
                emit opened(shown.path);
            });
        });
}

void TransferPage::showSession(const std::shared_ptr<const TransferLog>& log,
                               const std::shared_ptr<const LogFile>& file) {
    confirmDiscard([this, log, file] {
        replaceShown({.origin = ShownTransfers::Origin::ServerSession,
                      .capture = {.transfers = {log}},
                      .recording = file});
    });
}

void TransferPage::offerFile(const QString& path) {
    m_form->chooseLocalFile(path);
    if (!running()) {
        m_strip->showMessage(Banner::Tone::Neutral,
                             tr("Press Start to send %1. If it is a capture, use File > Open instead")
                                 .arg(qtText(quotedName(path.section('/', -1)))));
    }
}

void TransferPage::confirmDiscard(const std::function<void()>& proceed) {
    const bool unsaved = m_shown.origin == ShownTransfers::Origin::Remote && m_shown.log() && !m_shown.saved;
    if (!unsaved || !cannotBeRepeated(m_shown.log()->status())) {
        proceed();
        return;
    }
    const QString question =
        running() ? tr("The transfer of %1 is still running. This stops it and drops its log.")
                  : tr("The log of %1 is not saved, and another transfer would not meet the same errors.");
    askUser(this, question.arg(qtText(shownName(m_shown.log()->status().info))),
            {{tr("Save log…"), [this, proceed] { m_exports->saveLog(proceed); }}, {tr("Discard"), proceed}});
}

void TransferPage::confirmClose(const std::function<void()>& proceed) {
    if (m_exports->busy()) {
        askUser(this, tr("A file is still being saved, and would be lost."), {{tr("Quit anyway"), proceed}});
    } else {
        confirmDiscard(proceed);
    }
}

void TransferPage::replaceShown(ShownTransfers shown) {
    if (!shown.isOwnRun()) {
        m_playback.abandon();
    }
    auto previous = std::make_shared<ShownTransfers>(std::exchange(m_shown, std::move(shown)));
    showCurrent();
    m_view->setFocus();
    releaseInBackground(std::move(previous));
}

void TransferPage::showCurrent() {
    const std::shared_ptr<const TransferLog> log = m_shown.log();
    m_checkJob.cancel();
    m_playback.setLog(log.get());
    m_strip->forgetOutcome();
    m_strip->showChoices(m_shown);
    m_exports->update(false);
    m_exports->setHash({});
    m_view->setLog(log, m_shown.origin == ShownTransfers::Origin::File ? TransferView::Begin::AtFirstWord
                                                                       : TransferView::Begin::Following);
    if (!log) {
        emit subjectChanged({});
        return;
    }
    const TransferStatus status = log->status();
    const bool fromFile = m_shown.origin == ShownTransfers::Origin::File;
    emit subjectChanged(
        qtText(printable(fromFile ? m_shown.path.section('/', -1).toStdString() : status.info.name)));
    if (fromFile || (m_shown.origin == ShownTransfers::Origin::ServerSession && status.ended)) {
        judgeEnded();
    } else if (m_shown.origin == ShownTransfers::Origin::ServerSession) {
        m_strip->showMessage(
            Banner::Tone::Neutral,
            qtText("A session of the server's with " + printable(status.info.client) + ", as it happens"));
    }
}

// A log is believed only once its file has been rebuilt and hashed.
void TransferPage::judgeEnded() {
    const std::shared_ptr<const TransferLog> log = m_shown.log();
    m_playback.setLog(log.get());
    m_exports->update(!log->status().whyIncomplete()); // saving checks the hash too
    m_strip->showMessage(Banner::Tone::Neutral, tr("Checking the file…"));
    m_checkJob.start([log](Progress& progress) { return reportOf(*log, progress); },
                     [this](const TransferReport& report) {
                         m_strip->showOutcome(report.outcome.warnings.empty() ? tr("The log holds all of")
                                                                              : tr("The log gives"),
                                              report.status.info, report.outcome, m_shown.capture.warnings);
                         m_exports->update(report.outcome.ok());
                         m_exports->setHash(report.outcome.ok() ? report.outcome.sha256 : "");
                     });
}

QList<QAction*> TransferPage::fileActions() const {
    return m_exports->menuActions();
}

QList<QAction*> TransferPage::transferActions() const {
    const QList<QAction*> separator{nullptr};
    return m_bar->playbackActions() + separator + m_view->words()->errorActions() +
           m_view->navigationActions() + separator + QList{m_form->optionsAction()};
}

void TransferPage::saveLayout() const {
    m_view->saveLayout();
    m_bar->saveSpeeds();
}

} // namespace bitmend
