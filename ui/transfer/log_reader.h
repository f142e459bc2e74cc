#pragma once

#include "ui/common/background_job.h"
#include "ui/transfer/shown_transfers.h"

namespace bitmend {

class StatusStrip;
class TransferExports;

/// Reads logs for the Transfer page, off the GUI thread, and judges whether the one on show holds its whole
/// file. It reports in the strip.
class LogReader : public QObject {
    Q_OBJECT

public:
    /// All three must outlive it.
    LogReader(ShownTransfers& shown, StatusStrip& strip, TransferExports& exports);

    /// Reads a log or a capture. `current` is the transfer to show; without it, the first of interest.
    void open(const QString& path, const CaptureOverrides& overrides,
              std::optional<std::size_t> current = {});
    /// Reads what is on show again, if the user now says something else of its file.
    void applyStated(CaptureOverrides stated);
    /// Rebuilds and hashes the file of the log on show, which must have ended.
    void judge();
    void cancelOpening() { m_openJob.cancel(); }
    void cancelJudging() { m_checkJob.cancel(); }

signals:
    void fileRead(const bitmend::ShownTransfers& shown);
    void recordingReadAgain(const bitmend::ShownTransfers& shown);
    void judged(const bitmend::Outcome& outcome);
    void openFailed(const QString& cause);

private:
    void judgeResumed(const CaptureOverrides& stated);
    void readRecordingAgain(const CaptureOverrides& overrides);

    ShownTransfers& m_shown;
    StatusStrip& m_strip;
    TransferExports& m_exports;
    BackgroundJob m_openJob;
    BackgroundJob m_checkJob;
};

} // namespace bitmend
