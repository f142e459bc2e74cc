#include "app/cli/command.h"
#include "app/cli/console.h"
#include "core/system/platform.h"
#include "core/system/qt_bytes.h"

#include <QCoreApplication>

#include <iostream>

namespace bitmend {
namespace {

std::string overview() {
    std::string text = "Usage: bitmend-cli COMMAND [options]\n\nCommands:\n";
    for (const Command& command : commands()) {
        text += "  " + QString(command.name).leftJustified(10).toStdString() + command.summary + '\n';
    }
    return text + "\n\"bitmend-cli COMMAND --help\" lists a command's options.";
}

/// Null if there is none.
const Command* commandNamed(const QString& name) {
    for (const Command& command : commands()) {
        if (name == command.name) {
            return &command;
        }
    }
    return nullptr;
}

/// Qt would put a replacement character for each stray byte, and so read or write a file of another name.
void requireUtf8(std::span<char*> typed) {
    for (const char* argument : typed) {
        if (!QByteArrayView(argument).isValidUtf8()) {
            throw UsageError("the argument " + inQuotes(argument) + " is not UTF-8");
        }
    }
}

int runCommand(const Command& command, const QStringList& arguments) {
    QCommandLineParser parser;
    parser.setApplicationDescription(command.summary);
    parser.addOption({{"h", "help"}, "Show this help."});
    command.declare(parser);
    if (!parser.parse(arguments)) {
        throw UsageError(parser.errorText().toStdString());
    }
    if (parser.isSet("help")) {
        const QString options = parser.helpText().section(" [options]", 1);
        printResult(
            QString("Usage: bitmend-cli %1 [options]%2").arg(command.name, options).trimmed().toStdString());
        return exitSuccess;
    }
    return command.run(parser);
}

int dispatch(QStringList arguments) {
    if (arguments.isEmpty()) {
        std::cerr << overview() << '\n';
        return exitUsage;
    }
    if (arguments[0] == "--version") {
        printResult("bitmend-cli " BITMEND_VERSION);
        return exitSuccess;
    }
    if (QStringList{"help", "--help", "-h"}.contains(arguments[0])) {
        if (arguments.size() == 1) {
            printResult(overview());
            return exitSuccess;
        }
        arguments = {arguments[1], "--help"};
    }
    const Command* command = commandNamed(arguments[0]);
    if (command == nullptr) {
        throw UsageError("there is no command " + quotedName(arguments[0]));
    }
    return runCommand(*command, arguments);
}

int runReportingFailure(std::span<char*> typed) {
    const QStringList arguments = QCoreApplication::arguments().mid(1);
    const auto report = [&](const std::exception& failure) {
        printMessage(failure.what());
        if (arguments.contains("--json")) {
            printJson({{"ok", false}, {"error", failure.what()}});
        }
    };
    try {
        requireUtf8(typed);
        const int status = dispatch(arguments);
        if (!std::cout) {
            throw Error("cannot write to standard output");
        }
        return status;
    } catch (const UsageError& failure) {
        report(failure);
        const Command* command = commandNamed(arguments.value(0));
        std::cerr << "Try \"bitmend-cli " + (command ? std::string(command->name) + ' ' : "") + "--help\".\n";
        return exitUsage;
    } catch (const std::exception& failure) {
        report(failure);
        return exitFailure;
    }
}

} // namespace
} // namespace bitmend

int main(int argc, char** argv) {
    qputenv("QT_NO_GLIB", "1"); // GLib's event loop costs more for each packet than Qt's own
    const QCoreApplication application(argc, argv);
    bitmend::platform::catchInterrupts();
    return bitmend::runReportingFailure(std::span(argv, argc).subspan(1));
}
