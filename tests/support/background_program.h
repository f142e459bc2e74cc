#pragma once

#include "tests/support/program.h"

#include <QProcess>

namespace bitmend::test {

/// A program that runs beside the test, and is killed at the latest when this goes.
class BackgroundProgram {
public:
    /// Throws Error if it cannot be started.
    BackgroundProgram(const QString& program, const QStringList& arguments, const QString& folder = {});
    ~BackgroundProgram();
    Q_DISABLE_COPY_MOVE(BackgroundProgram)

    qint64 id() const { return m_process.processId(); }
    bool running() const { return m_process.state() != QProcess::NotRunning; }

    /// Waits for a line of standard output. Throws Error, with its standard error, if the program ends first.
    QString readLine();
    QJsonObject readJson();
    /// Sends it the signal, and waits for its end.
    Run stop(int signal);
    Run wait();

private:
    QProcess m_process;
};

/// `bitmend-cli serve --json` on a free port of 127.0.0.1, ready for requests.
class ServeProgram : public BackgroundProgram {
public:
    /// `launcher`, such as {"prlimit", "--nofile=64"}, goes in front of the command.
    ServeProgram(const QString& folder, const QStringList& options, const QStringList& launcher = {"env"});

    const QJsonObject& greeting() const { return m_greeting; }
    std::uint16_t port() const { return static_cast<std::uint16_t>(m_greeting["port"].toInt()); }
    QString host() const { return m_greeting["listening"].toString(); }

private:
    QJsonObject m_greeting;
};

} // namespace bitmend::test
