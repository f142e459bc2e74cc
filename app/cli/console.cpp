#include "app/cli/console.h"

#include "core/base/text.h"
#include "core/log/report/transfer_report.h"
#include "core/system/platform.h"

#include <algorithm>
#include <iostream>
#include <utility>

namespace bitmend {
namespace {

constexpr std::string_view wipeLine = "\r\x1b[K";
// A line that wrapped could not be wiped, so one that is too long is cut off at the margin.
constexpr std::string_view wrapOff = "\x1b[?7l";
constexpr std::string_view wrapOn = "\x1b[?7h";
constexpr int redrawMilliseconds = 100;
constexpr double barWidth = 20;

} // namespace

void printResult(std::string_view line) {
    std::cout << line << '\n' << std::flush;
}

void printLines(std::string_view lines) {
    std::cout << lines << std::flush;
}

void printJson(const QJsonObject& object) {
    printResult(asciiJson(object, QJsonDocument::Compact));
}

void printMessage(std::string_view line) {
    std::cerr << "bitmend-cli: " + printable(line) + '\n';
}

ProgressLine::ProgressLine() : m_onTerminal(platform::errorsGoToTerminal()) {
    m_sinceDrawn.start();
}

ProgressLine::~ProgressLine() {
    wipe();
}

void ProgressLine::wipe() {
    if (std::exchange(m_drawn, false)) {
        std::cerr << wipeLine;
    }
}

void ProgressLine::show(std::optional<double> fraction, std::string_view detail) {
    if (!m_onTerminal || m_sinceDrawn.elapsed() < redrawMilliseconds) {
        return;
    }
    m_sinceDrawn.restart();
    m_drawn = true;
    std::string line = std::string(wipeLine) + std::string(wrapOff);
    if (fraction) {
        const double part = std::clamp(*fraction, 0.0, 1.0);
        std::string bar(static_cast<std::size_t>(part * barWidth), '#');
        bar.resize(static_cast<std::size_t>(barWidth), '-');
        line += bar + ' ' + std::to_string(static_cast<int>(part * 100)) + "%  ";
    }
    std::cerr << line + printable(detail) + std::string(wrapOn);
}

ProgressReport ProgressLine::report(std::string (*detail)(std::uint64_t done)) {
    return [this, detail](std::uint64_t done, std::uint64_t total) {
        if (platform::interrupted()) {
            throw Cancelled();
        }
        show(total == 0 ? std::nullopt
                        : std::optional(static_cast<double>(done) / static_cast<double>(total)),
             detail(done));
    };
}

} // namespace bitmend
