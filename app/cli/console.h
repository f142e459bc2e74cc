#pragma once

#include <QElapsedTimer>
#include <QJsonObject>

#include <optional>
#include <string_view>

namespace bitmend {

/// A line of the result, on standard output. Foreign text in it must have been through printable().
void printResult(std::string_view line);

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

private:
    QElapsedTimer m_sinceDrawn;
    bool m_onTerminal;
    bool m_drawn = false;
};

} // namespace bitmend
