#include "tests/log/capture_builder.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

/// Captures with duplicates, damaged packets and traffic that looks like TFTP.
class UntidyCapturesTest : public QObject {
    Q_OBJECT

    const TransferScript m_script{.file = randomBytes(9000, 1)};
    const std::string m_hash = sha256Hex(m_script.file);

    /// Block 2 and its ACK are truly sent twice, with the same bytes.
    static Traffic withAResend(const TransferScript& script) {
        Traffic traffic = script.traffic();
        const auto second = std::ranges::find_if(traffic, [](const WireDatagram& datagram) {
            return isData(datagram.bytes) && datagram.bytes[3] == 2;
        });
        traffic.insert(second, {second[0], second[1]});
        return traffic;
    }

    static Tally tallyOf(const Capture& capture) { return capture.transfers.at(0)->status().state.tally; }

    /// Each packet comes again `lag` packets later, after `hops` routers.
    static std::vector<Bytes> doubled(const std::vector<Bytes>& packets, std::size_t lag, std::uint8_t hops) {
        std::vector<Bytes> all;
        for (std::size_t index = 0; index < packets.size() + lag; ++index) {
            if (index < packets.size()) {
                all.push_back(packets[index]);
            }
            if (index >= lag) {
                Bytes& copy = all.emplace_back(packets[index - lag]);
                copy[copy[0] >> 4U == 6 ? 7 : 8] -= hops;
            }
        }
        return all;
    }

    static Traffic counter(std::uint32_t first, std::uint16_t port) {
        Traffic traffic;
        for (std::uint32_t count = first; count < first + 30; ++count) {
            Bytes bytes;
            appendBig(bytes, count);
            append(bytes, randomBytes(108, count));
            traffic.push_back({{QHostAddress("192.0.2.7"), 45000}, {QHostAddress("192.0.2.8"), port}, bytes});
        }
        return traffic;
    }

private slots:
    void duplicatesCountOnceAndAResendTwice_data() {
        QTest::addColumn<TransferScript>("script");
        QTest::addColumn<int>("lag");
        QTest::addColumn<int>("hops");
        TransferScript fragmented{.file = randomBytes(40000, 2), .blockSize = 2000};
        int row = 0;
        for (const TransferScript& script :
             {m_script, m_script.overIpv6(), fragmented, fragmented.overIpv6()}) {
            QTest::addRow("mirror port %d", ++row) << script << 0 << 0;
            QTest::addRow("busy mirror port %d", row) << script << 3 << 0;
            QTest::addRow("router %d", row) << script << 2 << 1;
        }
    }
    void duplicatesCountOnceAndAResendTwice() {
        QFETCH(TransferScript, script);
        QFETCH(int, lag);
        QFETCH(int, hops);
        const std::vector<Bytes> packets = ipPackets(withAResend(script), 1480);
        const Capture once = openBytes(captureBytes(packets));
        QCOMPARE(tallyOf(once).resends, 1);
        QVERIFY(once.warnings.empty());

        const Capture twice = openBytes(captureBytes(doubled(packets, lag, static_cast<std::uint8_t>(hops))));
        QCOMPARE(soleResult(twice), sha256Hex(script.file));
        QVERIFY(tallyOf(twice) == tallyOf(once));
        QCOMPARE(twice.warnings.size(), 1);
        VERIFY_CONTAINS(twice.warnings[0], std::to_string(withAResend(script).size()) + " duplicates");
    }

    void repeatsAfterATimeOutAreNoDuplicates() {
        const Traffic traffic = TransferScript{.file = bytesOf("Hi There")}.overIpv6().traffic();
        const Capture capture =
            openBytes(captureBytes(ipPackets({traffic[0], traffic[1], traffic[1], traffic[1]}),
                                   {.spacing = std::chrono::seconds(1)}));
        QCOMPARE(tallyOf(capture).resends, 2);
    }

    void aCopyWithABadChecksumIsLeftOut() {
        for (const TransferScript& script : {m_script, m_script.overIpv6()}) {
            for (const std::size_t copy : {3, 5}) {
                std::vector<Bytes> packets = ipPackets(withAResend(script));
                packets[copy].back() ^= 4U;
                const Capture capture = openBytes(captureBytes(packets));
                QCOMPARE(soleResult(capture), m_hash);
                VERIFY_CONTAINS(capture.warnings.at(0), "1 packet with a bad UDP checksum");
            }
        }
        std::vector<Bytes> packets = ipPackets(m_script.traffic());
        packets[3].back() ^= 4U;
        QCOMPARE(soleResult(openBytes(captureBytes(packets))), "block 2 is missing");
    }

    void aCodedBlockThatIsNotSentAgainIsRepairedDespiteItsChecksum() {
        const TransferScript script{
            .file = randomBytes(2000, 3), .coding = Coding::Hamming32, .blockSize = 1024};
        std::vector<Bytes> packets = ipPackets(script.traffic());
        packets[3].back() ^= 4U;
        const Capture capture = openBytes(captureBytes(packets));
        QCOMPARE(soleResult(capture), sha256Hex(script.file));
        QCOMPARE(tallyOf(capture).words.corrected, 1);
    }

    void checksumsLeftToTheNetworkCardAreNoDamage() {
        std::vector<Bytes> partial = ipPackets(m_script.traffic());
        std::vector<Bytes> rewritten = partial;
        for (std::size_t index = 0; index < partial.size(); ++index) {
            rewritten[index][26] ^= 0x55U;
            if (index % 3 == 0) { // the sum of the addresses, the protocol and the length
                Bytes& packet = partial[index];
                const unsigned sum =
                    (0xc000 + 0x0201 + 0xc000 + 0x0202 + 17 + loadBig<std::uint16_t>(packet, 24)) % 0xffffU;
                packet[26] = static_cast<std::uint8_t>(sum >> 8U);
                packet[27] = static_cast<std::uint8_t>(sum);
            }
        }
        for (const auto& packets : {partial, rewritten}) {
            const Capture capture = openBytes(captureBytes(packets));
            QCOMPARE(soleResult(capture), m_hash);
            QVERIFY(capture.warnings.empty());
        }
    }

    void aDamagedRequestIsNoTransferOfItsOwn() {
        std::vector<Bytes> packets = ipPackets(m_script.traffic());
        packets.insert(packets.begin(), packets[0]);
        packets[0][32] ^= 1U;
        QCOMPARE(soleResult(openBytes(captureBytes(packets))), m_hash);
    }

    void aCounterIsNoTransfer() {
        for (const std::uint32_t first : {0x2fff8U, 0x30000U, 0x30001U, 0x31234U, 0x3fff0U}) {
            for (const std::uint16_t port : std::array<std::uint16_t, 2>{5001, 7000}) {
                Traffic traffic = m_script.traffic();
                std::ranges::copy(counter(first, port), std::back_inserter(traffic));
                QCOMPARE(soleResult(openTraffic(traffic)), m_hash);
            }
        }
    }

    void oneDirectionOfATransferIsStillFound() {
        Traffic traffic = m_script.traffic();
        std::erase_if(traffic, [](const WireDatagram& datagram) { return !isData(datagram.bytes); });
        QCOMPARE(soleResult(openTraffic(traffic)), m_hash);
        traffic.pop_back();
        VERIFY_CONTAINS(openTraffic(traffic).warnings.back(), "1 flow whose packets count up");
    }
};

BITMEND_TEST(UntidyCapturesTest)

} // namespace bitmend::test

#include "untidy_captures_test.moc"
