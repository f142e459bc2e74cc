#include "tests/log/capture_builder.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

/// Finding transfers in other people's captures, and judging them.
class ForeignTransfersTest : public QObject {
    Q_OBJECT

    static TransferScript scriptOf(std::size_t size, Coding coding, std::uint16_t port = 69) {
        TransferScript script{.file = randomBytes(size, size), .coding = coding};
        script.server.port = port;
        if (size > 0) {
            script.file.back() = 1; // not to be taken for padding
        }
        return script;
    }

private slots:
    void separatesTransfersFromEachOtherAndFromOtherTraffic() {
        std::vector<TransferScript> scripts{
            scriptOf(3000, Coding::Plain), scriptOf(2900, Coding::Hamming32, 7000),
            scriptOf(2800, Coding::Plain, 6969), scriptOf(2700, Coding::Hamming32, 12345).overIpv6()};
        scripts[1].replyPort = 7000;
        scripts[2].upload = true;
        const Endpoint resolver{QHostAddress("192.0.2.53"), 53};
        Traffic mixed;
        for (std::uint16_t step = 0; step < 20; ++step) {
            for (std::size_t index = 0; index < scripts.size(); ++index) {
                scripts[index].client.port = static_cast<std::uint16_t>(50000 + index);
                if (const Traffic own = scripts[index].traffic(); step < own.size()) {
                    mixed.push_back(own[step]);
                }
            }
            // DNS queries numbered 1 to 6 start just like TFTP packets.
            Bytes query = fromHex("0000 0100 0001 0000 0000 0000 07 6578616d706c65 00 0001 0001");
            query[1] = static_cast<std::uint8_t>(step);
            mixed.push_back({{scripts[0].client.address, 5353}, resolver, query});
        }
        const Capture capture = openTraffic(mixed);
        QCOMPARE(capture.transfers.size(), scripts.size());
        for (std::size_t index = 0; index < scripts.size(); ++index) {
            const TransferInfo info = capture.transfers[index]->status().info;
            QCOMPARE(info.kind.coding(), scripts[index].coding);
            QCOMPARE(info.kind.isUpload(), scripts[index].upload);
            QCOMPARE(outcomeOf(*capture.transfers[index]).sha256, sha256Hex(scripts[index].file));
        }
    }

    void separatesTransfersThatReuseTheirPorts() {
        const TransferScript first = scriptOf(1500, Coding::Plain);
        const TransferScript second = scriptOf(700, Coding::Plain);
        Traffic traffic = first.traffic();
        for (const WireDatagram& datagram : second.traffic()) {
            traffic.push_back(datagram);
        }
        const Capture capture = openTraffic(traffic);
        QCOMPARE(capture.transfers.size(), 2);
        QCOMPARE(outcomeOf(*capture.transfers[0]).sha256, sha256Hex(first.file));
        QCOMPARE(outcomeOf(*capture.transfers[1]).sha256, sha256Hex(second.file));
    }

    void tellsCodedFromPlainOnAnyPortAtEveryEdgeOfABlock() {
        for (const Coding coding : {Coding::Plain, Coding::Hamming32}) {
            for (const std::uint16_t port : std::array<std::uint16_t, 3>{69, 7000, 1234}) {
                for (const std::size_t size : {0, 200, 412, 413, 415, 416, 417, 511, 512, 513, 1024}) {
                    const TransferScript script = scriptOf(size, coding, port);
                    QCOMPARE(soleResult(openTraffic(script.traffic())), sha256Hex(script.file));
                }
            }
        }
    }

    void theUserOverrulesTheEvidence() {
        // A plain server that holds a file of codewords.
        const TransferScript coded = scriptOf(1300, Coding::Hamming32);
        Bytes wire(1600);
        hamming32::encode(coded.file, wire);
        QCOMPARE(soleResult(openTraffic(coded.traffic(), {{0, Coding::Plain}})), sha256Hex(wire));

        const Capture forced = openTraffic(scriptOf(1600, Coding::Plain).traffic(), {{0, Coding::Hamming32}});
        QCOMPARE(forced.transfers.at(0)->status().state.tally.words.total(), 400);
        QVERIFY(!outcomeOf(*forced.transfers[0]).ok());
    }

    void saysWhenTheEvidenceIsTooThin() {
        const Traffic zeros = TransferScript{.file = Bytes(1000)}.traffic();
        VERIFY_CONTAINS(outcomeOf(*openTraffic(zeros).transfers.at(0)).warnings.at(0).worded(),
                        "it is taken to be plain");
        QVERIFY(outcomeOf(*openTraffic(zeros, {{0, Coding::Plain}}).transfers.at(0)).warnings.empty());
    }

    void anyOnePacketMissingGivesTheRightFileOrNone() {
        for (const Coding coding : {Coding::Plain, Coding::Hamming32}) {
            for (const std::size_t blockSize : {256, 512, 1024}) {
                TransferScript script = scriptOf(2600, coding);
                script.blockSize = blockSize;
                const Traffic whole = script.traffic();
                for (std::size_t index = 0; index < whole.size(); ++index) {
                    Traffic traffic = whole;
                    traffic.erase(traffic.begin() + static_cast<std::ptrdiff_t>(index));
                    const Bytes& lost = whole[index].bytes;
                    VERIFY_CONTAINS(soleResult(openTraffic(traffic)),
                                    lost[1] == 3 ? "block " + std::to_string(lost[3]) + " is missing"
                                                 : sha256Hex(script.file));
                }
            }
        }
    }

    void aCaptureThatStartsLateIsNotWhole() {
        Traffic traffic = scriptOf(4000, Coding::Plain).traffic();
        traffic.erase(traffic.begin(), traffic.begin() + 5);
        const Capture capture = openTraffic(traffic);
        QCOMPARE(soleResult(capture), "block 1 is missing, and 1 more");
        VERIFY_CONTAINS(outcomeOf(*capture.transfers[0]).warnings.at(0).worded(),
                        "the request was not captured");
    }

    void copiesOfABlockMustAgree() {
        const TransferScript script = scriptOf(1500, Coding::Plain);
        Traffic traffic = script.traffic();
        traffic.insert(traffic.begin() + 4, traffic[3]);
        QCOMPARE(soleResult(openTraffic(traffic)), sha256Hex(script.file));
        traffic[4].bytes.back() ^= 1U;
        QCOMPARE(soleResult(openTraffic(traffic)), "two copies of block 2 hold different data");
    }

    void countsTheWordsOfNackedPacketsToo() {
        const TransferScript script = scriptOf(416 + 13, Coding::Hamming32, 7000);
        Traffic traffic = script.traffic();
        WireDatagram damaged = traffic[1];
        damaged.bytes[4] ^= 0x03U;
        traffic[1].bytes[4 + 16 * 4 + 1] ^= 0x08U;
        traffic.insert(traffic.begin() + 1, {damaged, {damaged.to, damaged.from, serialize(NackPacket{1})}});
        const Capture capture = openTraffic(traffic);
        QCOMPARE(soleResult(capture), sha256Hex(script.file));
        const PacketSummary state = capture.transfers[0]->status().state;
        QCOMPARE(state.tally.words, (VerdictCounts{258, 1, 1}));
        QCOMPARE(state.tally.nacks, 1);
        QCOMPARE(state.repairs[12 - 1], 1);
    }

    void aRefusalIsATransferThatFailed() {
        Traffic traffic = scriptOf(10, Coding::Plain).traffic();
        traffic.resize(2);
        traffic[1].bytes = serialize(ErrorPacket{ErrorCode::NotFound, "No\x1b such file"});
        QCOMPARE(soleResult(openTraffic(traffic)), R"(the server sent ERROR 1 "No\x1b such file")");
    }

    void countsOnPastBlock65535() {
        TransferScript script = scriptOf(std::size_t{8} * 65540 + 3, Coding::Plain);
        script.blockSize = 8;
        Traffic traffic = script.traffic();
        std::erase_if(traffic, [](const WireDatagram& datagram) { return datagram.bytes[1] == 4; });
        QCOMPARE(soleResult(openTraffic(traffic)), sha256Hex(script.file));
    }
};

BITMEND_TEST(ForeignTransfersTest)

} // namespace bitmend::test

#include "foreign_transfers_test.moc"
