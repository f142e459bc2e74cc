#include "tests/log/wrapped_frames.h"
#include "tests/support/program.h"
#include "tests/support/test_registry.h"

#include <QRegularExpression>

namespace bitmend::test {

/// One transfer inside each link header and tunnel.
class WrappingsTest : public QObject {
    Q_OBJECT

    const TransferScript m_script{.file = randomBytes(1500, 1)};

    static Bytes captureOf(const TransferScript& script, const wrap::Wrapping& wrapping) {
        std::vector<Bytes> frames;
        for (const Bytes& packet : ipPackets(script.traffic())) {
            frames.push_back(wrapping.wrap(packet));
        }
        return captureBytes(frames, {.pcapng = true, .linkType = wrapping.linkType, .framed = true});
    }

private slots:
    void readsTheFileInsideEach() {
        for (const wrap::Wrapping& wrapping : wrap::allWrappings()) {
            for (const TransferScript& script : {m_script, m_script.overIpv6()}) {
                const Capture capture = openBytes(captureOf(script, wrapping));
                QVERIFY2(soleResult(capture) == sha256Hex(script.file) && capture.warnings.empty(),
                         wrapping.name);
            }
        }
    }

    /// So that the test does not merely agree with the reader on a mistake.
    void tsharkFindsTheSameBlocks() {
        Bytes sections;
        QByteArray expected;
        TransferScript script = m_script;
        for (const wrap::Wrapping& wrapping : wrap::standardWrappings()) {
            script.name = wrapping.name;
            ++script.client.port;
            append(sections, captureOf(script, wrapping));
            expected += script.name + "\t\n\t1\n\t2\n\t3\n";
        }
        const Folder folder;
        const Run run =
            runProgram("tshark", {"-nr", folder.add("all.pcapng", sections), "-Y", "tftp.opcode in {1, 3}",
                                  "-T", "fields", "-e", "tftp.source_file", "-e", "tftp.block"});
        // tshark names the file on each DATA too.
        QCOMPARE(QString(run.output).replace(QRegularExpression("[^\n]+(\t\\d)"), "\\1"), QString(expected));
    }

    void joinsTheFragmentsOfATunnelAndOfWhatItCarries() {
        Traffic outer;
        for (const Bytes& packet : ipPackets(m_script.traffic(), 304)) {
            outer.push_back(wrap::tunnelled(4789, wrap::vxlan(packet)));
        }
        QCOMPARE(soleResult(openBytes(captureBytes(ipPackets(outer, 128)))), sha256Hex(m_script.file));
    }

    void aTransferMayUseATunnelsPort() {
        for (const std::uint16_t port : std::array<std::uint16_t, 6>{1701, 2152, 4754, 6081, 6635, 37008}) {
            TransferScript script = m_script;
            script.client.port = script.replyPort = port;
            QCOMPARE(soleResult(openTraffic(script.traffic())), sha256Hex(script.file));
        }
    }

    void countsAndNamesWhatItPassesOver() {
        using namespace wrap;
        Bytes deep = ipPackets(m_script.traffic())[0];
        for (int level = 0; level < 20; ++level) {
            deep = outerIp(4, deep);
        }
        const Bytes noise(40, 0x99);
        const Capture capture = openBytes(captureBytes(
            {ethernet(outerIp(50, noise)), ethernet(outerIp(50, noise, true)),
             ethernet(inGre("0000 1234", noise)), ethernet(inUdp(51820, noise)), ethernet(inUdp(9999, noise)),
             ethernet(deep), addressed(behind("0806", noise)), ethernet(outerIp(6, noise))},
            {.framed = true}));
        const std::vector<std::string> expected{
            "no TFTP transfer was found in 8 packets",
            "Bitmend passed over 1 packet of another protocol to UDP port 9999",
            "EtherType 0x1234 is not one that Bitmend reads, so it passed over 1 packet",
            "IP protocol 50 (IPsec ESP) is not one that Bitmend reads, so it passed over 2 packets",
            "UDP port 51820 (WireGuard) is not one that Bitmend reads, so it passed over 1 packet",
            "Bitmend passed over 1 packet with more than 32 headers, tags and tunnels"};
        QCOMPARE(capture.warnings, expected);
    }

    void aFrameCutAnywhereGivesNoFile() {
        const Bytes data = ipPackets(m_script.traffic())[5];
        for (const wrap::Wrapping& wrapping : wrap::standardWrappings()) {
            std::vector<Bytes> frames;
            for (Bytes frame = wrapping.wrap(data); !frame.empty();) {
                frame.resize(std::min<std::size_t>(frame.size() - 1, 160));
                frames.push_back(frame);
            }
            frames.push_back(wrapping.wrap(ipPackets(m_script.traffic())[0]));
            const Capture capture =
                openBytes(captureBytes(frames, {.linkType = wrapping.linkType, .framed = true}));
            QVERIFY2(!outcomeOf(*capture.transfers.at(0)).ok(), wrapping.name);
        }
    }
};

BITMEND_TEST(WrappingsTest)

} // namespace bitmend::test

#include "wrappings_test.moc"
