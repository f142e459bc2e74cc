#include "tests/bench/link/figures.h"
#include "tests/support/files.h"
#include "tests/support/simulated_link.h"

namespace bitmend::bench {
namespace {

/// Classic blocks, each sent until no word is uncorrectable.
void measureSecdedAlone(double rate, int blocks) {
    const BlockCodec codec(Coding::Hamming32, defaultBlockSize);
    const Bytes block = test::randomBytes(codec.capacity(), 1);
    LinkEmulator link({NoiseModel{rate}}, 1);
    double sends = 0;
    double wrong = 0;
    Bytes payload;
    Bytes data;
    for (int count = 0; count < blocks; ++count) {
        do {
            codec.encode(1, block, payload);
            link.damage(payload);
            ++sends;
        } while (!codec.decode(1, payload, data).usable());
        wrong += data != block ? 1 : 0;
    }
    printFigure(QString("%1, SECDED alone, %2 blocks").arg(rate).arg(blocks),
                rounded(100 * wrong / blocks, 3) + "% wrong, " + rounded(sends / blocks) + " sends a block");
}

/// A million blocks between our two state machines.
void measureDefaults(double rate) {
    constexpr std::size_t files = 100;
    constexpr std::size_t blocksInFile = 10000;
    const BlockCodec codec(Coding::Hamming32, defaultBlockSize, ClientRequest{}.extensions);
    int wrong = 0;
    int failed = 0;
    double sends = 0;
    for (std::uint64_t seed = 0; seed < files; ++seed) {
        const test::Scenario scenario{.file = test::randomBytes(blocksInFile * codec.capacity() - 4, seed),
                                      .faults = {.seed = seed, .noise = NoiseModel{rate}}};
        const test::ScenarioResult result = test::simulate(scenario);
        failed += result.delivered ? 0 : 1;
        wrong += result.delivered && result.delivered != scenario.file ? 1 : 0;
        sends += static_cast<double>(result.dataPackets);
    }
    printFigure(QString("%1, defaults, %2 files of %3 blocks").arg(rate).arg(files).arg(blocksInFile),
                QString("%1 wrong, %2 failed, %3 sends a block")
                    .arg(wrong)
                    .arg(failed)
                    .arg(rounded(sends / (files * blocksInFile))),
                "none wrong, 4 sends at most");
}

} // namespace

void measureNoise() {
    measureSecdedAlone(1e-3, 500000);
    measureDefaults(1e-3);
    measureSecdedAlone(1e-2, 5000);
    measureDefaults(1e-2);
}

void measureBursts() {
    for (const bool interleave : {false, true}) {
        std::uint64_t blocks = 0;
        std::uint64_t resends = 0;
        for (std::uint64_t length = 2; length <= 64; ++length) {
            const test::Scenario scenario{.file = test::randomBytes(41000, length),
                                          .request = {.extensions = {true, interleave}},
                                          .faults = {.seed = length, .noise = NoiseModel{0, length}}};
            const test::ScenarioResult result = test::simulate(scenario);
            if (result.delivered != scenario.file) {
                throw Error("a burst spoilt a transfer: " + result.client.error.text);
            }
            blocks += result.dataPackets - result.nacks;
            resends += result.nacks;
        }
        printFigure(QString("one of 2 to 64 bits in each packet") + (interleave ? ", interleaved" : ""),
                    QString("%1 resends for %2 blocks").arg(resends).arg(blocks),
                    interleave ? "no resend" : "");
    }
}

} // namespace bitmend::bench
