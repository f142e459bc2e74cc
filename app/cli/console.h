#pragma once

#include "core/base/progress.h"

#include <QElapsedTimer>
#include <QJsonObject>

#include <optional>
#include <string_view>

namespace bitmend {

/// A line of the result, on standard output. Foreign text in it must have been through printable().
void printResult(std::string_view line);

/// The same for text that ends its own lines.
void printLines(std::string_view lines);

/// One object on one line of standard output.
void printJson(const QJsonObject& object);

/// A line on standard error, after the program's name, with any control characters escaped.
void printMessage(std::string_view line);

/// A progress bar on standard error if that is a terminal. It wipes itself when it goes.
class ProgressLine {
public:
    ProgressLine();
    ~ProgressLine();
    Q_DISABLE_COPY_MOVE(ProgressLine)

    /// Cheap to call often: it redraws ten times a second at most. No fraction, no bar.
    void show(std::optional<double> fraction, std::string_view detail);
    /// Makes room for a message.
    void wipe();

    /// For work on this thread: shows its progress, with `detail` of the amount done, and throws Cancelled
    /// once the user interrupts it. It must not outlive this.
    ProgressReport report(std::string (*detail)(std::uint64_t done));

private:
    QElapsedTimer m_sinceDrawn;
    bool m_onTerminal;
    bool m_drawn = false;
};

} // namespace bitmend
