#pragma once

#include <QJsonObject>
#include <QStringList>

namespace bitmend::test {

/// What a program did. A crash, a failure to start or a run past the time limit gives exit code -1.
struct Run {
    int exitCode = -1;
    QByteArray output;
    QString errors;

    /// The output as one JSON object; empty if it is anything else.
    QJsonObject json() const;
};

struct RunOptions {
    QString folder;
    QByteArray input;
};

/// Runs a program to its end. The event loop keeps turning, so servers in the test can answer it.
Run runProgram(const QString& program, const QStringList& arguments, const RunOptions& options = {});

/// This build's bitmend-cli, unless the environment variable BITMEND_CLI names another, such as a release's.
QString cliPath();
Run runCli(const QStringList& arguments, const RunOptions& options = {});

} // namespace bitmend::test
