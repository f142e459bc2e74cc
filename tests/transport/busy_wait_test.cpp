#include "core/transport/busy_wait.h"
#include "tests/support/loopback.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

class BusyWaitTest : public QObject {
    Q_OBJECT

    Instant m_time{};

    Clock::Source clock() {
        return [this] { return m_time; };
    }

    /// How many of so many datagrams, each too late for the wait before it, begin a wait.
    int waitsForSlowPeer(BusyWait& wait, int datagrams) {
        int waits = 0;
        for (int count = 0; count < datagrams; ++count) {
            wait.expectMore();
            waits += wait.isWaiting() ? 1 : 0;
            m_time += BusyWait::longest;
            turnLoopUntil([&] { return !wait.isWaiting(); });
        }
        return waits;
    }

private slots:
    void itGoesOnWhileDatagramsKeepComing() {
        BusyWait wait(clock());
        QVERIFY(!wait.isWaiting());
        for (int count = 0; count < 10; ++count) {
            wait.expectMore();
            m_time += BusyWait::longest / 2;
            QCoreApplication::processEvents();
            QVERIFY(wait.isWaiting());
        }
        m_time += BusyWait::longest / 2;
        turnLoopUntil([&] { return !wait.isWaiting(); });
    }

    void aSlowPeerIsSeldomWaitedFor() {
        BusyWait wait(clock());
        QVERIFY(waitsForSlowPeer(wait, 600) < 12);
        QCOMPARE(waitsForSlowPeer(wait, 4 * (BusyWait::mostLeftOut + 1)), 4);
    }

    void oneQuickAnswerRestoresTheTrust() {
        BusyWait wait(clock());
        waitsForSlowPeer(wait, 600);
        for (unsigned count = 0; count < BusyWait::mostLeftOut + 2; ++count) {
            wait.expectMore();
        }
        QCOMPARE(waitsForSlowPeer(wait, 2), 2);
    }
};

BITMEND_TEST(BusyWaitTest)

} // namespace bitmend::test

#include "busy_wait_test.moc"
