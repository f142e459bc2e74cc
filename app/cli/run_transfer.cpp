#include "app/cli/run_transfer.h"

#include "app/cli/console.h"
#include "app/cli/transfer_options.h"
#include "core/log/report/progress_text.h"
#include "core/system/platform.h"
#include "core/system/qt_bytes.h"

#include <QEventLoop>
#include <QFileInfo>

#include <utility>

namespace bitmend {
namespace {

TransferReport awaitTransfer(Client& client, const Recording& recording) {
    ProgressLine progress;
    QTimer ticker;
    ticker.callOnTimeout([&] {
        if (platform::interrupted()) {
            client.cancel();
        } else if (const std::optional<TransferStatus> status = client.status()) {
            const ProgressReading sofar = progressOf(*status, status->state.tally, status->seconds());
            progress.show(sofar.fraction, sofar.text);
        }
    });
    ticker.start(50);
    QObject::connect(&client, &Client::peerSilent, &ticker, [&, waiting = false](double seconds) mutable {
        if (std::exchange(waiting, seconds > 0) != (seconds > 0)) {
            progress.wipe();
            printMessage(waiting ? "no answer from the server for " + timeSpan(seconds) + "; still trying"
                                 : "the server answers again");
        }
    });

    TransferReport result;
    QEventLoop loop;
    QObject::connect(&client, &Client::finished, &loop, [&](const TransferReport& report) {
        result = report;
        loop.quit();
    });
    client.start(recording);
    loop.exec();
    return result;
}

TransferReport attemptTransfer(const QCommandLineParser& parser, const ClientSettings& settings) {
    try {
        if (!settings.request.kind.isUpload()) {
            requireForceToReplace(parser, settings.path);
        }
        Client client(settings);
        return awaitTransfer(client, {openLogOption(parser)});
    } catch (const Error& failure) {
        const TransferInfo info{
            .name = settings.request.name, .kind = settings.request.kind, .server = settings.serverName()};
        return {{info}, Outcome::failure(failure.what())};
    }
}

void printTransferText(const TransferReport& report, const ClientSettings& settings) {
    const Outcome& outcome = report.outcome;
    printResult((settings.request.kind.isUpload() ? "Sent " : "Saved ") + quotedName(settings.path) + ": " +
                counted(outcome.bytes, "byte") + " in " + timeSpan(report.status.seconds()));
    printResult(tallySummary(report.status));
    if (outcome.nulsDropped > 0) {
        printResult("Size unknown: dropped " + counted(outcome.nulsDropped, "NUL byte") +
                    " at the end as padding");
    }
    if (!outcome.sha256.empty()) {
        printResult("SHA-256 " + outcome.sha256);
    }
}

} // namespace

int runTransfer(const QCommandLineParser& parser, const ClientSettings& settings) {
    const QString log = pathOption(parser, "log");
    if (!log.isEmpty() && (QFileInfo(log).absoluteFilePath() == QFileInfo(settings.path).absoluteFilePath() ||
                           platform::isSameFile(log, settings.path))) {
        throw UsageError("the log and the file cannot both be " + quotedName(log));
    }
    TransferReport report = attemptTransfer(parser, settings);
    if (report.outcome.kind == Outcome::Kind::Cancelled) {
        report.outcome.error.text = "cancelled: interrupted by a signal";
    }
    for (const Notice& warning : report.outcome.warnings) {
        printMessage("warning: " + warning.worded());
    }
    if (!report.outcome.ok()) {
        printMessage(inQuotes(settings.request.name) +
                     (settings.request.kind.isUpload() ? " to " : " from ") + settings.serverName() + ": " +
                     report.outcome.error.worded());
    }
    if (parser.isSet("json")) {
        QJsonObject object = toJson(report);
        object["path"] = report.outcome.ok() ? QJsonValue(settings.path) : QJsonValue();
        printJson(object);
    } else if (report.outcome.ok() && !platform::isSameFile(settings.path, platform::standardOutputPath)) {
        printTransferText(report, settings);
    }
    return report.outcome.ok() ? exitSuccess : exitFailure;
}

} // namespace bitmend
