#include "core/channel/bit_noise.h"
#include "core/channel/simulation_text.h"
#include "core/codes/catalogue.h"
#include "core/lab/experiment.h"
#include "tests/support/test_registry.h"

#include <cmath>

namespace bitmend::test {

class SimulationTest : public QObject {
    Q_OBJECT

    /// The rates from decoding every one of a short word's error patterns.
    static FrameRates byEnumeration(const Code& code, double rate) {
        const std::size_t bits = code.shape().wordBits;
        std::array<double, 4> sums{};
        for (unsigned pattern = 0; pattern < 1U << bits; ++pattern) {
            const Bits word = bitsOfNumber(pattern, bits);
            std::vector<std::size_t> flips;
            double chance = 1;
            for (std::size_t i = 0; i < bits; ++i) {
                chance *= word[i] != 0 ? rate : 1 - rate;
                if (word[i] != 0) {
                    flips.push_back(i);
                }
            }
            sums[static_cast<std::size_t>(outcomeOf(code.diagnose(word), flips))] += chance;
        }
        return {sums[1], sums[2], sums[3]};
    }

private slots:
    void noiseHasTheRateAskedFor() {
        for (const NoiseModel model :
             {NoiseModel{0.01, 1}, {0.5, 1}, {1, 1}, {0.02, 2}, {0.05, 16}, {0.5, 8}}) {
            const auto bits = static_cast<std::uint64_t>(100'000 / model.rate);
            double flips = 0;
            for (BitNoise noise(model, 3); noise.peek() < bits; ++flips) {
                const std::uint64_t flip = noise.take();
                QVERIFY(noise.peek() > flip);
            }
            QVERIFY2(std::abs(flips - 100'000) < 4000, qPrintable(QString::number(flips)));
        }
        QCOMPARE(BitNoise({0, 1}, 1).peek(), BitNoise::never);
        QCOMPARE(BitNoise({1e-300, 1}, 1).peek(), BitNoise::never);
        VERIFY_THROWS_WITH(BitNoise({0.6, 4}, 1), "0.5 at most");
    }

    void aBurstFlipsBothOfItsEnds() {
        BitNoise noise = BitNoise::oneBurst(100, 20, 5);
        std::uint64_t last = noise.take();
        QCOMPARE(last, 100U);
        while (noise.peek() != BitNoise::never) {
            last = noise.take();
        }
        QCOMPARE(last, 119U);
    }

    void exactRatesMatchTheTextbook() {
        for (const double p : {1e-9, 1e-3, 0.2}) {
            const double q = 1 - p;
            const FrameRates rates = *exactRates(*makeCode("hamming84"), p);
            QCOMPARE(rates.repaired / (8 * p * std::pow(q, 7)), 1.0);
            QCOMPARE(rates.detected / (28 * p * p * std::pow(q, 6) + 56 * std::pow(p * q, 4) +
                                       28 * std::pow(p, 6) * q * q),
                     1.0);
        }
        // At a low rate, the 5,184 ways to flip three corners of a rectangle are all that fools 2-D parity.
        QVERIFY(std::abs(exactRates(*makeCode("parity9x9:odd"), 1e-9)->wrong / 5184e-27 - 1) < 1e-6);
        QVERIFY(!exactRates(*makeCode("crc32"), 0.01));
    }

    void exactRatesMatchEnumeration() {
        for (const char* name : {"hamming:4", "hamming:6", "secded:5:appended", "crc:1011:frame=1",
                                 "crc:1010:frame=1", "crc:100:frame=1"}) {
            const FrameRates exact = *exactRates(*makeCode(name), 0.07);
            const FrameRates counted = byEnumeration(*makeCode(name), 0.07);
            for (const FrameFate& fate : frameFates) {
                QCOMPARE(1 + exact.*fate.exact, 1 + counted.*fate.exact);
            }
        }
    }

    void theSimulationHoldsToTheFormula() {
        SimulationPlan plan{.fromRate = 0.002, .toRate = 0.1, .points = 3, .frames = 20'000};
        for (const char* name :
             {"hamming32", "hamming84", "hamming:7", "secded:8", "parity7x8", "crc:1011:frame=2"}) {
            plan.codes.push_back(makeCode(name));
        }
        int inside = 0;
        for (const std::vector<SimulatedPoint>& curve : simulate(plan).curves) {
            for (const SimulatedPoint& point : curve) {
                for (const FrameFate& fate : frameFates) {
                    const Estimate& estimate = point.*fate.estimate;
                    const double exact = *point.exact.*fate.exact;
                    QVERIFY(std::abs(estimate.share - exact) <=
                            4 * std::sqrt(exact * (1 - exact) / 20'000) + 1e-4);
                    inside += estimate.low <= exact && exact <= estimate.high ? 1 : 0;
                }
            }
        }
        QVERIFY2(inside >= 48, "about 95% of the 54 intervals hold the exact value");
    }

    void burstsDefeatSecdedButNotACrc() {
        const Simulation simulation = simulate(
            {{makeCode("hamming32"), makeCode("crc16-xmodem:frame=4")}, 0.001, 0.001, 1, 100'000, 8});
        const SimulatedPoint& secded = simulation.curves[0][0];
        QVERIFY(secded.wrong.count > secded.repaired.count);
        QVERIFY(!secded.exact);
        QVERIFY(simulation.curves[1][0].detected.count > 500);
        QCOMPARE(simulation.curves[1][0].wrong.count, 0U);
    }

    void wilsonIntervals() {
        QVERIFY(std::abs(estimateOf(10, 100).low - 0.05523) < 1e-5);
        QVERIFY(std::abs(estimateOf(10, 100).high - 0.17437) < 1e-5);
        QCOMPARE(estimateOf(0, 100).low, 0.0);
        QCOMPARE(estimateOf(100, 100).high, 1.0);
    }

    void theSeedDecidesTheResults() {
        SimulationPlan plan{{makeCode("hamming84")}, 0.01, 0.1, 2, 2000};
        const Simulation first = simulate(plan);
        QCOMPARE(simulationCsv(simulate(plan)), simulationCsv(first));
        plan.seed = 2;
        QVERIFY(simulate(plan).curves[0][1].repaired.count != first.curves[0][1].repaired.count);
    }

    void badRangesAreRefused() {
        VERIFY_THROWS_WITH(simulate({.fromRate = 0}), "0 is out of range");
        VERIFY_THROWS_WITH(simulate({.fromRate = 0.1, .toRate = 0.01}), "backwards");
    }
};
BITMEND_TEST(SimulationTest)

} // namespace bitmend::test

#include "simulation_test.moc"
