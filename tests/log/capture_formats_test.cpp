#include "core/base/text.h"
#include "core/channel/random.h"
#include "tests/log/capture_builder.h"
#include "tests/support/program.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

/// One transfer in every wrapping that a capture may have.
class CaptureFormatsTest : public QObject {
    Q_OBJECT

    const TransferScript m_script{.file = randomBytes(7000, 1), .blockSize = 3000};
    const std::string m_hash = sha256Hex(m_script.file);

    static std::vector<CaptureStyle> everyLink() {
        return {{.linkType = 1},   {.linkType = 1, .vlanTags = 1},
                {.linkType = 113}, {.linkType = 1, .vlanTags = 2},
                {.linkType = 276}, {.linkType = 101},
                {.linkType = 0},   {.linkType = 108}};
    }

private slots:
    void readsEveryFormatOnEveryLink_data() {
        QTest::addColumn<CaptureStyle>("style");
        QTest::addColumn<bool>("ipv6");
        for (CaptureStyle style : everyLink()) {
            for (unsigned choice = 0; choice < 16; ++choice) {
                style.pcapng = (choice & 1U) != 0;
                style.bigEndian = (choice & 2U) != 0;
                style.nanoseconds = (choice & 4U) != 0;
                QTest::addRow("link %d, %d tags, form %u", style.linkType, style.vlanTags, choice)
                    << style << (choice >= 8);
            }
        }
    }
    void readsEveryFormatOnEveryLink() {
        QFETCH(CaptureStyle, style);
        QFETCH(bool, ipv6);
        const Capture capture =
            openBytes(captureBytes(ipPackets((ipv6 ? m_script.overIpv6() : m_script).traffic()), style));
        QCOMPARE(soleResult(capture), m_hash);
        QVERIFY(capture.warnings.empty());
        const TransferStatus status = capture.transfers[0]->status();
        QCOMPARE(status.info.client, ipv6 ? "[2001:db8::1]:50000" : "192.0.2.1:50000");
        QCOMPARE(status.state.firstTime, builtCaptureStart);
        QCOMPARE(status.state.lastTime, builtCaptureStart + std::chrono::milliseconds(8));
    }

    /// So that the tests do not merely agree with the reader on a mistake.
    void tsharkReadsTheSameDatagramsFromTheBuiltCaptures() {
        Bytes sections;
        QByteArray expected;
        for (CaptureStyle style : everyLink()) {
            style.pcapng = true;
            for (const Traffic& traffic : {m_script.traffic(), m_script.overIpv6().traffic()}) {
                append(sections, captureBytes(ipPackets(traffic, 1480), style));
                for (const WireDatagram& datagram : traffic) {
                    expected += "1\t" + toHex(datagram.bytes) + '\n';
                }
            }
        }
        const Folder folder;
        const Run run = runProgram("tshark", {"-nr", folder.add("all.pcapng", sections), "-o",
                                              "udp.check_checksum:TRUE", "-Y", "udp", "-T", "fields", "-e",
                                              "udp.checksum.status", "-e", "udp.payload"});
        QVERIFY2(run.output == expected, qPrintable(run.errors));
    }

    void readsSectionsOfEitherByteOrderInOneFile() {
        Bytes file = captureBytes(ipPackets(m_script.traffic()), {.pcapng = true, .linkType = 228});
        append(file, captureBytes(ipPackets(m_script.overIpv6().traffic()),
                                  {.pcapng = true, .bigEndian = true, .linkType = 229}));
        const Capture capture = openBytes(file);
        QCOMPARE(capture.transfers.size(), 2);
        QCOMPARE(outcomeOf(*capture.transfers[0]).sha256, m_hash);
        QCOMPARE(outcomeOf(*capture.transfers[1]).sha256, m_hash);
    }

    void unpacksOneMemberOrSeveral() {
        for (const char* program : {"gzip", "zstd"}) {
            const Bytes file = captureBytes(ipPackets(m_script.traffic()));
            QCOMPARE(soleResult(openBytes(packedWith(program, file))), m_hash);
            Bytes members = packedWith(program, ByteView(file).first(1000));
            append(members, packedWith(program, ByteView(file).subspan(1000)));
            QCOMPARE(soleResult(openBytes(members)), m_hash);
            members.resize(members.size() - 2);
            VERIFY_CONTAINS(openBytes(members).warnings.at(0), "cut short");
        }
    }

    void joinsFragmentsInAnyOrder() {
        Random random(7);
        for (const TransferScript& script : {m_script, m_script.overIpv6()}) {
            std::vector<Bytes> packets;
            for (const WireDatagram& datagram : script.traffic()) {
                std::vector<Bytes> pieces = ipPackets({datagram}, 400);
                for (std::size_t left = pieces.size(); left > 1; --left) {
                    std::swap(pieces[left - 1], pieces[random.below(left)]);
                }
                if (pieces.size() > 1) {
                    packets.push_back(pieces[0]); // seen twice
                }
                packets.insert(packets.end(), pieces.begin(), pieces.end());
            }
            QCOMPARE(soleResult(openBytes(captureBytes(packets))), m_hash);
        }
    }

    void aLostOrChangedFragmentCostsItsBlock() {
        std::vector<Bytes> lost = ipPackets(m_script.traffic(), 1480);
        std::vector<Bytes> changed = lost;
        lost.erase(lost.begin() + 4);
        changed[4].back() ^= 1U;
        for (const auto& packets : {lost, changed}) {
            const Capture capture = openBytes(captureBytes(packets));
            QCOMPARE(soleResult(capture), "block 1 is missing");
            VERIFY_CONTAINS(capture.warnings.at(0), "could not be put together");
        }
    }

    void aSnapLengthNeverPassesForAWholeFile() {
        for (const Coding coding : {Coding::Plain, Coding::Hamming32}) {
            // A lone short block, which looks just like a shorter one when it is cut.
            const TransferScript script{.file = randomBytes(300, 2), .coding = coding};
            for (std::size_t snapLength = 46; snapLength < 346; snapLength += 13) {
                const Capture capture = openBytes(captureBytes(
                    ipPackets(script.traffic()), {.pcapng = snapLength % 2 == 0, .snapLength = snapLength}));
                VERIFY_CONTAINS(soleResult(capture), "snap length");
            }
        }
    }
};

BITMEND_TEST(CaptureFormatsTest)

} // namespace bitmend::test

#include "capture_formats_test.moc"
