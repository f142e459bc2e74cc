#include "core/blocks/block_numbering.h"
#include "core/channel/random.h"
#include "core/tftp/netascii.h"
#include "core/tftp/options.h"
#include "tests/support/files.h"
#include "tests/support/memory_streams.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

class PacketTest : public QObject {
    Q_OBJECT

    /// Each | stands for a NUL.
    static Bytes wire(std::string text) {
        std::replace(text.begin(), text.end(), '|', '\0');
        return bytesOf(text);
    }

    static std::string seenAs(const std::string& text, Side from = Side::Client) {
        return describe(parsePacket(wire(text), from));
    }

    static Bytes throughNetascii(const Bytes& text, std::size_t blockSize, Bytes& onWire) {
        MemorySource file(text);
        NetasciiSource source(file);
        NetasciiDecoder decoder;
        Bytes back;
        Bytes block(blockSize);
        for (std::size_t count = blockSize; count == blockSize;) {
            count = source.read(block);
            append(onWire, ByteView(block).first(count));
            append(back, decoder.decode(ByteView(block).first(count)));
        }
        append(back, decoder.finish());
        return back;
    }

private slots:
    void packetsHaveTheLayoutOfTheRfcs() {
        QCOMPARE(serialize(RequestPacket{false, "a", "octet", {{"tsize", "0"}}}),
                 wire("|\1a|octet|tsize|0|"));
        QCOMPARE(serialize(RequestPacket{true, "a"}), wire("|\2a|octet|"));
        QCOMPARE(serialize(DataPacket{258, asBytes("xy")}), wire("|\3\1\2xy"));
        QCOMPARE(serialize(AckPacket{258}), wire("|\4\1\2"));
        QCOMPARE(serialize(ErrorPacket{ErrorCode::NotFound, "no"}), wire("|\5|\1no|"));
        QCOMPARE(serialize(NackPacket{258}), wire("|\6\1\2"));
        QCOMPARE(serialize(OptionAckPacket{{{"blksize", "8"}}}), wire("|\6blksize|8|"));
    }

    void directionTellsNackFromOack() {
        QCOMPARE(seenAs("|\6a|", Side::Client), "NACK 24832");
        QCOMPARE(seenAs("|\6a|", Side::Server), "OACK a=");
    }

    void requestsOfRealClientsAreForgiven() {
        QCOMPARE(seenAs("|\1Boot\\BCD|OcTeT|BLKSIZE|1468|"), "RRQ \"Boot\\BCD\" octet blksize=1468");
        QCOMPARE(seenAs("|\1a|octet|" + std::string(506, '|')), "RRQ \"a\" octet");
        QCOMPARE(seenAs("|\2a||"), "WRQ \"a\" ");
        QCOMPARE(seenAs("|\1a|octet"), "RRQ \"a\" octet");
    }

    void nonsenseIsMalformed() {
        for (const char* text : {"", "|", "|\3|", "|\4", "|\7||", "\1\1a|octet|", "|\1name"}) {
            VERIFY_CONTAINS(seenAs(text), "Malformed");
        }
    }

    void aPeersTextCannotDriveTheTerminal() { QCOMPARE(seenAs("|\5|\1\x1b[2J|"), "ERROR 1 \"\\x1b[2J\""); }

    void anErrorIsNeverAnswered() {
        QVERIFY(!answerToStranger(wire("|\5|\5who|"), Side::Client));
        QCOMPARE(answerToStranger(wire("|\4|\1"), Side::Client), wire("|\5|\5unknown transfer ID|"));
    }

    void unknownEmptyAndOutOfRangeOptionsAreIgnored() {
        const OptionList list{{"multicast", ""},   {"tsize", ""},      {"blksize", "7"},  {"timeout", "256"},
                              {"windowsize", "0"}, {"rollover", "-1"}, {"blksize", "8x"}, {"x", "1"}};
        QCOMPARE(readOptions(list), TransferOptions{});
        QCOMPARE(readOptions({{"blksize", "1024"}, {"blksize", "8"}}).blockSize, 1024U);
    }

    void sizesAreLoweredToWhatFits() {
        QCOMPARE(fitOptions({.blockSize = 70000}, Coding::Plain, 0).blockSize, 65464U);
        QCOMPARE(fitOptions({.blockSize = 1468}, Coding::Hamming32, 0).blockSize, 1456U);
        QCOMPARE(fitOptions({.blockSize = 1000, .windowSize = 64}, Coding::Plain, 8000).windowSize, 8U);
    }

    void anAnswerMayNotHoldMoreThanWasAsked() {
        const TransferOptions asked{.blockSize = 1024};
        QCOMPARE(acceptOptions(asked, {{"blksize", "600"}, {"x", "1"}}, Coding::Plain).blockSize, 600U);
        VERIFY_THROWS_WITH(acceptOptions(asked, {{"blksize", "1025"}}, Coding::Plain), "blksize=1025");
        VERIFY_THROWS_WITH(acceptOptions(asked, {{"windowsize", "2"}}, Coding::Plain), "not asked for");
        VERIFY_THROWS_WITH(acceptOptions(asked, {{"blksize", "600"}}, Coding::Hamming32), "coded blocks");
    }

    void everyBlockIsFoundByItsNumberOnTheWire() {
        QCOMPARE(BlockNumbering(0).onWire(65536), 0);
        QCOMPARE(BlockNumbering(1).onWire(65536), 1);
        for (const BlockNumbering numbering : {BlockNumbering(0), BlockNumbering(1)}) {
            for (const std::uint64_t near : {20, 65536, 131072}) {
                for (std::uint64_t block = near - 10; block < near + 10; ++block) {
                    QCOMPARE(numbering.find(numbering.onWire(block), block - 5, block + 5), block);
                    QVERIFY(!numbering.find(numbering.onWire(block), block + 1, block + 9));
                }
            }
        }
    }

    void netasciiSurvivesEveryBlockEdge() {
        Bytes example;
        throughNetascii(bytesOf("a\nb\rc\r\n"), 2, example);
        QCOMPARE(example, wire("a\r\nb\r|c\r|\r\n"));

        Random random(764);
        for (int round = 0; round < 500; ++round) {
            Bytes text(random.below(40));
            std::generate(text.begin(), text.end(), [&] { return "\r\n\0a"[random.below(4)]; });
            Bytes inOnePiece;
            Bytes inPieces;
            QCOMPARE(throughNetascii(text, 100, inOnePiece), text);
            QCOMPARE(throughNetascii(text, 1 + random.below(9), inPieces), text);
            QCOMPARE(inPieces, inOnePiece);
        }
    }
};

BITMEND_TEST(PacketTest)

} // namespace bitmend::test

#include "packet_test.moc"
