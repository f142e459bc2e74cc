#include "ui/transfer/playback.h"

#include "core/system/qt_bytes.h"
#include "ui/transfer/packet_rows.h"
#include "ui/transfer/playback_bar.h"

#include <cmath>

namespace bitmend {
namespace {

/// Whether a transfer waits for an ACK after every block, and at its pace so far has long to go.
bool isLongLockStep(const TransferStatus& status) {
    constexpr double secondsToJudge = 2;
    constexpr double longSeconds = 30;
    const auto done = static_cast<double>(status.state.tally.bytes);
    const auto size = static_cast<double>(status.fileRules().size.value_or(0));
    return !status.info.kind.isStream() && status.state.options.windowSize.value_or(1) == 1 && done > 0 &&
           status.seconds() > secondsToJudge && (size - done) / done * status.seconds() > longSeconds;
}

} // namespace

Playback::Playback(PlaybackBar& bar) : m_bar(bar) {
    m_replay.setInterval(bar.interval());
    connect(&bar, &PlaybackBar::startRequested, this, [this] { emit startRequested(false); });
    connect(&bar, &PlaybackBar::pauseRequested, this, &Playback::togglePause);
    connect(&bar, &PlaybackBar::stepRequested, this, &Playback::step);
    connect(&bar, &PlaybackBar::cancelRequested, this,
            [this] { m_running ? m_transfer.cancel() : m_replay.skipToEnd(); });
    connect(&bar, &PlaybackBar::speedChanged, this, [this] {
        m_replay.setInterval(m_bar.interval());
        setPaused(m_paused);
    });
    connect(&m_replay, &Replay::changed, this, [this] {
        emit replayMoved(m_replay.position());
        showState();
    });
    connect(&m_transfer, &WatchedTransfer::logStarted, this, [this](const auto& log, const auto& file) {
        if (!m_abandoned) {
            emit logStarted(log, file);
        }
    });
    connect(&m_transfer, &WatchedTransfer::resumedFileArrived, this, [this](const auto& file) {
        if (!m_abandoned) {
            emit resumedFileArrived(file);
        }
    });
    connect(&m_transfer, &WatchedTransfer::peerSilent, this, [this](double seconds) {
        if (!m_abandoned && !m_paused) {
            emit noted(seconds > 0 ? tr("%1 No answer for %2; still trying")
                                         .arg(m_runningNote, qtText(timeSpan(std::floor(seconds))))
                                   : m_runningNote);
        }
    });
    connect(&m_transfer, &WatchedTransfer::finished, this, &Playback::finish);
    connect(&m_transfer, &WatchedTransfer::builtInServerEnded, this, &Playback::builtInServerEnded);
}

void Playback::run(const TransferPlan& plan, bool paused) {
    const bool builtIn = !plan.builtInFile.isEmpty();
    const QString name = qtText(inQuotes(plan.client.request.name));
    const QString server = builtIn ? tr("the built-in server") : qtText(printable(plan.client.serverName()));
    m_runningNote =
        (plan.client.request.kind.isUpload() ? tr("Sending %1 to %2…") : tr("Fetching %1 from %2…"))
            .arg(name, server);
    m_pausedNote = builtIn ? tr("Paused. Step lets one packet through")
                           : tr("Paused. A real server may give up if this lasts");
    m_running = true;
    m_abandoned = false;
    m_heldBack = false;
    m_transfer.start(plan, {m_bar.interval(), paused});
    showPace(paused);
}

void Playback::abandon() {
    if (m_running) {
        m_abandoned = true;
        m_transfer.cancel();
    }
}

void Playback::setLog(const TransferLog* log) {
    if (log == nullptr) {
        m_shown = Shown::Nothing;
    } else {
        m_shown = log->status().ended ? Shown::EndedLog : Shown::GrowingLog;
    }
    m_replay.reset(m_shown == Shown::EndedLog ? log->recordCount() : 0);
    showState();
}

void Playback::commentOn(const TransferLog& log, std::uint64_t shownRecords) {
    const bool stepping = m_running ? m_paused : m_replay.position().has_value();
    if (stepping && shownRecords > 0) {
        emit noted(tr("Packet %1: %2")
                       .arg(qtText(grouped(shownRecords)), narrateRow(packetRowOf(log, shownRecords - 1))));
    } else if (m_running && !m_heldBack && isLongLockStep(log.status())) {
        emit noted(m_runningNote + ' ' +
                   tr("Each block waits for its ACK. A larger Block size and Window size in Options would be "
                      "faster, and so would Automatic with a Bitmend server"));
    }
}

void Playback::finish(const Outcome& outcome) {
    m_running = false;
    showState();
    if (!m_abandoned) {
        emit finished(outcome);
    }
}

void Playback::setPaused(bool paused) {
    if (m_running && !m_abandoned) {
        m_transfer.setPace({m_bar.interval(), paused});
        showPace(paused);
    }
}

void Playback::togglePause() {
    if (m_running) {
        setPaused(!m_paused);
    } else if (m_replay.playing()) {
        m_replay.pause();
    } else {
        m_replay.play();
    }
}

void Playback::step() {
    if (m_running) {
        if (!m_paused) {
            setPaused(true);
        }
        m_transfer.step();
    } else if (m_shown == Shown::Nothing) {
        emit startRequested(true);
    } else {
        m_replay.step();
    }
}

void Playback::showPace(bool paused) {
    m_paused = paused;
    m_heldBack = m_heldBack || paused || m_bar.interval().count() > 0;
    showState();
    emit noted(paused ? m_pausedNote : m_runningNote);
}

void Playback::showState() {
    using State = PlaybackBar::State;
    if (m_running) {
        m_bar.setState(m_paused ? State::LivePaused : State::Live);
    } else if (m_shown != Shown::EndedLog) {
        m_bar.setState(m_shown == Shown::Nothing ? State::Empty : State::Watching);
    } else if (m_replay.position()) {
        m_bar.setState(m_replay.playing() ? State::Replaying : State::ReplayPaused);
    } else {
        m_bar.setState(State::Ended);
    }
}

} // namespace bitmend
