#include "ui/transfer/transfer_page.h"

#include "core/system/qt_bytes.h"
#include "ui/common/actions.h"
#include "ui/common/confirm.h"
#include "ui/common/page_layout.h"
#include "ui/common/wrapping_row.h"
#include "ui/grid/word_browser.h"
#include "ui/transfer/log_reader.h"
#include "ui/transfer/playback_bar.h"
#include "ui/transfer/status_strip.h"
#include "ui/transfer/transfer_exports.h"
#include "ui/transfer/transfer_form.h"
#include "ui/transfer/transfer_view.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QPushButton>

namespace bitmend {
namespace {

/// Its last errors are of both kinds, and the very last is in the text.
constexpr std::uint64_t pictureSeed = 1;

} // namespace

TransferPage::TransferPage(QWidget* parent)
    : QWidget(parent), m_form(new TransferForm), m_bar(new PlaybackBar), m_strip(new StatusStrip),
      m_view(new TransferView), m_playback(*m_bar),
      m_resume(newAction(this, tr("Resume the &interrupted stream"), {}, [this] { resume(); })) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(pageSpacing, pageSpacing / 2, pageSpacing, pageSpacing);
    column->setSpacing(pageSpacing);
    column->addWidget(new WrappingRow(m_form, m_bar));
    column->addWidget(m_strip);
    column->addWidget(m_view, 1);

    m_exports = std::make_unique<TransferExports>(m_shown, *m_view, *m_strip);
    m_reader = std::make_unique<LogReader>(m_shown, *m_strip, *m_exports);
    m_strip->showMessage(Banner::Tone::Neutral,
                         tr("Press Start: the built-in server sends a demo file and flips bits on the way. "
                            "Or type another server's address, or drop a file or a capture here"));

    m_resume->setIconText(tr("Resume"));
    m_resume->setEnabled(m_interrupted.choices().has_value());
    m_resumeButton = buttonFor(m_resume);
    m_strip->addWidget(m_resumeButton);
    m_resumeButton->setVisible(m_resume->isEnabled());
    if (m_interrupted.choices()) {
        m_strip->showMessage(Banner::Tone::Warning, m_interrupted.description());
    }

    connect(m_view, &TransferView::failed, m_strip, &Banner::showFailure);
    connect(m_view, &TransferView::logEnded, this, [this] {
        if (m_shown.origin == ShownTransfers::Origin::ServerSession) {
            judgeEnded();
        }
    });
    connectPlayback();
    connectReader();
    orderTabsByLayout(this);
}

TransferPage::~TransferPage() {
    releaseInBackground(std::make_shared<ShownTransfers>(std::move(m_shown)));
}

void TransferPage::connectPlayback() {
    connect(m_form, &TransferForm::changed, this, [this] {
        m_bar->useDemoSpeed(m_form->choices().isDemo());
        m_bar->setStartable(!m_form->showsLog());
    });
    connect(m_form, &TransferForm::submitted, this, &TransferPage::start);
    connect(m_view, &TransferView::scrubbed, &m_playback, &Playback::scrubTo);
    connect(&m_playback, &Playback::startRequested, this, &TransferPage::startFromForm);
    connect(&m_playback, &Playback::logStarted, this, [this](const auto& log, const auto& file) {
        replaceShown({.origin = m_launched.usesBuiltInServer() ? ShownTransfers::Origin::BuiltIn
                                                               : ShownTransfers::Origin::Remote,
                      .capture = {.transfers = {log}},
                      .recording = file,
                      .overrides = m_launched.file});
    });
    connect(&m_playback, &Playback::noted, this,
            [this](const QString& note) { m_strip->showMessage(Banner::Tone::Neutral, note); });
    connect(&m_playback, &Playback::resumedFileArrived, this,
            [this](const auto& file) { m_shown.resumedFile = file; });
    connect(&m_playback, &Playback::finished, this, &TransferPage::finish);
    connect(&m_playback, &Playback::builtInServerEnded, this, &TransferPage::builtInServerEnded);
    connect(&m_playback, &Playback::replayMoved, this, [this](std::optional<std::uint64_t> records) {
        m_view->setReplayPosition(records);
        if (!records) {
            m_strip->showOutcomeAgain();
        }
    });
    connect(m_view, &TransferView::momentChanged, this,
            [this] { m_playback.commentOn(*m_view->log(), m_view->shownRecords()); });
}

void TransferPage::connectReader() {
    connect(m_strip, &StatusStrip::transferChosen, this, [this](std::size_t index) {
        m_shown.current = index;
        showCurrent();
    });
    connect(m_form, &TransferForm::fileDescribed, this, [this](const CaptureOverrides& stated) {
        m_stated = stated;
        if (!running()) {
            m_reader->applyStated(stated);
        }
    });
    connect(m_exports.get(), &TransferExports::recentRunChosen, this, &TransferPage::open);
    connect(m_reader.get(), &LogReader::openFailed, this, &TransferPage::openFailed);
    connect(m_reader.get(), &LogReader::judged, m_view, &TransferView::setOutcome);
    connect(m_reader.get(), &LogReader::fileRead, this, [this](const ShownTransfers& shown) {
        m_exports->confirmDiscard([this, shown] {
            replaceShown(shown);
            m_form->showLog(tr("Log: %1").arg(qtText(printable(shown.path.toStdString()))), shown.overrides);
            emit opened(shown.path);
        });
    });
    connect(m_reader.get(), &LogReader::recordingReadAgain, this, [this](const ShownTransfers& shown) {
        replaceShown(shown);
        judgeEnded();
    });
}

// Esc cancels the transfer, but in a text field it only leaves the field.
bool TransferPage::event(QEvent* event) {
    const bool key = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
    if (!key || static_cast<QKeyEvent*>(event)->key() != Qt::Key_Escape || focusWidget() == nullptr ||
        !focusWidget()->testAttribute(Qt::WA_InputMethodEnabled)) {
        return QWidget::event(event);
    }
    if (event->type() == QEvent::KeyPress) {
        m_view->focusMainView();
    }
    event->accept();
    return true;
}

void TransferPage::startDemo(bool quickly) {
    m_form->chooseDemo();
    TransferPlan plan = m_form->choices().plan();
    m_posing = quickly;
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
        plan = m_form->choices().plan();
    } catch (const Error& failure) {
        m_strip->showFailure(failure.what());
        return;
    }
    const bool needsSaySo = plan.client.needsSaySo();
    plan.client.allowErrorModeOnPlainPort = needsSaySo;
    const auto proceed = [this, plan, paused] {
        m_exports->confirmDiscard([this, plan, paused] { launch(plan, paused); });
    };
    if (needsSaySo) {
        askUser(this,
                tr("An ordinary TFTP server, as on port 69, takes a request for injected errors for an "
                   "upload and may empty the "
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
    m_launched = m_form->choices().applicable();
    m_stated = m_launched.file;
    m_reader->cancelOpening();
    m_form->noteStarted();
    m_interrupted.noteStarted(m_launched);
    replaceShown({});
    m_playback.run(plan, paused);
}

void TransferPage::finish(const Outcome& outcome) {
    const std::shared_ptr<const TransferLog> log = m_shown.log();
    const TransferInfo info = log ? log->status().info : TransferInfo{};
    m_view->setOutcome(outcome);
    m_playback.setLog(log.get());
    m_strip->showOutcome(info.kind.isUpload() ? tr("Sent") : tr("Received"), info, outcome);
    m_exports->update(outcome.ok() && !info.kind.isUpload());
    m_exports->setHash(outcome.ok() ? outcome.sha256 : "");
    if (log && !m_posing) {
        m_exports->keepRun(m_launched.server, m_launched.description(), outcome);
    }
    m_reader->applyStated(m_stated); // the options may have changed meanwhile
    m_resumeButton->setVisible(m_interrupted.noteEnded(outcome));
    m_resume->setEnabled(m_interrupted.choices().has_value());
}

void TransferPage::resume() {
    if (!running()) {
        m_form->chooseStream(*m_interrupted.choices());
        start();
    }
}

void TransferPage::open(const QString& path) {
    m_reader->open(path, m_form->factsForLog());
}

void TransferPage::showSession(const std::shared_ptr<const TransferLog>& log,
                               const std::shared_ptr<const LogFile>& file) {
    m_exports->confirmDiscard([this, log, file] {
        replaceShown({.origin = ShownTransfers::Origin::ServerSession,
                      .capture = {.transfers = {log}},
                      .recording = file});
        m_form->showLog(
            tr("The Server page's session with %1").arg(qtText(printable(log->status().info.client))), {});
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

void TransferPage::setPresenting(bool presenting) {
    m_form->setHidden(presenting);
    m_bar->setPresenting(presenting);
}

void TransferPage::confirmClose(const std::function<void()>& proceed) {
    m_exports->confirmClose(proceed);
}

void TransferPage::replaceShown(ShownTransfers shown) {
    m_resumeButton->hide();
    if (!shown.isOwnRun()) {
        m_playback.abandon();
    }
    auto previous = std::make_shared<ShownTransfers>(std::exchange(m_shown, std::move(shown)));
    showCurrent();
    m_view->focusMainView();
    releaseInBackground(std::move(previous));
}

void TransferPage::showCurrent() {
    const std::shared_ptr<const TransferLog> log = m_shown.log();
    m_reader->cancelJudging();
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
        m_strip->showMessage(Banner::Tone::Neutral, tr("The session is under way"));
    }
}

void TransferPage::judgeEnded() {
    m_playback.setLog(m_shown.log().get());
    m_reader->judge();
}

QList<QAction*> TransferPage::fileActions() const {
    return m_exports->menuActions();
}

QList<QAction*> TransferPage::transferActions() const {
    const QList<QAction*> separator{nullptr};
    return m_bar->playbackActions() + QList{m_resume} + separator + m_view->words()->errorActions() +
           m_view->navigationActions() + separator + m_form->menuActions();
}

void TransferPage::saveLayout() const {
    m_view->saveLayout();
    m_bar->saveSpeeds();
}

} // namespace bitmend
