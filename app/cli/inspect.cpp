#include "app/cli/command.h"
#include "app/cli/console.h"
#include "app/cli/transfer_options.h"
#include "core/log/reading/capture.h"
#include "core/log/report/exports.h"
#include "core/log/report/extraction_folder.h"
#include "core/log/report/link_text.h"
#include "core/session/typed_settings.h"
#include "core/system/platform.h"
#include "core/system/qt_bytes.h"

#include <QJsonArray>

#include <future>

namespace bitmend {
namespace {

/// What inspect found and did.
struct Inspection {
    std::vector<TransferReport> reports;
    std::uint64_t firstNumber = 1;       ///< of the first of those, in the list of all
    QHash<std::size_t, QString> savedAs; ///< by index, for the files that were extracted
    std::vector<std::string> warnings;
    std::vector<std::string> failures; ///< of reading or of saving, not of the transfers
};

void declareInspect(QCommandLineParser& parser) {
    parser.addPositionalArgument(
        "FILE", "A Bitmend log, or any pcap or pcapng capture, which may be compressed with gzip or zstd.");
    parser.addOptions({
        {"json", "Print the result as one JSON object."},
        {"csv", "Write a table of every codeword.", "FILE"},
        {"html", "Write a report that opens in a browser.", "FILE"},
        {"extract", "Save each whole file in this folder.", "DIR"},
        {"coded", "Read the transfers as coded, whatever the evidence."},
        {"plain", "Read the transfers as ordinary TFTP, whatever the evidence."},
        {"transfer", "Only this transfer, by its number in the list.", "N"},
        {"size", "The file's exact size, where the capture does not say.", "N"},
        {"keep-nuls", "With no size known, keep the NULs at the end, padding and all."},
        {"sha256", "Count the file as whole only if it has this hash.", "HEX"},
        {"force", "Replace files that exist."},
    });
}

CaptureOverrides readCaptureOverrides(const QCommandLineParser& parser) {
    if (parser.isSet("coded") && parser.isSet("plain")) {
        throw UsageError("--coded cannot go with --plain");
    }
    CaptureOverrides overrides{.size =
                                   wholeOption(parser, "size", 0, std::numeric_limits<std::int64_t>::max()),
                               .keepNuls = parser.isSet("keep-nuls"),
                               .sha256 = typedOption(parser, "sha256", typedSha256).value_or("")};
    if (parser.isSet("coded") || parser.isSet("plain")) {
        overrides.coding = parser.isSet("coded") ? Coding::Hamming32 : Coding::Plain;
    }
    return overrides;
}

void checkInspectOutputs(const QCommandLineParser& parser) {
    for (const char* option : {"csv", "html", "extract"}) {
        if (parser.isSet(option) && (parser.value(option).isEmpty() || parser.value(option) == "-")) {
            throw UsageError("--" + std::string(option) + " takes a path, not " +
                             quotedName(parser.value(option)));
        }
    }
    if (parser.isSet("csv") && QFileInfo(pathOption(parser, "csv")).absoluteFilePath() ==
                                   QFileInfo(pathOption(parser, "html")).absoluteFilePath()) {
        throw UsageError("--csv and --html cannot both be " + quotedName(pathOption(parser, "csv")));
    }
    requireForceToReplace(parser, pathOption(parser, "csv"));
    requireForceToReplace(parser, pathOption(parser, "html"));
}

/// Runs a step, and notes its failure so that the next may still be tried.
template <typename Step>
void attempt(Inspection& found, Step step) {
    try {
        step();
    } catch (const Cancelled&) {
        throw;
    } catch (const UsageError&) {
        throw;
    } catch (const Error& failure) {
        found.failures.emplace_back(failure.what());
    }
}

void extractWholeFiles(const QCommandLineParser& parser, const TransferLogs& logs, Inspection& found,
                       Progress& progress) {
    ExtractionFolder folder(pathOption(parser, "extract"), overwriteOption(parser));
    for (std::size_t index = 0; index < logs.size(); ++index) {
        if (found.reports[index].outcome.ok()) {
            attempt(found, [&] { found.savedAs.insert(index, folder.save(*logs[index], progress)); });
        }
    }
}

void inspect(const QCommandLineParser& parser, Inspection& found, Progress& progress) {
    const QString path = diskPath(positionals(parser, {"FILE"})[0]);
    const CaptureOverrides overrides = readCaptureOverrides(parser);
    checkInspectOutputs(parser);
    Capture capture = openCapture(path, overrides, progress);
    TransferLogs& logs = capture.transfers;
    found.warnings = capture.warnings;
    if (!capture.unreadCause.empty()) {
        found.failures.push_back("cannot read all of " + quotedName(path) + ": " + capture.unreadCause);
    }
    if (logs.empty()) {
        throw Error(quotedName(path) + " holds no TFTP transfer");
    }
    if (const auto only = wholeOption(parser, "transfer", 1, logs.size())) {
        logs = {logs[*only - 1]};
        found.firstNumber = *only;
    }
    for (const auto& log : logs) {
        found.reports.push_back(reportOf(*log, progress));
    }
    const auto withdrawn = [](const TransferReport& report) {
        return report.outcome.kind == Outcome::Kind::Withdrawn;
    };
    if (!overrides.sha256.empty() && std::all_of(found.reports.begin(), found.reports.end(), withdrawn)) {
        found.failures.emplace_back("no file was sent, so none has the SHA-256 that was given");
    }
    if (parser.isSet("csv")) {
        exportCsv(logs, pathOption(parser, "csv"), progress);
        if (std::none_of(found.reports.begin(), found.reports.end(), [](const TransferReport& report) {
                return report.status.state.tally.words.total() > 0;
            })) {
            found.warnings.emplace_back("there are no codewords, so the CSV has only its header");
        }
    }
    if (parser.isSet("html")) {
        exportHtml(logs, pathOption(parser, "html"), progress);
    }
    if (parser.isSet("extract")) {
        extractWholeFiles(parser, logs, found, progress);
    }
}

/// Works on another thread, while this one draws the progress bar and watches for Ctrl+C.
Inspection inspectWithProgress(const QCommandLineParser& parser) {
    Progress progress;
    ProgressLine line;
    Inspection found;
    auto work = std::async(std::launch::async, [&] { inspect(parser, found, progress); });
    while (work.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) {
        if (platform::interrupted()) {
            progress.cancel();
        }
        line.show(progress.fraction(), "reading");
    }
    attempt(found, [&] { work.get(); });
    return found;
}

void printInspected(std::size_t number, const TransferReport& report, const QString& savedAs) {
    const TransferInfo& info = report.status.info;
    const Outcome& outcome = report.outcome;
    const auto detail = [](const std::string& text) { printResult("   " + text); };
    printResult(std::to_string(number) + ". " + shownName(info) + ": " + transferKind(info));
    detail("client " + info.client + ", server " + info.server + ", " + timeSpan(report.status.seconds()));
    detail(tallySummary(report.status));
    for (const std::string& line : linkLines(report.status)) {
        detail(line);
    }
    detail(outcome.ok() ? "whole: " + counted(outcome.bytes, "byte") + ", SHA-256 " + outcome.sha256
                        : (outcome.failed() ? "NOT WHOLE: " : "withdrawn: ") + outcome.error.worded());
    if (outcome.nulsDropped > 0) {
        detail("size unknown: dropped " + counted(outcome.nulsDropped, "NUL byte") +
               " at the end as padding");
    }
    for (const Notice& warning : outcome.warnings) {
        detail("warning: " + warning.worded());
    }
    if (!savedAs.isEmpty()) {
        detail("saved as " + quotedName(savedAs));
    }
}

int runInspect(const QCommandLineParser& parser) {
    const Inspection found = inspectWithProgress(parser);
    QJsonObject result =
        toJson(found.reports, found.failures.empty() ? "" : found.failures[0], found.warnings);
    if (parser.isSet("json")) {
        QJsonArray transfers = result["transfers"].toArray();
        for (qsizetype index = 0; index < transfers.size(); ++index) {
            QJsonObject transfer = transfers[index].toObject();
            transfer["path"] = found.savedAs.contains(index) ? found.savedAs.value(index) : QJsonValue();
            transfers[index] = transfer;
        }
        result["transfers"] = transfers;
        printJson(result);
    } else {
        for (std::size_t index = 0; index < found.reports.size(); ++index) {
            printInspected(found.firstNumber + index, found.reports[index], found.savedAs.value(index));
        }
    }
    for (const std::string& warning : found.warnings) {
        printMessage("warning: " + warning);
    }
    for (const std::string& failure : found.failures) {
        printMessage(failure);
    }
    if (found.failures.empty() && !result["ok"].toBool()) {
        printMessage(result["error"].toString().toStdString());
    }
    return result["ok"].toBool() ? exitSuccess : exitFailure;
}

const CommandRegistration inspectCommand({"inspect",
                                          "List, check and export the transfers in a log or a capture.", 40,
                                          declareInspect, runInspect});

} // namespace
} // namespace bitmend
