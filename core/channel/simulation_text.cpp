#include "core/channel/simulation_text.h"

#include "core/base/text.h"
#include "core/codes/typed_text.h"

#include <cmath>

namespace bitmend {
namespace {

std::string csvFigure(double value) {
    return withDigits(value, 8);
}

std::string tableColumn(std::string text, std::size_t width) {
    text.resize(std::max(width, text.size() + 1), ' ');
    return text;
}

std::string tableRows(const SimulatedPoint& point) {
    std::string rows;
    for (const FrameFate& fate : frameFates) {
        const Estimate& estimate = point.*fate.estimate;
        rows += "  " + tableColumn(rows.empty() ? rateText(point.bitErrorRate) : "", 11) +
                tableColumn(std::string(fate.name), 10) + tableColumn(std::to_string(estimate.count), 11) +
                tableColumn(rateText(estimate.share), 10) +
                tableColumn(rateText(estimate.low) + " to " + rateText(estimate.high), 22) +
                (point.exact ? rateText(*point.exact.*fate.exact) : "-") + '\n';
    }
    return rows;
}

} // namespace

std::string overheadText(const Code& code) {
    const long tenths = std::lround(code.shape().overhead() * 1000);
    return std::to_string(tenths / 10) + '.' + std::to_string(tenths % 10) + '%';
}

std::string planText(const SimulationPlan& plan) {
    return counted(plan.frames, "frame") + " at each rate, " +
           (plan.burstBits == 1 ? "independent errors" : "bursts of " + counted(plan.burstBits, "bit")) +
           ", seed " + std::to_string(plan.seed);
}

std::string simulationTable(const Simulation& simulation) {
    std::string text = planText(simulation.plan) + '\n';
    for (std::size_t i = 0; i < simulation.curves.size(); ++i) {
        const Code& code = *simulation.plan.codes[i];
        text += '\n' + code.name() + ": " + counted(code.shape().dataBits, "data bit") + " in a frame of " +
                grouped(code.shape().wordBits) + ", overhead " + overheadText(code) +
                "\n  ber        outcome   frames     share     95% interval          exact\n";
        for (const SimulatedPoint& point : simulation.curves[i]) {
            text += tableRows(point);
        }
    }
    return text;
}

std::string simulationCsv(const Simulation& simulation) {
    const SimulationPlan& plan = simulation.plan;
    std::string csv = "code,data_bits,frame_bits,overhead,burst_bits,seed,ber,frames";
    for (const FrameFate& fate : frameFates) {
        for (const char* suffix : {"", "_share", "_low", "_high", "_exact"}) {
            csv += ',' + std::string(fate.name) + suffix;
        }
    }
    for (std::size_t i = 0; i < simulation.curves.size(); ++i) {
        // A code's own name starts with a letter and holds no comma or quote, whatever was typed for it.
        const Code& code = *plan.codes[i];
        for (const SimulatedPoint& point : simulation.curves[i]) {
            csv += '\n' + code.name() + ',' + std::to_string(code.shape().dataBits) + ',' +
                   std::to_string(code.shape().wordBits) + ',' + csvFigure(code.shape().overhead()) + ',' +
                   std::to_string(plan.burstBits) + ',' + std::to_string(plan.seed) + ',' +
                   csvFigure(point.bitErrorRate) + ',' + std::to_string(plan.frames);
            for (const FrameFate& fate : frameFates) {
                const Estimate& estimate = point.*fate.estimate;
                csv += ',' + std::to_string(estimate.count) + ',' + csvFigure(estimate.share) + ',' +
                       csvFigure(estimate.low) + ',' + csvFigure(estimate.high) + ',' +
                       (point.exact ? csvFigure(*point.exact.*fate.exact) : "");
            }
        }
    }
    return csv + '\n';
}

} // namespace bitmend
