#pragma once

#include "core/log/queries/file_recovery.h"
#include "core/log/queries/log_words.h"
#include "core/log/reading/capture.h"
#include "core/log/report/html_report.h"
#include "core/system/file_access.h"

#include <QTemporaryFile>

// Any bytes must open or be refused with an Error, and all that opens must be fit to show.
namespace bitmend::test {

inline void showTransfer(const std::shared_ptr<const TransferLog>& log) {
    Progress progress;
    const TransferReport report = reportOf(*log, progress);
    const PacketSummary& state = report.status.state;
    toJson(report);
    previewBytes(*log, 0, 1000, state.records);
    if (log->tallyBefore(state.records) != state.tally ||
        LogWords(log).countBefore(state.tally.words.total(), {}) != state.tally.words.total()) {
        std::abort();
    }
    if (state.tally.words.total() < 16) { // more would only slow the search
        htmlArticle(log, report);
    }
}

inline void openAndShow(ByteView bytes) {
    static QTemporaryFile file;
    if ((!file.isOpen() && !file.open()) || !file.resize(0) || !file.seek(0)) {
        std::abort();
    }
    writeAll(file, bytes, file.fileName());
    file.flush();
    Capture capture;
    try {
        Progress progress;
        capture = openCapture(file.fileName(), {.codings = {{1, Coding::Hamming32}}}, progress);
    } catch (const Error&) {
        return;
    }
    for (const auto& log : capture.transfers) {
        showTransfer(log);
    }
}

} // namespace bitmend::test
