#include "tests/support/background_program.h"

#include "tests/support/loopback.h"

#include <QJsonDocument>

#include <sys/prctl.h>

#include <csignal>

namespace bitmend::test {

BackgroundProgram::BackgroundProgram(const QString& program, const QStringList& arguments,
                                     const QString& folder) {
    m_process.setChildProcessModifier([] { ::prctl(PR_SET_PDEATHSIG, SIGKILL); }); // should the test crash
    m_process.setWorkingDirectory(folder);
    m_process.start(program, arguments);
    if (!m_process.waitForStarted(-1)) {
        throw Error("cannot start " + program.toStdString() + ": " + m_process.errorString().toStdString());
    }
}

BackgroundProgram::~BackgroundProgram() {
    m_process.kill();
    m_process.waitForFinished();
}

QString BackgroundProgram::readLine() {
    turnLoopUntil([this] { return m_process.canReadLine() || !running(); });
    if (!m_process.canReadLine()) {
        throw Error("the program ended: " + m_process.readAllStandardError().toStdString());
    }
    return QString::fromUtf8(m_process.readLine()).trimmed();
}

QJsonObject BackgroundProgram::readJson() {
    return QJsonDocument::fromJson(readLine().toUtf8()).object();
}

Run BackgroundProgram::stop(int signal) {
    if (running()) {
        ::kill(static_cast<pid_t>(id()), signal);
    }
    return wait();
}

Run BackgroundProgram::wait() {
    turnLoopUntil([this] { return !running(); });
    return {m_process.exitStatus() == QProcess::NormalExit ? m_process.exitCode() : -1,
            m_process.readAllStandardOutput(), QString::fromUtf8(m_process.readAllStandardError())};
}

ServeProgram::ServeProgram(const QString& folder, const QStringList& options, const QStringList& launcher)
    : BackgroundProgram(launcher.first(),
                        launcher.mid(1) + QStringList{cliPath(), "serve", folder, "--json", "--listen", "0"} +
                            options),
      m_greeting(readJson()) {}

} // namespace bitmend::test
