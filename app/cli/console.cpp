#include "app/cli/console.h"

#include "core/base/text.h"
#include "core/log/transfer_report.h"
#include "core/system/platform.h"

#include <algorithm>
#include <iostream>

namespace bitmend {
namespace {

constexpr std::string_view wipeLine = "\r\x1b[K";
constexpr int redrawMilliseconds = 100;
constexpr double barWidth = 20;

} // namespace

void printResult(std::string_view line) {
    std::cout << line << '\n' << std::flush;
}

void printJson(const QJsonObject& object) {
    printResult(asciiJson(object, QJsonDocument::Compact));
}

void printMessage(std::string_view line) {
    std::cerr << "bitmend-cli: " + printable(line) + '\n';
}

ProgressLine::ProgressLine() : m_onTerminal(platform::isTerminal(platform::Stream::Errors)) {
    m_sinceDrawn.start();
}

ProgressLine::~ProgressLine() {
    if (m_drawn) {
        std::cerr << wipeLine;
    }
}

void ProgressLine::show(std::optional<double> fraction, std::string_view detail) {
    if (!m_onTerminal || m_sinceDrawn.elapsed() < redrawMilliseconds) {
        return;
    }
    m_sinceDrawn.restart();
    m_drawn = true;
    std::string line(wipeLine);
    if (fraction) {
        const double part = std::clamp(*fraction, 0.0, 1.0);
        std::string bar(static_cast<std::size_t>(part * barWidth), '#');
        bar.resize(static_cast<std::size_t>(barWidth), '-');
        line += bar + ' ' + std::to_string(static_cast<int>(part * 100)) + "%  ";
    }
    std::cerr << line + printable(detail);
}

} // namespace bitmend
