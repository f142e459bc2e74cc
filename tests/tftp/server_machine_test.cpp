#include "core/tftp/server_machine.h"
#include "tests/support/files.h"
#include "tests/support/memory_streams.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

using namespace std::chrono_literals;

class ServerMachineTest : public QObject {
    Q_OBJECT

    /// For a file of some size.
    struct Session : MemoryFile, PlayedEnd<ServerMachine> {
        Session(Coding coding, const RequestPacket& request, std::size_t size = 0)
            : Session({.coding = coding}, request, size) {}
        Session(const ServerPolicy& policy, const RequestPacket& request, std::size_t size)
            : MemoryFile{MemorySource(randomBytes(size, 1))},
              PlayedEnd(Side::Server, request, policy, [this](const RequestPacket&, bool) {
                  return ServedFile{&source, &sink, source.size()};
              }) {}
    };

    static RequestPacket read(OptionList options = {}) { return {false, "f", "octet", std::move(options)}; }
    static RequestPacket write(OptionList options = {}) { return {true, "f", "octet", std::move(options)}; }

private slots:
    void anOackHoldsOnlyWhatWasAskedAndNoPadding() {
        const Session session(Coding::Plain, read({{"x", "1"}, {"tsize", "0"}, {"blksize", ""}}), 700);
        QCOMPARE(session.lastDatagram, fromHex("0006 7473697a6500 37303000"));
        QCOMPARE(Session(Coding::Plain, read({{"x", "1"}}), 700).opening, "DATA 1");
    }

    void readingAheadIsBoundedAndSendsNothingEarly() {
        Session small(Coding::Plain, read({{"blksize", "10"}, {"windowsize", "2"}}), 45);
        QCOMPARE(small.answerTo(AckPacket{0}), "DATA 1, DATA 2");
        QCOMPARE(small.source.bytesRead(), 40U);
        QCOMPARE(small.answerTo(AckPacket{1}), "DATA 2, DATA 3");
        QCOMPARE(small.source.bytesRead(), 45U);
        QCOMPARE(small.answerTo(AckPacket{3}), "DATA 4, DATA 5");
        QVERIFY(!small.machine.outcome());
        QCOMPARE(small.answerTo(AckPacket{5}), "");
        QCOMPARE(small.machine.outcome()->bytes, 45U);

        Session large(Coding::Plain, read({{"blksize", "1000"}, {"windowsize", "100"}}), 1000000);
        large.answerTo(AckPacket{0});
        QVERIFY(large.source.bytesRead() < 130000);
    }

    void aSlowDiskDelaysOnlyTheLastAck() const {
        struct SlowSink : MemorySink {
            bool readyToCommit() override { return synced; }
            bool synced = false;
        } sink;
        PlayedEnd<ServerMachine> session(
            Side::Server, write(), ServerPolicy{.coding = Coding::Plain},
            [&](const RequestPacket&, bool) { return ServedFile{.sink = &sink}; });
        QCOMPARE(session.answerTo(DataPacket{1, asBytes("abc")}), "");
        QCOMPARE(session.afterTimeout(), "");
        QVERIFY(!session.machine.outcome() && !sink.file());
        sink.synced = true;
        QCOMPARE(session.afterTimeout(), "ACK 1");
        QCOMPARE(sink.file(), bytesOf("abc"));
    }

    void silenceAfterAReplyFromANewPortPointsToAFirewall() {
        Session session(Coding::Plain, read({{"tsize", "0"}}), 700);
        session.machine.noteNewPort(true);
        while (!session.machine.outcome()) {
            session.afterTimeout();
        }
        VERIFY_CONTAINS(session.machine.outcome()->error.worded(), "a firewall or NAT may block");
        VERIFY_CONTAINS(session.machine.outcome()->error.worded(), "--single-port");
    }

    void tsizeZeroIsNeverOfferedForADownload() {
        QCOMPARE(Session(Coding::Plain, read({{"tsize", "0"}})).opening, "DATA 1");
        QCOMPARE(Session(Coding::Plain, read({{"tsize", "0"}, {"blksize", "9"}})).opening, "OACK blksize=9");
    }

    void tsizeIsOfTheFileAndNotOfItsCoding() {
        QCOMPARE(Session(Coding::Hamming32, read({{"tsize", "0"}}), 700).opening, "OACK tsize=700");
    }

    void onlyThePlainServerMindsTheMode() {
        VERIFY_CONTAINS(Session(Coding::Plain, {false, "f", "mail"}).opening, "ERROR 4");
        QCOMPARE(Session(Coding::Hamming32, {false, "f", ""}).opening, "DATA 1");
    }

    void firmwareThatOnlyAsksTheSizeIsNoFailure() {
        for (const auto& [code, size] : {std::pair(8, 700U), std::pair(8, 0U), std::pair(0, 700U)}) {
            Session session(Coding::Plain, read({{"tsize", "0"}}), size);
            QCOMPARE(session.answerTo(ErrorPacket{static_cast<ErrorCode>(code)}), "");
            QVERIFY(session.machine.finished());
            QCOMPARE(session.machine.outcome()->kind, Outcome::Kind::Withdrawn);
        }
    }

    void aDuplicateAckNeitherDoublesTheTrafficNorExtendsTheDeadline() {
        Session session(Coding::Plain, read(), 5000);
        QCOMPARE(session.answerTo(AckPacket{1}, 10ms), "DATA 2");
        const Instant deadline = session.machine.deadline();
        QCOMPARE(session.answerTo(AckPacket{1}, 11ms), "");
        QCOMPARE(session.answerTo(AckPacket{1}, deadline - 1ms), "");
        QCOMPARE(session.answerTo(AckPacket{9}, deadline - 1ms), "");
        QCOMPARE(session.machine.deadline(), deadline);
        QCOMPARE(session.afterTimeout(), "DATA 2");
    }

    void aClassicClientsOwnResendIsAnsweredButNotItsEcho() {
        Session session(Coding::Hamming32, read(), 5000);
        QCOMPARE(session.answerTo(AckPacket{1}, 10ms), "DATA 2");
        QCOMPARE(session.answerTo(AckPacket{1}, 11ms), "");
        QCOMPARE(session.answerTo(AckPacket{1}, 500ms), "DATA 2");
        QCOMPARE(session.afterTimeout(), "");
    }

    void anAckFromMidWindowResumesAfterThatBlock() {
        Session session(Coding::Plain, read({{"windowsize", "4"}}), 5000);
        QCOMPARE(session.answerTo(AckPacket{0}), "DATA 1, DATA 2, DATA 3, DATA 4");
        QCOMPARE(session.answerTo(AckPacket{2}), "DATA 3, DATA 4, DATA 5, DATA 6");
        QCOMPARE(session.answerTo(AckPacket{2}), "");
    }

    void aNackResendsThatBlockAlone() {
        Session session(Coding::Hamming32, read({{"windowsize", "3"}}), 5000);
        QCOMPARE(session.answerTo(AckPacket{0}), "DATA 1, DATA 2, DATA 3");
        QCOMPARE(session.answerTo(NackPacket{2}), "DATA 2");
    }

    void endlessNacksEndTheSession() {
        Session session(Coding::Hamming32, read(), 5000);
        for (int count = 0; count < 1000 && !session.machine.finished(); ++count) {
            session.answerTo(NackPacket{1});
        }
        QVERIFY(session.machine.finished());
        VERIFY_CONTAINS(session.machine.outcome()->error.worded(), "block 1 was NACKed");
    }

    void aFileOfWholeBlocksEndsWithAnEmptyOne() {
        Session session(Coding::Plain, read(), 512);
        QCOMPARE(session.answerTo(AckPacket{1}), "DATA 2");
        QCOMPARE(session.lastDatagram.size(), 4U);
        QCOMPARE(session.answerTo(AckPacket{2}), "");
        QVERIFY(session.machine.outcome()->ok());
    }

    void onlyAClassicClientGetsTheExtraEmptyBlockAndOnlyOnce() {
        Session classic(Coding::Hamming32, read(), 9);
        QCOMPARE(classic.answerTo(AckPacket{1}), "DATA 2");
        QCOMPARE(classic.lastDatagram.size(), 4U);
        QCOMPARE(classic.answerTo(AckPacket{2}), "");
        QCOMPARE(classic.answerTo(AckPacket{1}), "");

        Session modern(Coding::Hamming32, read({{"tsize", "0"}}), 9);
        QCOMPARE(modern.answerTo(AckPacket{0}), "DATA 1");
        QCOMPARE(modern.answerTo(AckPacket{1}), "");
    }

    void aClientThatNeverAcksTheShortBlockIsNoFailure() {
        Session session(Coding::Hamming32, read(), 9);
        while (!session.machine.finished()) {
            QVERIFY(!session.afterTimeout().starts_with("ERROR"));
        }
        QVERIFY(session.machine.outcome()->ok());
        VERIFY_CONTAINS(session.machine.outcome()->warnings.at(0).worded(), "never acknowledged");
    }

    void anUploadsLostLastAckIsSentAgain() {
        Session session(Coding::Plain, write());
        QCOMPARE(session.opening, "ACK 0");
        QCOMPARE(session.answerTo(DataPacket{1, asBytes("end")}), "ACK 1");
        QCOMPARE(session.sink.file(), bytesOf("end"));
        QVERIFY(session.machine.deadline() > 5s);
        QCOMPARE(session.answerTo(DataPacket{1, asBytes("end")}, 5s), "ACK 1");
    }

    void anUploadThatBreaksItsTsizeIsNotKept() {
        for (const char* size : {"2", "4"}) {
            Session session(Coding::Plain, write({{"tsize", size}}));
            VERIFY_CONTAINS(session.answerTo(DataPacket{1, asBytes("end")}), "its stated size");
            QVERIFY(!session.sink.file());
        }
    }

    void theClientsTimeoutIsUsedUnlessItOutlastsTheIdleLimit() {
        const Session session(Coding::Plain, read({{"timeout", "7"}}), 9);
        QCOMPARE(session.opening, "OACK timeout=7");
        QCOMPARE(session.machine.deadline(), 7s);
        QCOMPARE(Session(Coding::Plain, read({{"timeout", "255"}}), 9).opening, "DATA 1");
    }

    void theIdleLimitEndsASessionThatHasRetriesLeft() {
        Session session({Coding::Plain, {.retries = 1000, .idleLimit = 20s}}, read(), 5000);
        Instant end{};
        while (!session.machine.finished()) {
            end = session.machine.deadline();
            session.afterTimeout();
        }
        QCOMPARE(end, 20s);
        VERIFY_CONTAINS(session.machine.outcome()->error.worded(), "no answer from the client");
    }

    void aClientOfTheOtherDialectIsToldSo() {
        VERIFY_CONTAINS(Session(Coding::Plain, read(), 5000).answerTo(NackPacket{1}), "plain TFTP server");
        VERIFY_CONTAINS(Session(Coding::Plain, write({{"tsize", "0"}})).answerTo(AckPacket{0}), "error mode");
        VERIFY_CONTAINS(Session(Coding::Hamming32, write({{"tsize", "5"}})).opening, "no upload");
        VERIFY_CONTAINS(Session(Coding::Hamming32, write()).answerTo(DataPacket{1}), "no upload");
    }
};

BITMEND_TEST(ServerMachineTest)

} // namespace bitmend::test

#include "server_machine_test.moc"
