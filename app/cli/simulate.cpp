#include "app/cli/code_options.h"
#include "app/cli/console.h"
#include "core/base/text.h"
#include "core/channel/bit_noise.h"
#include "core/channel/simulation_text.h"
#include "core/codes/catalogue.h"
#include "core/codes/typed_text.h"
#include "core/system/output_file.h"

namespace bitmend {
namespace {

void declareSimulate(QCommandLineParser& parser) {
    declareCodeOption(parser);
    parser.addOptions({
        {"ber", "The range of bit error rates, such as 1e-4:0.1, or one rate.", "FROM:TO"},
        {"points", "How many rates to try in the range. Default: 13.", "N"},
        {"frames", "How many frames to send at each rate. Default: 100,000.", "N"},
        {"burst", "Errors come in bursts of this length. Default: independent errors.", "BITS"},
        {"seed", "The same seed gives the same results. Default: 1.", "N"},
        {"csv", "Write or replace this file too; with -, print them as CSV alone.", "FILE"},
    });
    parser.addPositionalArgument("CODE", "More codes to compare; --code may also be repeated.", "[CODE...]");
}

SimulationPlan chosenPlan(const QCommandLineParser& parser) {
    if (!parser.isSet("code") || !parser.isSet("ber")) {
        throw UsageError("give --code and --ber, as in: --code hamming32 crc8 --ber 1e-4:0.1");
    }
    SimulationPlan plan;
    for (const QString& name : parser.values("code") + parser.positionalArguments()) {
        plan.codes.push_back(readArgument("--code", [&] { return makeCode(name.toStdString()); }));
    }
    plan.points = wholeOption(parser, "points", 1, mostSimulatedPoints).value_or(plan.points);
    plan.frames = wholeOption(parser, "frames", 1, mostSimulatedFrames).value_or(plan.frames);
    plan.burstBits = wholeOption(parser, "burst", 1, mostBurstBits).value_or(plan.burstBits);
    plan.seed = chosenSeed(parser);
    readArgument("--ber", [&] {
        const QString range = parser.value("ber");
        plan.fromRate = typedRate(range.section(':', 0, 0).toStdString());
        plan.toRate = range.contains(':') ? typedRate(range.section(':', 1).toStdString()) : plan.fromRate;
        return plan.rates();
    });
    return plan;
}

Simulation simulateWithProgress(const SimulationPlan& plan) {
    ProgressLine line;
    return simulate(plan, line.report([](std::uint64_t done) { return counted(done, "frame"); }));
}

int runSimulate(const QCommandLineParser& parser) {
    const SimulationPlan plan = chosenPlan(parser);
    const QString csvPath = pathOrStandardStream(parser, "csv");
    const bool csvAlone = parser.isSet("csv") && csvPath.isEmpty();
    std::optional<OutputFile> csv; // opened first, so that a bad path does not waste a long run
    if (!csvPath.isEmpty()) {
        csv.emplace(csvPath, Overwrite::Allow);
    }
    const Simulation simulation = simulateWithProgress(plan);
    printLines(csvAlone ? simulationCsv(simulation) : simulationTable(simulation));
    if (csv) {
        csv->write(asBytes(simulationCsv(simulation)));
        csv->commit();
    }
    return exitSuccess;
}

const CommandRegistration simulateCommand({"simulate", "Compare codes over a range of bit error rates.", 54,
                                           declareSimulate, runSimulate});

} // namespace
} // namespace bitmend
