#include "core/channel/random.h"
#include "tests/support/files.h"
#include "tests/support/simulated_link.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

class FaultScheduleTest : public QObject {
    Q_OBJECT

    template <typename T>
    static T oneOf(Random& random, std::initializer_list<T> choices) {
        return choices.begin()[random.below(choices.size())];
    }

    /// A transfer of up to twenty blocks, with every choice made from the seed.
    static Scenario schedule(std::uint64_t seed, double loss) {
        Random random(seed);
        Scenario scenario;
        ClientRequest& request = scenario.request;
        request.kind = oneOf(random, {classicDownload, errorModeDownload, plainDownload, plainDownload});
        const bool plain = !request.kind.isCoded();
        request.kind.direction = plain && random.chance(0.5) ? Direction::Upload : Direction::Download;
        scenario.deployedServer = !plain && random.chance(0.3);
        request.kind.netascii = plain && random.chance(0.2);
        request.classic = random.chance(0.2);
        request.options = {.blockSize = oneOf(random, {16, 64, 512}),
                           .windowSize = oneOf(random, {1, 1, 3, 8})};

        scenario.file = randomBytes(random.below(20 * *request.options.blockSize), seed);
        if (!plain && (request.classic || scenario.deployedServer)) {
            scenario.file.push_back(1); // with no size, a last NUL is taken for padding
        }
        const Duration delay = std::chrono::milliseconds(oneOf(random, {1, 20, 250}));
        scenario.faults = {.loss = loss,
                           .duplication = oneOf(random, {0.0, 0.1, 0.5}),
                           .delay = delay,
                           .jitter = delay * oneOf(random, {0, 1, 4}),
                           .straggling = oneOf(random, {0.0, 0.02}),
                           .seed = random.next()};
        if (!plain && !request.classic && !scenario.deployedServer) {
            request.extensions.interleave = random.chance(0.2);
            if (random.chance(0.3)) {
                scenario.faults.noise =
                    NoiseModel{oneOf(random, {1e-3, 1e-2}), oneOf<std::uint64_t>(random, {1, 8})};
            }
        }
        return scenario;
    }

    /// What is wrong with the way it ended, or nothing.
    static std::string breach(const Scenario& scenario, const ScenarioResult& result) {
        const bool serverIsSure = result.server && result.server->ok() && result.server->warnings.empty();
        if (result.delivered) {
            return result.delivered == scenario.file ? "" : "a wrong file was kept";
        }
        if (result.client.ok() || serverIsSure) {
            return "success was reported with no file";
        }
        return result.client.error.empty() ? "the failure has no cause" : "";
    }

private slots:
    void everyScheduleEndsWithTheExactFileOrAFailure_data() {
        QTest::addColumn<int>("firstSeed");
        QTest::addColumn<double>("loss");
        QTest::addColumn<int>("fewestDelivered"); // so that giving up cannot pass for being safe
        QTest::newRow("no loss") << 0 << 0.0 << 2500;
        QTest::newRow("5% loss") << 2500 << 0.05 << 2495;
        QTest::newRow("20% loss") << 5000 << 0.2 << 2400;
        QTest::newRow("50% loss") << 7500 << 0.5 << 500;
    }

    void everyScheduleEndsWithTheExactFileOrAFailure() {
        QFETCH(const int, firstSeed);
        QFETCH(const double, loss);
        QFETCH(const int, fewestDelivered);
        int delivered = 0;
        for (int seed = firstSeed; seed < firstSeed + 2500; ++seed) {
            const Scenario scenario = schedule(seed, loss);
            const ScenarioResult result = simulate(scenario);
            const std::string wrong = breach(scenario, result);
            QVERIFY2(wrong.empty(), (wrong + ", seed " + std::to_string(seed)).c_str());
            delivered += result.delivered ? 1 : 0;
        }
        qInfo("%d of 2500 delivered", delivered);
        QVERIFY(delivered >= fewestDelivered);
    }
};

BITMEND_TEST(FaultScheduleTest)

} // namespace bitmend::test

#include "fault_schedule_test.moc"
