#pragma once

#include "core/log/transfer_status.h"

#include <QJsonObject>

namespace bitmend {

/// An ended transfer and how it came out, live or read from a file.
struct TransferReport {
    TransferStatus status;
    Outcome outcome;
};

/// The object that --json prints. Its keys are a promise to scripts.
QJsonObject toJson(const TransferReport& report);

/// "5 blocks, 1,256 words (224 corrected, 225 uncorrectable), 5 ACKs, 5 NACKs, 0 time-outs".
std::string tallySummary(const TransferStatus& status);

} // namespace bitmend
