#include "tests/support/loopback.h"
#include "tests/support/test_registry.h"

#include <bit>

namespace bitmend::test {

using namespace std::chrono_literals;

class ImpairedTransportTest : public QObject {
    Q_OBJECT

    const Bytes m_file = randomBytes(20000, 1);

    /// A download through the emulator, as the client and the server report it.
    std::pair<TransferReport, SessionReport> downloadOver(const LinkSettings& link, TransferKind kind) const {
        ServerSettings settings = patientServer(kind.coding());
        settings.link = link;
        if (!kind.isCoded()) {
            settings.policy.retry = {.timeout = 10ms, .retries = 5000};
        }
        const LoopbackServer served(settings);
        served.folder.add("f", m_file);
        const TransferReport report = runClient(patientClient(served.endpoint(), "f", kind));
        served.outcome();
        return {report, served.reports[0]};
    }

private slots:
    void flipsComeAtTheStatedRateAndAreCounted() {
        for (const std::uint64_t burst : {1, 16}) {
            LinkEmulator emulator({NoiseModel{1e-2, burst}}, 1);
            std::uint64_t reported = 0;
            std::uint64_t seen = 0;
            for (int packet = 0; packet < 2000; ++packet) {
                Bytes payload(500);
                reported += emulator.damage(payload);
                for (const std::uint8_t byte : payload) {
                    seen += std::popcount(byte);
                }
            }
            QCOMPARE(reported, seen);
            QVERIFY(seen > 76000 && seen < 84000);
        }
    }

    void aLineHoldsPacketsForTheRateAndTheDelayAndDropsWhatOverflows() {
        Instant time{};
        const Clock clock([&] { return time; });
        Bytes delivered;
        // With its headers a packet has 100 bytes, which take 10 ms. One more may wait.
        DelayLine line(clock, Bottleneck(80'000, 100), 5ms,
                       [&](const Bytes& datagram) { delivered.push_back(datagram[0]); });
        QVERIFY(line.enter(Bytes(72, 1)));
        QVERIFY(line.enter(Bytes(72, 2)));
        QVERIFY(!line.enter(Bytes(72, 3)));
        time = 14ms;
        QVERIFY(line.enter(Bytes(72, 4)));
        QTest::qWait(30);
        QCOMPARE(delivered, Bytes{});
        time = 15ms;
        turnLoopUntil([&] { return !delivered.empty(); });
        QCOMPARE(delivered, Bytes{1});
        time = 34ms;
        turnLoopUntil([&] { return delivered.size() > 1; });
        QCOMPARE(delivered, (Bytes{1, 2}));
        line.flush();
        QCOMPARE(delivered, (Bytes{1, 2, 4}));
    }

    void theEmulatorsFlipsTakeThePlaceOfErrorModes() {
        for (const TransferKind kind : {classicDownload, errorModeDownload}) {
            const auto [client, server] = downloadOver({NoiseModel{1e-4}}, kind);
            QCOMPARE(client.outcome.sha256, sha256Hex(m_file));
            const VerdictCounts& words = client.status.state.tally.words;
            QVERIFY(server.link.flippedBits > 0 && server.injected.singles == 0);
            QCOMPARE(words.corrected + 2 * words.uncorrectable, server.link.flippedBits);
        }
        QVERIFY(downloadOver({.delay = 1ms}, errorModeDownload).second.injected.singles > 0);
    }

    void aDamagedPlainPacketIsLostAndNotDelivered() {
        const auto [client, server] = downloadOver({NoiseModel{1e-4}}, plainDownload);
        QCOMPARE(client.outcome.sha256, sha256Hex(m_file));
        QVERIFY(server.link.lostPackets > 0);
    }

    void aRefusalStillArrivesAfterTheDelay() {
        ServerSettings settings = patientServer(Coding::Plain);
        settings.link.delay = 10ms;
        const LoopbackServer served(settings);
        VERIFY_CONTAINS(UdpPeer(Side::Client).ask(RequestPacket{false, "none"}, served.endpoint()),
                        "ERROR 1");
    }

    void onlyCodedIpv4CanDoWithoutTheUdpChecksum() {
        ServerSettings settings = patientServer(Coding::Plain);
        settings.noUdpChecksum = true;
        VERIFY_THROWS_WITH(LoopbackServer{settings}, "plain TFTP needs");
        settings.policy.coding = Coding::Hamming32;
        settings.listen.address = QHostAddress::LocalHostIPv6;
        VERIFY_THROWS_WITH(LoopbackServer{settings}, "IPv4 address");
    }
};

BITMEND_TEST(ImpairedTransportTest)

} // namespace bitmend::test

#include "impaired_transport_test.moc"
