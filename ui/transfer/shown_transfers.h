#pragma once

#include "core/log/log_file.h"
#include "core/log/reading/capture.h"

namespace bitmend {

/// What the Transfer page holds: one recording of the program's own, or the transfers in a file.
struct ShownTransfers {
    enum class Origin { BuiltIn, Remote, ServerSession, File };

    Origin origin = Origin::BuiltIn;
    Capture capture;
    std::size_t current = 0;
    std::shared_ptr<const LogFile> recording;   ///< the temporary log, unless the origin is a file
    std::shared_ptr<const LogFile> resumedFile; ///< a download that the log holds only a part of
    QString path;                               ///< of that file
    CaptureOverrides overrides;                 ///< that the capture was read, or the transfer run, with
    bool stale = false;   ///< a reading with other overrides was begun, and has not ended
    bool logKept = false; ///< among the recent runs
    bool logSaved = false;
    bool fileSaved = false;

    bool isOwnRun() const { return origin == Origin::BuiltIn || origin == Origin::Remote; }

    /// Null if there is none.
    std::shared_ptr<const TransferLog> log() const {
        return current < capture.transfers.size() ? capture.transfers[current] : nullptr;
    }
};

/// Whether a transfer over a real link met damage or trouble, which running it again would not bring back.
inline bool cannotBeRepeated(const TransferStatus& status) {
    const Tally& tally = status.state.tally;
    const bool whole = status.recordedOutcome && status.recordedOutcome->ok();
    return tally.words.total() > tally.words.clean ||
           (tally.blocks > 0 && (!whole || tally.timeouts + tally.resends > 0));
}

} // namespace bitmend
