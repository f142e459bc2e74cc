#include "tests/log/capture_builder.h"
#include "tests/support/program.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>

namespace bitmend::test {

/// What a capture says of how a transfer ended, and why.
class EndingsTest : public QObject {
    Q_OBJECT

    const TransferScript m_script{.file = randomBytes(4000, 1), .blockSize = 1468};

    static Outcome slowOutcome(const std::vector<Bytes>& packets) {
        return outcomeOf(
            *openBytes(captureBytes(packets, {.spacing = std::chrono::seconds(1)})).transfers.at(0));
    }

    /// The script's packets with these indices.
    static Traffic picked(const TransferScript& script, std::initializer_list<std::size_t> indices) {
        const Traffic all = script.traffic();
        Traffic traffic;
        for (const std::size_t index : indices) {
            traffic.push_back(all[index]);
        }
        return traffic;
    }

    static Traffic probe(ErrorCode code) {
        TransferScript script{.file = Bytes(4000), .blockSize = 1468};
        script.client.port = 49000;
        Traffic traffic = picked(script, {0, 1, 2});
        traffic[2].bytes = serialize(ErrorPacket{code, "abort"});
        return traffic;
    }

private slots:
    void anErrorInPlaceOfTheLastAckIsAFailure() {
        for (const bool upload : {false, true}) {
            TransferScript script = m_script;
            script.upload = upload;
            Traffic traffic = script.traffic();
            WireDatagram refusal = traffic.back();
            refusal.bytes = serialize(ErrorPacket{ErrorCode::Undefined, "bad signature"});
            traffic.push_back(refusal);
            QCOMPARE(soleResult(openTraffic(traffic)), sha256Hex(script.file));
            traffic.erase(traffic.end() - 2);
            QCOMPARE(soleResult(openTraffic(traffic)),
                     std::string(upload ? "the server" : "the client") + R"( sent ERROR 0 "bad signature")");
        }
    }

    void aFileThatWasNotAcknowledgedHasAWarning() {
        const Outcome never = slowOutcome(ipPackets(picked({.file = bytesOf("Hi There!")}, {0, 1, 1, 1})));
        QVERIFY(never.ok());
        VERIFY_CONTAINS(never.warnings.at(0).text, "no ACK of any block was seen");
        Traffic traffic = m_script.traffic();
        QVERIFY(slowOutcome(ipPackets(traffic)).warnings.empty());
        traffic.pop_back();
        VERIFY_CONTAINS(slowOutcome(ipPackets(traffic)).warnings.at(0).text, "after that of block 2");
    }

    void aQuestionAboutTheSizeIsNoFailure() {
        const Folder folder;
        for (const ErrorCode code : {ErrorCode::BadOptions, ErrorCode::Undefined, ErrorCode::DiskFull}) {
            const bool withdrawn = code != ErrorCode::DiskFull;
            Traffic traffic = probe(code);
            std::ranges::copy(m_script.traffic(), std::back_inserter(traffic));
            QCOMPARE(openTraffic(traffic).firstOfInterest(), withdrawn ? 1 : 0);
            const Run run =
                runCli({"inspect", "--json", folder.add("a.pcap", captureBytes(ipPackets(traffic)))});
            QCOMPARE(run.exitCode, withdrawn ? 0 : 1);
            QCOMPARE(run.json()["transfers"].toArray().at(0)["withdrawn"].toBool(), withdrawn);
        }
        const QString alone = folder.add("b.pcap", captureBytes(ipPackets(probe(ErrorCode::BadOptions))));
        QCOMPARE(runCli({"inspect", alone, "--sha256", QString(64, 'a')}).exitCode, 1);
    }

    void namesTheLikelyCause_data() {
        QTest::addColumn<Traffic>("traffic");
        QTest::addColumn<QString>("cause");
        QTest::newRow("request alone") << picked(m_script, {0}) << "capture filter";
        QTest::newRow("requests alone") << picked(m_script, {0, 0, 0}) << "sent 3 times";
        QTest::newRow("client alone") << picked(m_script, {0, 2, 4, 6}) << "one direction";
        QTest::newRow("ACKs without DATA") << picked(m_script, {0, 1, 2, 4, 6}) << "IP fragments";
        QTest::newRow("large blocks, at the client") << picked(m_script, {0, 1, 2, 2, 2}) << "MTU";
        QTest::newRow("large blocks, at the server") << picked(m_script, {0, 1, 2, 3, 3, 3}) << "MTU";
        QTest::newRow("OACK unanswered") << picked(m_script, {0, 1, 0, 1, 1}) << "firewall";
        QTest::newRow("ACK unheard") << picked(m_script, {0, 1, 2, 1, 2, 1, 2}) << "reach";
    }
    void namesTheLikelyCause() {
        QFETCH(Traffic, traffic);
        QFETCH(QString, cause);
        VERIFY_CONTAINS(slowOutcome(ipPackets(traffic)).error.worded(), cause);
    }

    void quotesIcmp() {
        for (const bool ipv6 : {false, true}) {
            const std::vector<Bytes> packets = ipPackets((ipv6 ? m_script.overIpv6() : m_script).traffic());
            const auto about = [&](std::size_t index, const char* header) {
                return outerIp(ipv6 ? 58 : 1, behind(header, ByteView(packets[index]).first(ipv6 ? 48 : 28)),
                               ipv6);
            };
            const Bytes unreachable = about(0, ipv6 ? "0104 0000 00000000" : "0303 0000 00000000");
            const Bytes tooBig = about(3, ipv6 ? "0200 0000 0000058c" : "0304 0000 0000058c");
            VERIFY_CONTAINS(slowOutcome({packets[0], unreachable}).error.text, "port unreachable");
            const Notice large = slowOutcome({packets[0], packets[1], packets[2], packets[3], tooBig}).error;
            VERIFY_CONTAINS(large.text, "MTU of 1,420 bytes");
            QCOMPARE(large.kind, NoticeKind::BlocksTooLarge);
            // A server that came up late is not to blame for what followed.
            QCOMPARE(slowOutcome({packets[0], unreachable, packets[0], packets[1], packets[2], packets[3],
                                  packets[4]})
                         .error.text,
                     "the record ends before the transfer does: block 2 is missing");
        }
    }
};

BITMEND_TEST(EndingsTest)

} // namespace bitmend::test

#include "endings_test.moc"
