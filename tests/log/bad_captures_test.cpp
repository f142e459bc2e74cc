#include "core/log/reading/capture_limits.h"
#include "tests/log/capture_builder.h"
#include "tests/support/test_registry.h"

#include <QFile>

namespace bitmend::test {

class BadCapturesTest : public QObject {
    Q_OBJECT

    const TransferScript m_script{.file = randomBytes(600, 3)};
    const std::vector<Bytes> m_packets = ipPackets(m_script.traffic());

    static Bytes patched(Bytes file, std::size_t offset, std::uint32_t value) {
        storeLittle(file, offset, value);
        return file;
    }

private slots:
    void namesTheCause_data() {
        QTest::addColumn<Bytes>("file");
        QTest::addColumn<QString>("cause");
        const Bytes pcap = captureBytes(m_packets);
        const Bytes pcapng = captureBytes(m_packets, {.pcapng = true});
        constexpr std::size_t packet = 28 + 20 + 16; // the first one's block
        Bytes packed = gzipped(pcap);
        packed[packed.size() - 6] ^= 1U;
        QTest::newRow("empty") << Bytes() << "it is empty";
        QTest::newRow("one byte") << Bytes{0xd4} << "not a pcap or pcapng capture";
        QTest::newRow("text") << bytesOf("Dear colleague,\n") << "not a pcap or pcapng capture";
        QTest::newRow("gzip of text")
            << gzipped(bytesOf("Dear colleague,\n")) << "not a pcap or pcapng capture";
        QTest::newRow("gzip checksum") << packed << "gzip compression is damaged";
        packed = packedWith("zstd", pcap);
        packed.back() ^= 1U;
        QTest::newRow("zstd checksum") << packed << "zstd compression is damaged";
        QTest::newRow("lz4") << behind("04224d18", pcap) << "lz4 -d";
        QTest::newRow("xz") << behind("fd377a585a00", pcap) << "xz -d";
        QTest::newRow("bzip2") << behind("425a6839", pcap) << "bzip2 -d";
        QTest::newRow("zip") << behind("504b0304", pcap) << "unzip";
        Bytes archive(257, 'a');
        append(archive, behind("7573746172", pcap));
        QTest::newRow("tar in gzip") << gzipped(archive) << "tar -xf";
        QTest::newRow("pcap header") << Bytes(pcap.begin(), pcap.begin() + 20)
                                     << "ends within its pcap header";
        QTest::newRow("pcap version") << patched(pcap, 4, 3) << "pcap version 3";
        QTest::newRow("pcap length") << patched(pcap, 24 + 8, 0xfffffff0)
                                     << "absurd length of 4,294,967,280 bytes";
        QTest::newRow("link type") << patched(pcap, 20, 105) << "link type 105";
        QTest::newRow("byte order") << patched(pcapng, 8, 0) << "not a pcapng section header";
        QTest::newRow("pcapng version") << patched(pcapng, 12, 2) << "pcapng version 2";
        QTest::newRow("block of nothing") << patched(pcapng, packet + 4, 0) << "absurd length of 0 bytes";
        QTest::newRow("huge block") << patched(pcapng, packet + 4, 0x7ffffff0) << "absurd length";
        QTest::newRow("two lengths") << patched(pcapng, packet + 4, 40) << "another at its end";
        QTest::newRow("interface") << patched(pcapng, packet + 8, 9) << "names interface 9";
        QTest::newRow("packet length") << patched(pcapng, packet + 20, 0xffffffff) << "absurd packet length";
    }
    void namesTheCause() {
        QFETCH(Bytes, file);
        QFETCH(QString, cause);
        VERIFY_THROWS_WITH(openBytes(file), cause);
    }

    void refusesWhatIsNotAFile() {
        const Folder folder;
        VERIFY_THROWS_WITH(openPath(folder.filePath("absent.pcap")), "absent.pcap");
        VERIFY_THROWS_WITH(openPath(folder.path()), "folder");
        VERIFY_THROWS_WITH(openPath("/dev/zero"), "not a pipe or a device");
    }

    void refusesANewerLog() {
        QByteArray log = [] {
            const Bytes bytes = readFile(BITMEND_SOURCE_DIR "/tests/fixtures/log-v1.pcapng");
            return QByteArray::fromStdString(std::string(asText(bytes)));
        }();
        log.replace(R"("version":1)", R"("version":9)");
        VERIFY_THROWS_WITH(openBytes(asBytes(log.toStdString())), "format version 9");
    }

    void keepsWhatCameBeforeTheDamage() {
        Bytes file = captureBytes(m_packets);
        append(file, Bytes(16, 0xff));
        const Capture capture = openBytes(file);
        QCOMPARE(soleResult(capture), sha256Hex(m_script.file));
        VERIFY_CONTAINS(capture.unreadCause, "absurd length");
    }

    void refusesAFloodOfCodes() {
        Traffic traffic;
        for (std::size_t bits = 1; bits <= capture_limits::codes + 1; ++bits) {
            const Option code{"blockcode", "secded:" + std::to_string(bits)};
            traffic.push_back(
                {m_script.client, m_script.server, serialize(RequestPacket{false, "f", "octet", {code}})});
        }
        VERIFY_CONTAINS(openTraffic(traffic).unreadCause, "limit of 128 different codes");
        traffic.back() = traffic.front();
        QCOMPARE(openTraffic(traffic).unreadCause, "");
    }

    void aFileCutAnywhereGivesTheRightFileOrNone() {
        const Bytes pcap = captureBytes(m_packets);
        for (const Bytes& file : {pcap, captureBytes(m_packets, {.pcapng = true}), gzipped(pcap)}) {
            int whole = 0;
            int partial = 0;
            for (std::size_t size = 200; size < file.size(); size += 7) {
                const Capture capture = openBytes(ByteView(file).first(size));
                if (!capture.transfers.empty() && outcomeOf(*capture.transfers[0]).ok()) {
                    QCOMPARE(soleResult(capture), sha256Hex(m_script.file));
                    ++whole;
                } else {
                    ++partial;
                }
            }
            QVERIFY(whole > 0 && partial > whole);
            VERIFY_CONTAINS(openBytes(ByteView(file).first(file.size() - 3)).warnings.at(0), "cut short");
        }
    }

    void saysWhenThereIsNoTransfer() {
        const Capture capture =
            openBytes(captureBytes(ipPackets({{m_script.client, m_script.client, bytesOf("ping")}})));
        QVERIFY(capture.transfers.empty());
        QCOMPARE(capture.warnings.at(0), "no TFTP transfer was found in 1 packet");
    }

    void noticesAFileThatShrinksWhileOpen() {
        const Folder folder;
        const QString path = folder.add("a.pcap", captureBytes(m_packets));
        const Capture capture = openPath(path);
        QVERIFY(QFile::resize(path, 300));
        VERIFY_CONTAINS(soleResult(capture), "it has become shorter");
    }

    void stopsWhenCancelled() {
        const Folder folder;
        Progress progress;
        progress.cancel();
        QVERIFY_THROWS_EXCEPTION(Cancelled,
                                 openCapture(folder.add("a.pcap", captureBytes(m_packets)), {}, progress));
    }
};

BITMEND_TEST(BadCapturesTest)

} // namespace bitmend::test

#include "bad_captures_test.moc"
