#include "core/tftp/retry_timer.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

using namespace std::chrono_literals;

class RetryTimerTest : public QObject {
    Q_OBJECT

    static constexpr RetryTimer::Flight block{RoundTrip::exchangeBytes(512)};

    /// It has timed thirty exchanges, and awaits the next from time 0.
    static RetryTimer settledOn(Duration roundTrip, const RetryPolicy& policy = {}) {
        RetryTimer timer(policy, 6);
        for (int trip = -30; trip < 0; ++trip) {
            timer.await(trip * roundTrip, block);
            timer.answered((trip + 1) * roundTrip);
        }
        timer.await(0s, block);
        return timer;
    }

    /// The times of its repeats, and last the time at which it gives up.
    static std::vector<Instant> runOut(RetryTimer& timer) {
        std::vector<Instant> times{timer.deadline()};
        while (timer.retry(times.back())) {
            times.push_back(timer.deadline());
        }
        return times;
    }

private slots:
    void theRtoFollowsTheRoundTripAndDoubles() {
        for (const Duration roundTrip : {900ms, 20'000ms}) {
            RetryTimer timer = settledOn(roundTrip);
            QCOMPARE(timer.rto(), roundTrip * 5 / 4);
            QVERIFY(timer.retry(timer.deadline()));
            QCOMPARE(timer.rto(), roundTrip * 5 / 2);
        }
    }

    void aFastLinkWaitsASecondUntilItHasLostAPacket() {
        RetryTimer timer = settledOn(1ms);
        QCOMPARE(timer.rto(), 1s);
        QVERIFY(timer.retry(1s));
        timer.answered(1500ms); // too late to be the answer to the repeat: the peer was busy
        timer.await(1500ms, block);
        timer.answered(1501ms);
        QCOMPARE(timer.rto(), 1s);

        timer.await(2s, block);
        QVERIFY(timer.retry(3s));
        timer.answered(3001ms);
        timer.await(3001ms, block);
        timer.answered(3002ms);
        QCOMPARE(timer.rto(), 200ms);
    }

    void aSmallOpeningDoesNotSetTheTimeForAFullBlock() {
        RetryTimer timer({}, 6);
        timer.await(0s, {RoundTrip::exchangeBytes(20)});
        timer.answered(560ms); // at 1,200 bit/s
        timer.await(560ms, block);
        QVERIFY(timer.rto() > 3840ms);
    }

    void itGivesUpAfterAMinuteWithALastTryJustBefore() {
        RetryTimer timer = settledOn(1ms);
        QCOMPARE(runOut(timer), (std::vector<Instant>{1s, 3s, 7s, 15s, 31s, 57s, 60s}));
    }

    void duplicatesStretchTheWaitButNotForEver() {
        RetryTimer timer = settledOn(1ms);
        Instant now{};
        do {
            now = timer.deadline();
            timer.heardDuplicate(now);
        } while (timer.retry(now));
        QCOMPARE(now, 180s);
    }

    void whatTheUserSetsHolds() {
        RetryTimer fixed = settledOn(1ms, {.timeout = 2s, .retries = 2});
        QCOMPARE(runOut(fixed), (std::vector<Instant>{2s, 4s, 6s}));
        RetryTimer bounded = settledOn(1ms, {.timeout = 2s, .idleLimit = 5s});
        QCOMPARE(runOut(bounded), (std::vector<Instant>{2s, 4s, 5s}));
    }
};

BITMEND_TEST(RetryTimerTest)

} // namespace bitmend::test

#include "retry_timer_test.moc"
