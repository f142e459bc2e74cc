#include "app/cli/console.h"
#include "app/cli/transfer_options.h"
#include "core/net/server.h"
#include "core/system/platform.h"
#include "core/system/qt_bytes.h"

#include <QEventLoop>
#include <QRandomGenerator>

namespace bitmend {
namespace {

void declareServe(QCommandLineParser& parser) {
    parser.addPositionalArgument("DIR", "The folder to serve.");
    parser.addOptions({
        {"listen",
         "Default: 127.0.0.1, port 7000 (69 for plain). 0.0.0.0 or [::] is every address; port 0 is any free "
         "one.",
         "ADDRESS:PORT"},
        {"plain", "Serve ordinary TFTP, not the coded dialect."},
        {"seed", "Makes error mode's flips the same in every run.", "N"},
        {"log", "Record every session in this pcapng file.", "FILE"},
        {"force", "Replace the log if it exists."},
        {"json", "Print one JSON object on starting, and one for each session."},
    });
    declarePatienceOptions(parser, ServerPolicy{}.patience);
}

Endpoint readListenOption(const QCommandLineParser& parser, std::uint16_t usualPort) {
    QString text = parser.value("listen").trimmed();
    bool onlyPort = false;
    text.toUInt(&onlyPort);
    if (text.isEmpty() || onlyPort || (text.startsWith(':') && text.count(':') == 1)) {
        text.prepend(onlyPort ? "localhost:" : "localhost");
    }
    try {
        const HostAndPort typed = parseHostAndPort(text, usualPort);
        const QHostAddress address(typed.host == "localhost" ? "127.0.0.1" : typed.host);
        if (address.isNull()) {
            throw Error(quotedName(typed.host) + " is not an IP address");
        }
        return {address == QHostAddress::AnyIPv6 ? QHostAddress(QHostAddress::Any) : address, typed.port};
    } catch (const Error& failure) {
        throw UsageError(std::string("--listen: ") + failure.what());
    }
}

void printSession(const SessionReport& session, bool asJson) {
    const TransferInfo& info = session.transfer.status.info;
    const Outcome& outcome = session.transfer.outcome;
    if (asJson) {
        QJsonObject object = toJson(session.transfer);
        object["injected_singles"] = static_cast<qint64>(session.injected.singles);
        object["injected_doubles"] = static_cast<qint64>(session.injected.doubles);
        printJson(object);
        return;
    }
    std::string line =
        info.client + ' ' + std::string(modeName(info.mode)) + ' ' + inQuotes(info.name) + ": ";
    line += outcome.ok()
                ? "sent " + counted(outcome.bytes, "byte") + ", " + tallySummary(session.transfer.status)
                : outcome.error;
    for (const std::string& warning : outcome.warnings) {
        line += "; " + warning;
    }
    printResult(line);
}

int runServe(const QCommandLineParser& parser) {
    const QString folder = positionals(parser, {"DIR"})[0];
    const bool asJson = parser.isSet("json");
    ServerSettings settings;
    settings.policy.coding = parser.isSet("plain") ? Coding::Plain : Coding::Hamming32;
    settings.policy.patience = readPatience(parser, settings.policy.patience);
    settings.listen = readListenOption(parser, defaultPort(settings.policy.coding));
    settings.seed = wholeOption(parser, "seed", 0, std::numeric_limits<std::uint64_t>::max())
                        .value_or(QRandomGenerator::global()->generate());

    Server server(settings, std::make_unique<ServedFolder>(folder));
    server.recordWith([writer = openLogOption(parser)] { return Recording{writer}; });
    QObject::connect(&server, &Server::sessionEnded,
                     [&](const SessionReport& session) { printSession(session, asJson); });
    if (asJson) {
        printJson({{"ok", true},
                   {"listening", qtText(server.endpoint().toString())},
                   {"port", server.endpoint().port}});
    } else {
        printResult("Serving " + quotedName(folder) +
                    (parser.isSet("plain") ? ", plain" : ", coded, seed " + std::to_string(settings.seed)) +
                    ", on " + server.endpoint().toString());
    }

    QEventLoop loop;
    QTimer ticker;
    ticker.callOnTimeout([&] {
        if (platform::interrupted()) {
            loop.quit();
        }
    });
    ticker.start(100);
    loop.exec();
    server.abortSessions();
    return exitSuccess;
}

const CommandRegistration serveCommand({"serve", "Serve a folder until interrupted.", 30, declareServe,
                                        runServe});

} // namespace
} // namespace bitmend
