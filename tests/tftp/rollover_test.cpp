#include "tests/support/files.h"
#include "tests/support/simulated_link.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

/// Files of more than 65,535 blocks, the smallest that each coding allows.
class RolloverTest : public QObject {
    Q_OBJECT

    static Scenario longTransfer(TransferKind kind, std::uint64_t window) {
        const bool plain = !kind.isCoded();
        return {randomBytes(std::size_t{65600} * (plain ? 8 : 9) + 3, 65536),
                {.kind = kind, .options = {.blockSize = plain ? 8 : 16, .windowSize = window}}};
    }

    /// Sets one end to roll over to 1, and takes the option off the wire before the other can learn of it.
    static void rollToOneUnannounced(Scenario& scenario, Side side) {
        if (side == Side::Client) {
            scenario.request.options.rollover = 1;
        }
        scenario.tamper = [side](Side from, Bytes& datagram) {
            const Bytes option = bytesOf({"rollover\0001\0", 11});
            const bool opening = from == Side::Client ? datagram[1] <= 2 : datagram[1] == 6;
            if (opening && from == side) {
                datagram.resize(datagram.size() - option.size());
            } else if (opening) {
                append(datagram, option);
            }
            return true;
        };
    }

private slots:
    void codedBlocksRollOverToZero() {
        const Scenario scenario = longTransfer(classicDownload, 100);
        const ScenarioResult result = simulate(scenario);
        QCOMPARE(result.delivered, scenario.file);
        QCOMPARE(result.dataPackets, 65601U);
        QCOMPARE(result.timeouts, 0U);
    }

    void aLostBlockZeroIsNotTakenForARolloverToOne() {
        Scenario scenario = longTransfer(plainDownload, 100);
        int copies = 0;
        scenario.tamper = [&](Side, Bytes& datagram) {
            return loadBig<std::uint32_t>(datagram) != 0x00030000 || ++copies > 2;
        };
        QCOMPARE(simulate(scenario).delivered, scenario.file);
        QVERIFY(copies > 2);
    }

    void aPeerThatRollsToOneWorks_data() {
        QTest::addColumn<Side>("peer");
        QTest::addColumn<int>("window");
        QTest::newRow("a sender") << Side::Server << 1;
        QTest::newRow("a sender of windows") << Side::Server << 100;
        QTest::newRow("a receiver") << Side::Client << 1;
        QTest::newRow("a receiver of windows") << Side::Client << 100;
    }

    void aPeerThatRollsToOneWorks() {
        QFETCH(const Side, peer);
        QFETCH(const int, window);
        Scenario scenario = longTransfer(plainDownload, window);
        rollToOneUnannounced(scenario, peer);
        const ScenarioResult result = simulate(scenario);
        QCOMPARE(result.client.error.text, "");
        QCOMPARE(result.delivered, scenario.file);
    }
};

BITMEND_TEST(RolloverTest)

} // namespace bitmend::test

#include "rollover_test.moc"
