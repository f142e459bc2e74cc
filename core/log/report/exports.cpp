#include "core/log/report/exports.h"

#include "core/base/text.h"
#include "core/log/reading/capture.h"
#include "core/log/report/html_report.h"
#include "core/log/report/word_table.h"
#include "core/system/output_file.h"

#include <algorithm>

namespace bitmend {
namespace {

OutputFile openExport(const TransferLogs& logs, const QString& path) {
    for (const auto& log : logs) {
        log->refuseAsOutput(path);
    }
    return {path, Overwrite::Allow};
}

} // namespace

void exportJson(const TransferLogs& logs, const QString& path, Progress& progress) {
    OutputFile file = openExport(logs, path);
    std::vector<TransferReport> reports;
    for (const auto& log : logs) {
        reports.push_back(reportOf(*log, progress));
    }
    file.write(asBytes(asciiJson(toJson(reports), QJsonDocument::Indented)));
    file.commit();
}

void exportCsv(const TransferLogs& logs, const QString& path, Progress& progress) {
    OutputFile file = openExport(logs, path);
    const bool anyStream = std::any_of(logs.begin(), logs.end(),
                                       [](const auto& log) { return log->status().info.kind.isStream(); });
    const CodeColumn column = anyStream ? CodeColumn::With : CodeColumn::Without;
    file.write(asBytes(wordTableHeader(column)));
    for (std::size_t index = 0; index < logs.size(); ++index) {
        writeWordTable(file, *logs[index], index + 1, column, progress);
    }
    file.commit();
}

void exportHtml(const TransferLogs& logs, const QString& path, Progress& progress) {
    OutputFile file = openExport(logs, path);
    file.write(asBytes(htmlOpening(logs.size() == 1 ? shownName(logs[0]->status().info)
                                                    : counted(logs.size(), "transfer"))));
    for (const auto& log : logs) {
        file.write(asBytes(htmlArticle(log, reportOf(*log, progress))));
    }
    file.write(asBytes(htmlClosing));
    file.commit();
}

} // namespace bitmend
