#include "core/codes/catalogue.h"
#include "core/stream/wire/datagram.h"
#include "tests/log/stream_traffic.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

/// Streams in captures that another program made.
class StreamCapturesTest : public QObject {
    Q_OBJECT

    const Bytes m_file = randomBytes(60'000, 1);

    StreamScenario usual() const {
        QFETCH_GLOBAL(const Direction, direction);
        return {.file = m_file,
                .direction = direction,
                .faults = linkOf(1'000'000, std::chrono::milliseconds(20))};
    }

private slots:
    void initTestCase_data() {
        QTest::addColumn<Direction>("direction");
        QTest::newRow("get") << Direction::Download;
        QTest::newRow("put") << Direction::Upload;
    }

    void aNoisyStreamOnAnyPortGivesItsFile() {
        StreamScenario scenario = usual();
        scenario.faults.loss = 0.1;
        const Capture capture = openTraffic(trafficOf(scenario, 40123, NoiseModel{5e-4}));
        QCOMPARE(soleResult(capture), sha256Hex(m_file));
        const TransferStatus status = capture.transfers[0]->status();
        QCOMPARE(status.info.kind, (TransferKind{Dialect::Stream, scenario.direction}));
        QCOMPARE(status.info.name, "image.bin");
        QVERIFY(status.state.tally.words.corrected > 50 && status.state.tally.ruined > 0);
    }

    void aCaptureMayBeginAtTheFirstDataOrHoldOneDirection() {
        Traffic traffic = trafficOf(usual());
        std::erase_if(traffic, [](const WireDatagram& datagram) { return datagram.bytes.size() < 200; });
        const Capture capture = openTraffic(traffic);
        QCOMPARE(soleResult(capture), sha256Hex(m_file));
        QCOMPARE(capture.transfers[0]->status().info.kind.direction, usual().direction);
        VERIFY_CONTAINS(outcomeOf(*capture.transfers[0]).warnings.at(0).text, "no CLOSE was seen");

        traffic.erase(traffic.begin());
        VERIFY_CONTAINS(soleResult(openTraffic(traffic)), "byte 0 is missing");
    }

    void aClientThatMovesStaysOneTransfer() {
        Traffic traffic = trafficOf(usual());
        for (WireDatagram& datagram : std::span(traffic).subspan(traffic.size() / 2)) {
            (datagram.from.port == codedPort ? datagram.to : datagram.from).port = 50001;
        }
        QCOMPARE(soleResult(openTraffic(traffic)), sha256Hex(m_file));
    }

    void aRefusalIsTheOutcome() {
        StreamScenario scenario = usual();
        scenario.events = {{.meddle = [](Bytes&, StreamDisk& disk) { disk.room = 10; }}};
        VERIFY_CONTAINS(soleResult(openTraffic(trafficOf(scenario))), "sent ERROR 3 \"the disk is full\"");
    }

    void aSnapLengthIsNamed() {
        VERIFY_CONTAINS(
            soleResult(openBytes(captureBytes(ipPackets(trafficOf(usual())), {.snapLength = 200}))),
            "snap length");
    }

    void spelledCodesCountAgainstTheLimit() {
        Traffic traffic = trafficOf(usual());
        for (int bits = 8; bits < 200; ++bits) {
            traffic.push_back(traffic.back());
            traffic.back().bytes = stream::serialize(
                {1, stream::Probe{1}}, stream::WireCode(makeCode("secded:" + std::to_string(bits))));
        }
        VERIFY_CONTAINS(openTraffic(traffic).unreadCause, "different codes");
    }
};

BITMEND_TEST(StreamCapturesTest)

} // namespace bitmend::test

#include "stream_captures_test.moc"
