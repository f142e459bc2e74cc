#include "core/tftp/client_machine.h"
#include "tests/support/files.h"
#include "tests/support/memory_streams.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

using namespace std::chrono_literals;

class ClientMachineTest : public QObject {
    Q_OBJECT

    struct Download : MemoryFile, PlayedEnd<ClientMachine> {
        explicit Download(ClientRequest request) : PlayedEnd(Side::Client, named(std::move(request)), sink) {}

        std::string error() const {
            return machine.outcome() && !sink.file() ? machine.outcome()->error.worded() : "";
        }
    };

    static ClientRequest named(ClientRequest request) {
        request.name = "f";
        return request;
    }

    /// Zeros are codewords too.
    const Bytes m_fullBlock = Bytes(512);
    const Bytes m_hiThere = fromHex("88 01 4b 89 20 a6 2d 54 89 80 30 f5");
    const Bytes m_misprinted = fromHex("88 01 4b 89 a8 a6 2d 54 89 80 30 f5");

private slots:
    void theRequestHoldsWhatWasChosen() {
        QCOMPARE(Download({}).opening, "RRQ \"f\" octet tsize=0 blockcheck=crc32");
        QCOMPARE(Download({.kind = errorModeDownload, .classic = true}).opening, "WRQ \"f\" octet");
        QCOMPARE(Download({.kind = {.dialect = Dialect::Plain, .netascii = true}}).opening,
                 "RRQ \"f\" netascii");
        QCOMPARE(Download({.options = {.blockSize = 1024, .windowSize = 4}, .retry = {3s}}).opening,
                 "RRQ \"f\" octet tsize=0 blksize=1024 timeout=3 windowsize=4 blockcheck=crc32");
    }

    void anUncorrectableBlockIsNackedAndNoneOfItKept() {
        Download download({});
        QCOMPARE(download.answerTo(DataPacket{1, m_misprinted}), "NACK 1");
        QCOMPARE(download.afterTimeout(), "NACK 1");
        QCOMPARE(download.answerTo(DataPacket{1, m_hiThere}), "ACK 1");
        QCOMPARE(download.sink.file(), bytesOf("Hi There"));
        QCOMPARE(download.machine.outcome()->nulsDropped, 1U);
    }

    void aFlipOfPosition32IsNotNacked() {
        Bytes flipped = m_hiThere;
        flipped[3] ^= 0x80;
        QCOMPARE(Download({}).answerTo(DataPacket{1, flipped}), "ACK 1");
    }

    void endlessNacksEndTheTransfer() {
        Download download({.kind = errorModeDownload});
        for (int count = 0; count < 1000 && !download.machine.finished(); ++count) {
            download.answerTo(DataPacket{1, m_misprinted});
        }
        VERIFY_CONTAINS(download.error(), "block 1 was still uncorrectable after 70 NACKs");
    }

    void aPayloadOfTheWrongSizeEndsTheTransfer() {
        Download ragged({});
        VERIFY_CONTAINS(ragged.answerTo(DataPacket{1, ByteView(m_hiThere).first(11)}), "ERROR 4");
        VERIFY_CONTAINS(ragged.error(), "not a whole number of 4-byte words");

        Download oversized({.kind = plainDownload});
        oversized.answerTo(DataPacket{1, Bytes(513)});
        VERIFY_CONTAINS(oversized.error(), "more than the block size");
    }

    void aDuplicateGetsNoAnswerAndPutsOffTheRepeatOnlyIfMoreMayBeQueued() {
        Download download({});
        QCOMPARE(download.answerTo(DataPacket{1, m_fullBlock}, 10ms), "ACK 1");
        const Instant deadline = download.machine.deadline();
        QCOMPARE(download.answerTo(DataPacket{1, m_fullBlock}, 100ms), "");
        QCOMPARE(download.machine.deadline(), deadline);
        QCOMPARE(download.answerTo(DataPacket{1, m_fullBlock}, 101ms), "");
        QCOMPARE(download.machine.deadline(), deadline + 91ms);
        QCOMPARE(download.afterTimeout(), "ACK 1");
    }

    void aGapInTheWindowIsReportedWhenTheWindowEnds() {
        Download download({.kind = plainDownload, .options = {.windowSize = 3}});
        QCOMPARE(download.answerTo(OptionAckPacket{{{"windowsize", "3"}}}), "ACK 0");
        QCOMPARE(download.answerTo(DataPacket{1, m_fullBlock}), "");
        QCOMPARE(download.answerTo(DataPacket{3, m_fullBlock}), "ACK 1");
    }

    void silenceIsRetriedAndThenExplained() {
        Download download({.retry = {.retries = 2}});
        QCOMPARE(download.afterTimeout(), download.opening);
        QCOMPARE(download.afterTimeout(), download.opening);
        download.afterTimeout();
        VERIFY_CONTAINS(download.error(), "3 attempts");
        VERIFY_CONTAINS(download.error(), "missing or has 8 MiB or more");
    }

    void anErrorEndsTheTransferUnanswered() {
        Download download({});
        QCOMPARE(download.answerTo(ErrorPacket{ErrorCode::NotFound, "no such file"}), "");
        QCOMPARE(download.error(), "the server sent ERROR 1 \"no such file\"");
    }

    void error8BringsOneRequestWithoutOptions() {
        Download download({});
        download.afterTimeout();
        QCOMPARE(download.answerTo(ErrorPacket{ErrorCode::BadOptions}), "RRQ \"f\" octet");
        QCOMPARE(download.answerTo(ErrorPacket{ErrorCode::BadOptions}), ""); // to the second of two requests
        QVERIFY(!download.machine.outcome());
        download.answerTo(ErrorPacket{ErrorCode::BadOptions});
        VERIFY_CONTAINS(download.error(), "ERROR 8");
    }

    void errorModeStopsAtOnceIfItIsTakenForAnUpload() {
        for (const Packet& reply : {Packet(AckPacket{0}), Packet(OptionAckPacket{{{"tsize", "0"}}})}) {
            Download download({.kind = errorModeDownload});
            download.machine.noteNewPort(true);
            VERIFY_CONTAINS(download.answerTo(reply), "ERROR 4");
            VERIFY_CONTAINS(download.error(), "took error mode (opcode 2) for an upload");
        }
    }

    void aShortPlainFileFromANewPortIsNotTakenForCoded() {
        Download download({.classic = true});
        download.machine.noteNewPort(true);
        download.answerTo(DataPacket{1, asBytes("abcdefgh")});
        VERIFY_CONTAINS(download.error(), "Try --mode plain");
    }

    void onlyAClientThatSawLossWaitsToRepeatItsLastAck() {
        Download clean({});
        clean.answerTo(DataPacket{1, m_hiThere});
        QVERIFY(clean.machine.finished());
        QCOMPARE(clean.answerTo(DataPacket{1, m_hiThere}), "ACK 1");
        QCOMPARE(clean.answerTo(DataPacket{2}), "");

        Download lossy({});
        lossy.afterTimeout();
        lossy.answerTo(DataPacket{1, m_hiThere}, 1100ms);
        QVERIFY(!lossy.machine.finished());
        QCOMPARE(lossy.answerTo(DataPacket{1, m_hiThere}, 2100ms), "ACK 1");
    }
};

BITMEND_TEST(ClientMachineTest)

} // namespace bitmend::test

#include "client_machine_test.moc"
