#include "tests/bench/link/figures.h"

#include <QCoreApplication>

#include <array>

using namespace bitmend::bench;

/// Prints the figures of the parts that the arguments name, or of all.
int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    const QStringList chosen = QCoreApplication::arguments().mid(1);
    const std::array parts{
        std::pair("noise", &measureNoise),         std::pair("bursts", &measureBursts),
        std::pair("streams", &measureStreams),     std::pair("other-links", &measureOtherLinks),
        std::pair("schedules", &measureSchedules), std::pair("satellite", &measureSatellite),
        std::pair("loopback", &measureLoopback),   std::pair("load", &measureLoad)};
    try {
        bool any = false;
        for (const auto& [name, measure] : parts) {
            if (chosen.isEmpty() || chosen.contains(name)) {
                any = true;
                std::cout << name << '\n';
                measure();
            }
        }
        if (!any) {
            throw bitmend::Error(
                "the parts are noise, bursts, streams, other-links, schedules, satellite, loopback and load");
        }
    } catch (const std::exception& failure) {
        std::cerr << "link-bench: " << failure.what() << '\n';
        return 1;
    }
    return 0;
}
