#include "app/cli/console.h"
#include "app/cli/serve_options.h"
#include "app/cli/transfer_options.h"
#include "core/session/server.h"
#include "core/system/platform.h"
#include "core/system/qt_bytes.h"
#include "core/system/user.h"

#include <QDateTime>
#include <QDir>
#include <QEventLoop>

namespace bitmend {
namespace {

void declareServe(QCommandLineParser& parser) {
    parser.addPositionalArgument("DIR", "The folder to serve.");
    declareServerOptions(parser);
    parser.addOptions({
        {"user", "Run as this user once the port is bound and the log is open. Needs root.", "NAME"},
        {"log", "Record every session in this pcapng file.", "FILE"},
        {"force", "Replace the log if it exists."},
        {"json", "Print one JSON object on starting, and one for each session."},
    });
}

void printWithTime(const std::string& line) {
    printResult(QDateTime::currentDateTime().toString("yyyy-MM-dd HH:mm:ss ").toStdString() + line);
}

void printWithTime(QJsonObject object) {
    object["time"] = QDateTime::currentDateTimeUtc().toString(Qt::ISODateWithMs);
    printJson(object);
}

QJsonObject sessionJson(const SessionReport& session) {
    QJsonObject object = toJson(session.transfer);
    object["injected_singles"] = static_cast<qint64>(session.injected.singles);
    object["injected_doubles"] = static_cast<qint64>(session.injected.doubles);
    object["flipped_bits"] = static_cast<qint64>(session.link.flippedBits);
    object["lost_packets"] = static_cast<qint64>(session.link.lostPackets);
    return object;
}

std::string sessionLine(const TransferReport& report) {
    const TransferInfo& info = report.status.info;
    const Outcome& outcome = report.outcome;
    std::string line = info.client + ' ' +
                       std::string(info.kind.isStream() ? "stream" : modeName(info.kind)) + ' ' +
                       inQuotes(info.name) + ": ";
    if (outcome.ok()) {
        line += (info.kind.isUpload() ? "received " : "sent ") + counted(outcome.bytes, "byte") + ", " +
                tallySummary(report.status);
    } else {
        line += (outcome.kind == Outcome::Kind::Failed ? "failed: " : "") + outcome.error.worded();
    }
    for (const Notice& warning : outcome.warnings) {
        line += "; " + warning.worded();
    }
    return line;
}

std::string describeService(const ServerSettings& settings) {
    if (settings.policy.coding != Coding::Plain) {
        return std::string(settings.uploads.allowed ? "coded, with uploads" : "coded") + ", seed " +
               std::to_string(settings.seed);
    }
    const bool random = settings.link.noise || settings.link.loss > 0;
    return (settings.uploads.allowed ? "plain, with uploads" : "plain") +
           (random ? ", seed " + std::to_string(settings.seed) : "");
}

/// Returns once interrupted, or with the cause if the server's port is lost.
QString serveUntilStopped(const Server& server) {
    QEventLoop loop;
    QString failure;
    QObject::connect(&server, &Server::portLost, &loop, [&](const QString& cause) {
        failure = cause;
        loop.quit();
    });
    QTimer ticker;
    ticker.callOnTimeout([&] {
        if (platform::interrupted()) {
            loop.quit();
        }
    });
    ticker.start(100);
    loop.exec();
    return failure;
}

int runServe(const QCommandLineParser& parser) {
    const QString folder = diskPath(positionals(parser, {"DIR"})[0]);
    const bool asJson = parser.isSet("json");
    const ServerSettings settings = readServerOptions(parser);
    std::optional<User> user;
    if (parser.isSet("user")) {
        user = readArgument("--user", [&] { return User(parser.value("user")); });
    }

    Server server(settings, std::make_unique<ServedFolder>(folder, settings.folder));
    server.recordWith([writer = openLogOption(parser)] { return Recording{writer}; });
    if (user) {
        user->become();
        if (!QFileInfo(QDir(folder).absolutePath()).isExecutable()) {
            throw Error("the user " + quotedName(parser.value("user")) + " may not enter " +
                        quotedName(folder));
        }
    }
    QObject::connect(&server, &Server::sessionEnded, [&](const SessionReport& session) {
        if (asJson) {
            printWithTime(sessionJson(session));
        } else {
            printWithTime(sessionLine(session.transfer));
        }
    });
    if (const std::optional<Notice> warning = settings.startWarning()) {
        printMessage("warning: " + warning->worded());
    }
    if (server.sessionLimit() < settings.maxSessions) {
        printMessage("warning: the limit on open files (ulimit -n) leaves room for only " +
                     counted(server.sessionLimit(), "session") + " at once");
    }
    if (asJson) {
        printWithTime(QJsonObject{{"ok", true},
                                  {"listening", qtText(server.address())},
                                  {"port", settings.line ? 0 : server.endpoint().port},
                                  {"max_sessions", static_cast<qint64>(server.sessionLimit())}});
    } else {
        printWithTime("Serving " + quotedName(folder) + ", " + describeService(settings) + ", on " +
                      server.address());
    }
    if (const QString failure = serveUntilStopped(server); !failure.isEmpty()) {
        throw Error(failure.toStdString());
    }
    server.abortSessions();
    return exitSuccess;
}

const CommandRegistration serveCommand({"serve", "Serve a folder until interrupted.", 30, declareServe,
                                        runServe});

} // namespace
} // namespace bitmend
