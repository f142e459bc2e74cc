#pragma once

#include "core/log/index/transfer_status.h"

#include <QJsonDocument>
#include <QJsonObject>

namespace bitmend {

/// An ended transfer and how it came out, live or read from a file.
struct TransferReport {
    TransferStatus status;
    Outcome outcome;
};

/// The object that --json prints. Its keys are a promise to scripts.
QJsonObject toJson(const TransferReport& report);

/// What `inspect --json` prints: the transfers, and whether all is well. `error` is what kept a part of the
/// capture from being read or a file from being saved, and `warnings` are about the capture as a whole.
QJsonObject toJson(const std::vector<TransferReport>& reports, std::string error = {},
                   const std::vector<std::string>& warnings = {});

/// JSON in pure ASCII, so that no character of a foreign name can act on a terminal.
std::string asciiJson(const QJsonObject& object, QJsonDocument::JsonFormat format);

/// The transfer's name in quotes and safe to show, or "(no name)".
std::string shownName(const TransferInfo& info);

/// "coded download with errors injected", "plain upload".
std::string transferKind(const TransferInfo& info);

/// "5 blocks, 1,256 words (224 corrected, 225 uncorrectable), 5 ACKs, 5 NACKs, 0 time-outs", or for a stream
/// "1,420 packets (14 resent, 2 ruined), 8,520 words (310 corrected, 2 uncorrectable), 57 reports".
std::string tallySummary(const TransferStatus& status);

} // namespace bitmend
