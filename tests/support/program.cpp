#include "tests/support/program.h"

#include <QEventLoop>
#include <QJsonDocument>
#include <QProcess>
#include <QTimer>

namespace bitmend::test {

QJsonObject Run::json() const {
    return QJsonDocument::fromJson(output).object();
}

Run runProgram(const QString& program, const QStringList& arguments, const RunOptions& options) {
    QProcess process;
    process.setWorkingDirectory(options.folder);
    process.start(program, arguments);
    if (!process.waitForStarted()) {
        return {.errors = "cannot start " + program + ": " + process.errorString()};
    }
    process.write(options.input);
    process.closeWriteChannel();

    QEventLoop loop;
    QObject::connect(&process, &QProcess::finished, &loop, &QEventLoop::quit);
    QTimer::singleShot(std::chrono::minutes(3), &process, &QProcess::kill);
    loop.exec();
    return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
            process.readAllStandardOutput(), QString::fromUtf8(process.readAllStandardError())};
}

QString cliPath() {
    return qEnvironmentVariable("BITMEND_CLI", BITMEND_BUILD_DIR "/bin/bitmend-cli");
}

Run runCli(const QStringList& arguments, const RunOptions& options) {
    return runProgram(cliPath(), arguments, options);
}

} // namespace bitmend::test
