#include "tests/support/files.h"
#include "tests/support/simulated_link.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

using namespace std::chrono_literals;

class MachinePairTest : public QObject {
    Q_OBJECT

    /// A file with no NUL but the given number at its end.
    static Bytes fileEndingIn(std::size_t nuls, std::size_t size) {
        Bytes file = randomBytes(size - std::min(size, nuls), size);
        std::replace(file.begin(), file.end(), 0, 1);
        file.resize(size);
        return file;
    }

    static Bytes textFile(std::size_t size) {
        Bytes text = randomBytes(size, 2);
        std::transform(text.begin(), text.end(), text.begin(), [](auto byte) { return "\r\nab"[byte % 4]; });
        return text;
    }

private slots:
    void everyLengthArrivesWholeBetweenOurEnds() {
        for (std::size_t size = 0; size <= 900; ++size) {
            for (const std::size_t nuls : {0, 1, 5, 900}) {
                const Bytes file = fileEndingIn(nuls, size);
                for (const TransferKind kind : allModes) {
                    QCOMPARE(simulate({file, {.kind = kind}}).delivered, file);
                }
            }
            const Bytes file = fileEndingIn(1, size);
            QCOMPARE(simulate({file, {.kind = plainUpload}}).delivered, file);
        }
    }

    void everyLengthArrivesWithoutTsize() {
        for (std::size_t size = 0; size <= 900; ++size) {
            for (const bool deployed : {false, true}) {
                Scenario scenario{fileEndingIn(0, size), {.kind = errorModeDownload, .classic = !deployed}};
                scenario.deployedServer = deployed;
                const ScenarioResult result = simulate(scenario);
                QCOMPARE(result.delivered, scenario.file);
                QVERIFY(result.client.nulsDropped <= 3 && result.client.warnings.empty());

                scenario.file = fileEndingIn(5, size);
                scenario.request.size = size;
                QCOMPARE(simulate(scenario).delivered, scenario.file);
            }
        }
    }

    void withNoSizeOnlyTheLastBlocksNulsAreDropped() {
        Scenario scenario{fileEndingIn(100, 442), {.classic = true}};
        const ScenarioResult dropped = simulate(scenario);
        QCOMPARE(dropped.delivered, Bytes(scenario.file.begin(), scenario.file.begin() + 416));
        QCOMPARE(dropped.client.nulsDropped, 26U);
        VERIFY_CONTAINS(dropped.client.warnings.at(0).worded(), "--size");
        VERIFY_CONTAINS(dropped.client.warnings.at(0).worded(), "--keep-nuls");

        scenario.request.keepNuls = true;
        QCOMPARE(simulate(scenario).delivered, scenario.file);
    }

    void aWrongSizeIsAFailureAndNotAWrongFile() {
        for (const bool classic : {false, true}) {
            for (const std::uint64_t size : {0, 599, 610}) {
                const ScenarioResult result =
                    simulate({fileEndingIn(0, 600), {.classic = classic, .size = size}});
                QVERIFY(!result.client.ok() && !result.delivered);
            }
        }
    }

    void netasciiTextComesBackAsItWas() {
        const Bytes text = textFile(3000);
        for (const Direction direction : {Direction::Download, Direction::Upload}) {
            const ScenarioResult result = simulate(
                {text, {.kind = {Dialect::Plain, direction, false, true}, .options = {.blockSize = 9}}});
            QCOMPARE(result.delivered, text);
            QCOMPARE(result.client.bytes, text.size());
            QCOMPARE(result.server->bytes, text.size());
        }
    }

    void aDuplicateDoesNotDoubleTheDeployedServersTraffic() {
        const ScenarioResult result = simulate(
            {.file = fileEndingIn(0, 41600), .deployedServer = true, .faults = {.duplication = 0.05}});
        QVERIFY(result.client.ok());
        QVERIFY2(result.dataPackets < 120, qPrintable(QString::number(result.dataPackets)));
    }

    void aSatelliteLinkCausesNoTimeouts() {
        const ScenarioResult result = simulate({.file = fileEndingIn(0, 41600),
                                                .request = {.kind = errorModeDownload},
                                                .faults = {.delay = 250ms, .jitter = 10ms}});
        QVERIFY(result.client.ok() && result.nacks > 0);
        QCOMPARE(result.timeouts, 0U);
    }

    void aWindowKeepsALongLinkFull() {
        Scenario scenario{.file = fileEndingIn(0, 41600), .faults = {.delay = 250ms}};
        const Duration oneByOne = simulate(scenario).clientTime;
        scenario.request.options.windowSize = 16;
        QVERIFY(simulate(scenario).clientTime < oneByOne / 10);
    }

    void theWrongDialectIsNamedAndNothingIsSaved_data() {
        QTest::addColumn<TransferKind>("kind");

        QTest::addColumn<QString>("advice");
        QTest::newRow("noerror at a plain server") << classicDownload << "Try --mode plain";
        QTest::newRow("error at a plain server") << errorModeDownload << "plain TFTP server";
        QTest::newRow("plain at a coded server") << plainDownload << "Try --mode noerror";
        QTest::newRow("upload to a coded server") << plainUpload << "has no upload";
    }

    void theWrongDialectIsNamedAndNothingIsSaved() {
        QFETCH(const TransferKind, kind);

        QFETCH(const QString, advice);
        for (const bool classic : {false, true}) {
            for (const std::size_t size : {9, 41, 400, 512, 5000}) {
                const ScenarioResult result = simulate({fileEndingIn(0, size),
                                                        {.kind = kind, .classic = classic},
                                                        !kind.isCoded() ? Coding::Hamming32 : Coding::Plain});
                QVERIFY(!result.delivered);
                VERIFY_CONTAINS(result.client.error.worded(), advice);
            }
        }
    }
};

BITMEND_TEST(MachinePairTest)

} // namespace bitmend::test

#include "machine_pair_test.moc"
