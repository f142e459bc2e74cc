#include "core/system/qt_bytes.h"
#include "ui/common/confirm.h"
#include "ui/transfer/playback_bar.h"
#include "ui/transfer/status_strip.h"
#include "ui/transfer/transfer_exports.h"
#include "ui/transfer/transfer_form.h"
#include "ui/transfer/transfer_page.h"
#include "ui/transfer/transfer_view.h"

// How the page runs a transfer or a replay. What it shows is in transfer_page.cpp.
namespace bitmend {
namespace {

constexpr std::uint64_t pictureSeed = 34; // its last errors are of both kinds

} // namespace

void TransferPage::connectPlayback() {
    connect(m_form, &TransferForm::demoChanged, m_playback, &PlaybackBar::useDemoSpeed);
    connect(m_form, &TransferForm::submitted, this, &TransferPage::start);
    connect(m_playback, &PlaybackBar::startRequested, this, &TransferPage::start);
    connect(m_playback, &PlaybackBar::pauseRequested, this, &TransferPage::togglePause);
    connect(m_playback, &PlaybackBar::stepRequested, this, &TransferPage::step);
    connect(m_playback, &PlaybackBar::cancelRequested, this,
            [this] { m_running ? m_transfer.cancel() : m_replay.skipToEnd(); });
    connect(m_playback, &PlaybackBar::speedChanged, this, [this] {
        m_replay.setInterval(m_playback->interval());
        setPaused(m_paused);
    });
    m_replay.setInterval(m_playback->interval());
    connect(m_view, &TransferView::scrubbed, &m_replay, &Replay::moveTo);
    connect(&m_replay, &Replay::changed, this, [this] {
        m_view->setReplayPosition(m_replay.position());
        showState();
    });
}

void TransferPage::connectTransfer() {
    connect(
        &m_transfer, &WatchedTransfer::logStarted, this,
        [this](const std::shared_ptr<const TransferLog>& log, const std::shared_ptr<const LogFile>& file) {
            if (!m_runReplaced) {
                replaceShown({.origin = m_runOrigin, .capture = {.transfers = {log}}, .recording = file});
            }
        });
    connect(&m_transfer, &WatchedTransfer::finished, this, &TransferPage::finish);
    connect(&m_transfer, &WatchedTransfer::builtInServerEnded, this, &TransferPage::builtInServerEnded);
}

void TransferPage::start() {
    startFromForm(false);
}

void TransferPage::startDemo(bool quickly) {
    m_form->chooseDemo();
    TransferPlan plan = m_form->plan();
    if (quickly) {
        m_playback->setFullSpeed();
        plan.seed = pictureSeed;
    }
    launch(plan, false);
}

void TransferPage::startFromForm(bool paused) {
    TransferPlan plan;
    try {
        plan = m_form->plan();
    } catch (const Error& failure) {
        m_strip->showMessage(Banner::Tone::Failure, failure.what());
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
    } else if (!m_running) {
        proceed();
    }
}

void TransferPage::launch(const TransferPlan& plan, bool paused) {
    if (m_running) {
        return;
    }
    const bool builtIn = !plan.builtInFile.isEmpty();
    m_runOrigin = builtIn ? ShownTransfers::Origin::BuiltIn : ShownTransfers::Origin::Remote;
    m_running = true;
    m_runReplaced = false;
    m_paused = paused;
    m_openJob.cancel();
    m_form->rememberChoice();

    replaceShown({});

    const QString name = qtText(inQuotes(plan.client.request.name));
    const QString server =
        builtIn ? tr("the built-in server") : qtText(printable(plan.client.server.toString()));
    m_runText = (plan.client.upload ? tr("Sending %1 to %2…") : tr("Fetching %1 from %2…")).arg(name, server);
    showRunning();
    m_transfer.start(plan, {m_playback->interval(), paused});
}

void TransferPage::finish(const Outcome& outcome) {
    m_running = false;
    m_paused = false;
    if (!m_runReplaced) {
        const std::shared_ptr<const TransferLog> log = m_shown.log();
        const TransferInfo info = log ? log->status().info : TransferInfo{};
        m_view->refresh();
        m_replay.reset(log ? log->recordCount() : 0);
        m_strip->showOutcome(info.upload ? tr("Sent") : tr("Received"), info, outcome);
        m_exports->update(outcome.ok() && !info.upload);
    }
    showState();
}

void TransferPage::setPaused(bool paused) {
    if (m_running) {
        m_paused = paused;
        m_transfer.setPace({m_playback->interval(), paused});
        showState();
        showRunning();
    }
}

void TransferPage::showRunning() {
    const QString advice = m_runOrigin == ShownTransfers::Origin::BuiltIn
                               ? tr("Step lets one packet through")
                               : tr("A real server may give up if this lasts");
    m_strip->showMessage(Banner::Tone::Neutral, m_paused ? tr("Paused. %1").arg(advice) : m_runText);
}

void TransferPage::togglePause() {
    if (m_running) {
        setPaused(!m_paused);
    } else if (m_replay.playing()) {
        m_replay.pause();
    } else {
        m_replay.play();
    }
}

void TransferPage::step() {
    if (m_running) {
        setPaused(true);
        m_transfer.step();
    } else if (m_shown.log()) {
        m_replay.step();
    } else {
        startFromForm(true);
    }
}

void TransferPage::showState() {
    using State = PlaybackBar::State;
    const std::shared_ptr<const TransferLog> log = m_shown.log();
    if (m_running) {
        m_playback->setState(m_paused ? State::LivePaused : State::Live);
    } else if (!log || !log->status().ended) {
        m_playback->setState(log ? State::Watching : State::Empty);
    } else if (m_replay.position()) {
        m_playback->setState(m_replay.playing() ? State::Replaying : State::ReplayPaused);
    } else {
        m_playback->setState(State::Ended);
    }
}

} // namespace bitmend
