#include "ui/transfer/log_reader.h"

#include "core/files/destination.h"
#include "core/system/qt_bytes.h"
#include "ui/transfer/status_strip.h"
#include "ui/transfer/transfer_exports.h"

namespace bitmend {

LogReader::LogReader(ShownTransfers& shown, StatusStrip& strip, TransferExports& exports)
    : m_shown(shown), m_strip(strip), m_exports(exports) {
    for (BackgroundJob* job : {&m_openJob, &m_checkJob}) {
        strip.watch(*job);
        connect(job, &BackgroundJob::failed, this,
                [this](const QString& cause) { m_strip.showAside(Banner::Tone::Failure, cause); });
    }
    connect(&m_openJob, &BackgroundJob::failed, this, &LogReader::openFailed);
    connect(&m_openJob, &BackgroundJob::busyChanged, this, [this](bool busy) {
        if (!busy) {
            m_strip.showChoices(m_shown); // takes back a coding that could not be applied
        }
    });
    connect(&strip, &StatusStrip::codingChosen, this, [this](Coding coding) {
        CaptureOverrides overrides = m_shown.overrides;
        overrides.codings[m_shown.current] = coding;
        open(m_shown.path, overrides, m_shown.current);
    });
}

void LogReader::open(const QString& path, const CaptureOverrides& overrides,
                     std::optional<std::size_t> current) {
    m_checkJob.cancel();
    m_strip.showMessage(Banner::Tone::Neutral, tr("Opening %1…").arg(qtText(quotedName(path))));
    m_openJob.start(
        [path, overrides, current](Progress& progress) {
            ShownTransfers shown{.origin = ShownTransfers::Origin::File,
                                 .capture = openCapture(path, overrides, progress),
                                 .path = path,
                                 .overrides = overrides};
            shown.current = current.value_or(shown.capture.firstOfInterest());
            std::vector<std::string>& warnings = shown.capture.warnings;
            if (!shown.log()) { // the first warning says only that
                throw Error(quotedName(path) + " holds no TFTP transfer" +
                            (warnings.size() > 1 ? "; " + warnings.back() : ""));
            }
            if (!shown.capture.unreadCause.empty()) {
                warnings.push_back(shown.capture.unreadCause + "; the rest of the file was not read");
            }
            return shown;
        },
        [this](const ShownTransfers& shown) {
            m_strip.showAside(Banner::Tone::Neutral,
                              tr("%1 has been read").arg(qtText(quotedName(shown.path))));
            emit fileRead(shown);
        });
}

// A warning names the option that would settle it, so that option must act on what is shown too.
void LogReader::applyStated(CaptureOverrides stated) {
    stated.codings = m_shown.overrides.codings;
    if (!m_shown.log() || (stated == m_shown.overrides && !m_shown.stale)) {
        return;
    }
    const TransferStatus status = m_shown.log()->status();
    const bool received =
        !status.info.kind.isUpload() && status.recordedOutcome && status.recordedOutcome->ok();
    if (m_shown.origin == ShownTransfers::Origin::File) {
        open(m_shown.path, stated, m_shown.current);
    } else if (m_shown.resumedFile) {
        judgeResumed(stated);
    } else if (m_shown.isOwnRun() && received) {
        readRecordingAgain(stated);
    }
}

/// Its log cannot be read again for the whole file, but the transfer has worked out all that there is to
/// know.
void LogReader::judgeResumed(const CaptureOverrides& stated) {
    m_shown.overrides = stated;
    TransferStatus status = m_shown.log()->status();
    Outcome outcome = *status.recordedOutcome;
    try {
        const Destination demands({}, Overwrite::Refuse, {stated.sha256, stated.size});
        demands.requireSize(outcome.bytes);
        demands.requireHash(outcome.sha256);
    } catch (const Error& failure) {
        outcome = Outcome::failure(noticeOf(failure));
    }
    status.info.expectedSha256 = stated.sha256;
    m_strip.showOutcome(tr("Received"), status.info, outcome);
    m_exports.update(outcome.ok());
    m_exports.setHash(outcome.sha256);
    emit judged(outcome);
}

void LogReader::readRecordingAgain(const CaptureOverrides& overrides) {
    m_shown.stale = true;
    m_exports.update(false);
    m_strip.showMessage(Banner::Tone::Neutral, tr("Checking the file…"));
    m_checkJob.start([file = m_shown.recording,
                      overrides](Progress& progress) { return readCapture(file, overrides, progress); },
                     [this, overrides](Capture capture) {
                         ShownTransfers shown = m_shown;
                         shown.capture = std::move(capture);
                         shown.overrides = overrides;
                         shown.stale = false;
                         shown.fileSaved = false; // it may now have another length
                         emit recordingReadAgain(shown);
                     });
}

void LogReader::judge() {
    const std::shared_ptr<const TransferLog> log = m_shown.log();
    m_exports.update(!log->status().whyIncomplete()); // saving checks the hash too
    m_strip.showMessage(Banner::Tone::Neutral, tr("Checking the file…"));
    m_checkJob.start([log](Progress& progress) { return reportOf(*log, progress); },
                     [this](const TransferReport& report) {
                         m_strip.showOutcome(report.outcome.warnings.empty() ? tr("The log holds all of")
                                                                             : tr("The log gives"),
                                             report.status.info, report.outcome, m_shown.capture.warnings);
                         m_exports.update(report.outcome.ok());
                         m_exports.setHash(report.outcome.ok() ? report.outcome.sha256 : "");
                         emit judged(report.outcome);
                     });
}

} // namespace bitmend
