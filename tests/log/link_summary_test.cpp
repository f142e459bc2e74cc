#include "core/log/queries/link_summary.h"
#include "core/log/queries/time_slices.h"
#include "core/log/report/link_text.h"
#include "core/log/report/progress_text.h"
#include "tests/log/scripted_log.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"

#include <cmath>

namespace bitmend::test {

using namespace std::chrono_literals;

/// The figures of links whose truth the test knows.
class LinkSummaryTest : public QObject {
    Q_OBJECT

    struct BlockRun {
        std::uint16_t blocks = 160;
        std::uint16_t window = 1;
        Duration roundTrip = 100ms;
        Duration blockTime = 10us;
        std::uint16_t lostEvery = 0; ///< in lock-step, where each loss costs a second
    };

    /// A plain download, as its client sees it.
    static ScriptedLog logOf(const BlockRun& run) {
        ScriptedLog script(plainDownload, Side::Client);
        const OptionList options{{"windowsize", std::to_string(run.window)}};
        script.add(Side::Client, serialize(RequestPacket{.options = options}));
        script.wait(run.roundTrip);
        script.add(Side::Server, serialize(OptionAckPacket{options}));
        script.add(Side::Client, serialize(AckPacket{0}));
        for (std::uint16_t block = 1; block <= run.blocks; ++block) {
            if (run.lostEvery > 0 && block % run.lostEvery == 0) {
                script.wait(1s);
                script.addTimeout(Side::Client);
                script.add(Side::Client, serialize(AckPacket{static_cast<std::uint16_t>(block - 1)}));
            }
            script.wait(run.blockTime + ((block - 1) % run.window == 0 ? run.roundTrip : 0ms));
            script.add(Side::Server, serialize(DataPacket{block, Bytes(512)}));
            if (block % run.window == 0) {
                script.add(Side::Client, serialize(AckPacket{block}));
            }
        }
        return script;
    }

    struct StreamRun {
        std::uint64_t packets = 300; ///< of 1,000 bytes, one every 10 ms
        std::string code = "crc";
        std::uint64_t lostEvery = 0;
        Duration outage{}; ///< half way through
        std::uint64_t rate = 0;
        std::uint64_t window = 0;
    };

    /// A download with a round trip of 100 ms, as its client sees it.
    static ScriptedLog logOf(const StreamRun& run) {
        const Bytes file(run.packets * 1000 + 1);
        const stream::WireCode code = wireCodeNamed(run.code);
        ScriptedLog script(scriptedDownload, Side::Client);
        script.add(Side::Client, stream::Open{});
        script.wait(100ms);
        script.add(Side::Server, stream::Accept{.terms = {.token = 1, .size = file.size()}});
        script.add(Side::Client, stream::Open{.terms = {.token = 1, .window = run.window, .rate = run.rate}});
        script.wait(100ms);
        for (std::uint64_t sequence = 1, offset = 0; offset + 1 < file.size(); ++sequence) {
            script.wait(sequence == run.packets / 2 ? 10ms + run.outage : 10ms);
            if (run.lostEvery == 0 || sequence % run.lostEvery != 0) {
                script.add(Side::Server, streamDataOf(file, sequence, offset, 1000), code);
                offset += 1000;
            }
            if (sequence % 5 == 0 || sequence == run.packets / 2) {
                script.add(Side::Client, stream::Report{.latest = sequence, .have = offset});
            }
        }
        return script;
    }

    static bool isNear(double value, double truth) { return std::abs(value - truth) <= 0.02 * truth; }

private slots:
    void theFiguresAreTheLinks() {
        const ScriptedLog blocks = logOf(BlockRun{.lostEvery = 10});
        const LinkSummary tftp = linkSummaryOf(blocks.status());
        QCOMPARE(tftp.roundTrip, 100ms);
        QVERIFY(isNear(*tftp.loss, 16.0 / 176));
        QVERIFY(!tftp.bitErrorRate && tftp.code.empty());
        QVERIFY(isNear(tftp.goodput, 160 * 512 / 32.1));
        QVERIFY(isNear(tftp.wireRate, static_cast<double>(blocks.wireBytes()) / 32.1));

        const LinkSummary stream =
            linkSummaryOf(logOf(StreamRun{.code = "rs:255:239", .lostEvery = 10}).status());
        QCOMPARE(stream.roundTrip, 100ms);
        QVERIFY(isNear(*stream.loss, 0.1));
        QCOMPARE(stream.bitErrorRate, 0.0);
        QCOMPARE(stream.code, "rs:255:239");
    }

    void theLimitIsWhatTakesTheTime() {
        const auto limit = [](const auto& run) { return linkSummaryOf(logOf(run).status()).limit; };
        QCOMPARE(limit(BlockRun{.blocks = 0}), Limit::Unknown);
        QCOMPARE(limit(BlockRun{}), Limit::RoundTrip);
        QCOMPARE(limit(BlockRun{.window = 16}), Limit::RoundTrip);
        QCOMPARE(limit(BlockRun{.window = 16, .blockTime = 400ms}), Limit::Rate);
        QCOMPARE(limit(BlockRun{.lostEvery = 5}), Limit::Silence);
        QCOMPARE(limit(StreamRun{}), Limit::Rate);
        QCOMPARE(limit(StreamRun{.packets = 10}), Limit::Opening);
        QCOMPARE(limit(StreamRun{.code = "hamming84"}), Limit::Overhead);
        QCOMPARE(limit(StreamRun{.lostEvery = 3}), Limit::Loss);
        QCOMPARE(limit(StreamRun{.outage = 30s}), Limit::Silence);
        QCOMPARE(limit(StreamRun{.rate = 850'000}), Limit::GivenRate);
        QCOMPARE(limit(StreamRun{.rate = 8'500'000}), Limit::Rate);
        QCOMPARE(limit(StreamRun{.window = 10'000}), Limit::RoundTrip);
    }

    void aSteadyWindowedRunHasALevelGoodput() {
        for (const std::uint16_t window : std::array<std::uint16_t, 4>{1, 4, 16, 32}) {
            const BlockRun run{.window = window, .blockTime = 1ms};
            const ScriptedLog script = logOf(run);
            const std::vector<TimeSlice> slices = sliceByTime(*script.log());
            const double truth = window * 512 / inSeconds(run.roundTrip + window * run.blockTime);
            double sum = 0;
            for (const TimeSlice& slice : slices) {
                QVERIFY(slice.goodput <= 1.001 * truth);
                QVERIFY(slice.firstRecord <= 3 || isNear(slice.goodput, truth));
                sum += slice.goodput;
            }
            QVERIFY(isNear(sum / static_cast<double>(slices.size()), linkSummaryOf(script.status()).goodput));
        }
    }

    void anOutageShowsAsOne() {
        const std::vector<TimeSlice> slices = sliceByTime(*logOf(StreamRun{.outage = 3s}).log());
        const auto rateAt = [&](std::size_t percent) {
            return slices.at(slices.size() * percent / 100).goodput;
        };
        QVERIFY(isNear(rateAt(15), 100'000) && isNear(rateAt(90), 100'000));
        QVERIFY(rateAt(35) < 2000 && rateAt(70) < 2000);
    }

    void progressSaysWhatTheLinkIsDoing() {
        const ScriptedLog script = logOf(StreamRun{.code = "hamming32", .lostEvery = 20});
        const TransferStatus status = script.status();
        const auto textAfter = [&](Duration pause) {
            return progressOf(status, status.state.tally, 3, {}, script.now() + pause).text;
        };
        VERIFY_CONTAINS(textAfter(1s), " · SECDED (32,26) · 4.8% lost · round trip 100 ms");
        VERIFY_CONTAINS(textAfter(12300ms), " · no answer for 12 s, still trying");
    }

    void figuresAreWrittenForPeople() {
        QCOMPARE(shareText(0), "0%");
        QCOMPARE(shareText(1e-7), "under 0.001%");
        QCOMPARE(shareText(0.00031), "0.031%");
        QCOMPARE(shareText(0.996), "99.6%");
        QCOMPARE(shareText(1), "100%");
        QCOMPARE(bitErrorText(1 / 9849.0), "1 in 9,800");
        QCOMPARE(bitErrorText(0.5), "1 in 2");
        QCOMPARE(roundTripText(84us), "0.084 ms");
        QCOMPARE(
            linkLines(logOf(BlockRun{}).status()),
            (std::vector<std::string>{"round trip 100 ms, loss 0%, goodput 5.09 kB/s, wire rate 5.73 kB/s",
                                      "The round trip limits this transfer: the sender waits for an answer "
                                      "after each block, which takes 99% of the time."}));
    }
};

BITMEND_TEST(LinkSummaryTest)

} // namespace bitmend::test

#include "link_summary_test.moc"
