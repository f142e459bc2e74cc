#include "core/codes/catalogue.h"
#include "core/log/writing/recorder.h"
#include "core/stream/wire/datagram.h"
#include "tests/log/stream_traffic.h"
#include "tests/support/program.h"
#include "tests/support/test_registry.h"

#include <unistd.h>

namespace bitmend::test {

/// What tshark makes of our logs and of the dialect, with the dissector and without.
class WiresharkTest : public QObject {
    Q_OBJECT

    const Folder m_folder;
    const QStringList m_withDissector{"-X",
                                      "lua_script:" BITMEND_SOURCE_DIR "/resources/wireshark/bitmend.lua"};

    /// A line for each packet, with "|" between the fields.
    static QStringList tshark(const QString& path, const QStringList& fields, QStringList options) {
        options << "-nr" << path << "-T"
                << "fields"
                << "-E"
                << "separator=|";
        for (const QString& field : fields) {
            options << "-e" << field;
        }
        // Wireshark 4.4 runs no script for root, so root poses as another user.
        const Run run =
            ::geteuid() == 0
                ? runProgram("unshare",
                             QStringList{"--map-user=1000", "--map-group=1000", "tshark"} + options)
                : runProgram("tshark", options);
        return run.exitCode == 0 ? QString(run.output).split('\n', Qt::SkipEmptyParts)
                                 : QStringList{run.errors};
    }

    /// A download in which a word is uncorrectable and then, in the resend, corrected.
    static Traffic damagedDownload(std::uint16_t port) {
        TransferScript script{.file = bytesOf("Hi There"), .coding = Coding::Hamming32, .blockSize = 1024};
        script.server.port = script.replyPort = port;
        Traffic traffic = script.traffic();
        WireDatagram damaged = traffic[3];
        damaged.bytes[8] ^= 0x88U;
        traffic[3].bytes[5] ^= 0x08U;
        traffic[3].bytes[15] ^= 0x80U;
        traffic.insert(traffic.begin() + 3, {damaged, {damaged.to, damaged.from, serialize(NackPacket{1})}});
        return traffic;
    }

    static void record(const std::shared_ptr<PcapngWriter>& writer, TransferKind kind,
                       const Traffic& traffic) {
        Recorder recorder({.name = "image.bin", .kind = kind, .recordedBy = Side::Client}, {}, {writer});
        for (const WireDatagram& datagram : traffic) {
            if (datagram.from == traffic[0].from) {
                recorder.sent(datagram.from, datagram.to, datagram.bytes);
            } else {
                recorder.received(datagram.to, datagram.from, datagram.bytes);
            }
        }
        recorder.end({.kind = Outcome::Kind::Complete, .bytes = 8});
    }

    std::shared_ptr<PcapngWriter> newLog() const {
        return std::make_shared<PcapngWriter>(LogFile::create(m_folder.filePath("log"), Overwrite::Allow));
    }

private slots:
    void aLogHasDirectionsCommentsAndGoodChecksums() {
        record(newLog(), errorModeDownload, damagedDownload(7000));
        const QStringList lines = tshark(
            m_folder.filePath("log"),
            {"ip.checksum.status", "udp.checksum.status", "frame.packet_flags_direction", "frame.comment"},
            {"-o", "udp.check_checksum:TRUE", "-o", "ip.check_checksum:TRUE"});
        QVERIFY2(lines.size() == 7, qPrintable(lines.join('\n')));
        QCOMPARE(lines[3], "1|1|0x00000001|word 2: uncorrectable, syndrome 12");
        VERIFY_CONTAINS(lines[4], "1|1|0x00000002|NACK");
        VERIFY_CONTAINS(lines[5], "word 1: corrected position 12; word 3: corrected position 32");
        VERIFY_CONTAINS(lines[6], "outcome: complete, 8 bytes");
    }

    void showsNacksAndVerdicts() {
        const QString path = m_folder.add("coded.pcap", captureBytes(ipPackets(damagedDownload(7000))));
        QCOMPARE(tshark(path, {"_ws.col.Info", "bitmend.syndrome", "bitmend.position", "_ws.malformed"},
                        m_withDissector),
                 (QStringList{R"(Read "image.bin" blksize=1024 tsize=8|||)", "OACK blksize=1024 tsize=8|||",
                              "ACK 0|||", "DATA 1: 2 clean, 0 corrected, 1 uncorrectable|12||", "NACK 1|||",
                              "DATA 1: 1 clean, 2 corrected, 0 uncorrectable|12,0|12,32|", "ACK 1|||"}));
    }

    void followsALogToAnyPortAndLeavesPlainTransfersAlone() {
        const auto writer = newLog();
        record(writer, errorModeDownload, damagedDownload(17431));
        TransferScript plain{.file = bytesOf("Hi There")};
        plain.client.port = 50001;
        plain.server.port = plain.replyPort = 7000;
        record(writer, plainDownload, plain.traffic());
        const QStringList protocols = tshark(m_folder.filePath("log"), {"_ws.col.Protocol"}, m_withDissector);
        QCOMPARE(protocols, QStringList(7, "Bitmend") + QStringList(3, "TFTP"));
    }

    void undoesInterleavingAndWorksTheBlockCheck() {
        const QString path = BITMEND_SOURCE_DIR "/tests/fixtures/log-v2.pcapng";
        const auto log = openPath(path).transfers.at(0);
        QStringList expected;
        for (const PacketRecord& record : log->records(0, 100)) {
            const QString check = record.checkFailed ? "fails" : "passes";
            expected << (record.kind != RecordKind::Data ? "||"
                                                         : QString("%1|%2|%3")
                                                               .arg(record.corrected)
                                                               .arg(record.uncorrectable)
                                                               .arg(record.uncorrectable > 0 ? "" : check));
        }
        QCOMPARE(
            tshark(path, {"bitmend.corrected", "bitmend.uncorrectable", "bitmend.check"}, m_withDissector),
            expected);
    }

    void readsAStreamOnAnyPortAsBitmendDoes() {
        for (const char* code : {"", "hamming32", "rs:255:239"}) {
            StreamScenario scenario{
                .file = randomBytes(20'000, 1), .direction = Direction::Upload, .faults = {.loss = 0.2}};
            scenario.client.code = *code != 0 ? makeCode(code) : nullptr;
            Traffic traffic = trafficOf(scenario, 40123);
            std::erase_if(traffic, [](const WireDatagram& datagram) { return datagram.bytes[0] == 0; });
            QStringList expected;
            for (WireDatagram& datagram : traffic) {
                const stream::Reading reading(datagram.bytes);
                const stream::Packet& packet = *reading.packet();
                const auto* data = packet.as<stream::Data>();
                const auto* report = packet.as<stream::Report>();
                expected << QString("%1|%2|%3|%4|%5|passes|")
                                .arg(asQString(std::string(kindName(packet))),
                                     asQString(reading.code()->name()),
                                     data != nullptr ? QString::number(data->offset) : "",
                                     data != nullptr ? QString::number(data->bytes.size()) : "",
                                     report != nullptr ? QString::number(report->have) : "");
                if (reading.code()->tag() == stream::hamming32Tag) {
                    datagram.bytes[9] ^= 0x10U;
                }
            }
            QCOMPARE(tshark(m_folder.add("s.pcap", captureBytes(ipPackets(traffic))),
                            {"bitmend.type", "bitmend.code", "bitmend.stream.offset", "bitmend.stream.length",
                             "bitmend.stream.have", "bitmend.check", "_ws.lua.error"},
                            m_withDissector),
                     expected);
        }
    }

    void noStreamPacketUpsetsTheDissector() {
        Traffic traffic = trafficOf({.file = randomBytes(40'000, 1)}, codedPort, NoiseModel{2e-2});
        traffic.resize(std::min<std::size_t>(traffic.size(), 150));
        for (std::size_t index = 0; index < 150; ++index) {
            traffic.push_back(traffic[index % traffic.size()]);
            Bytes& bytes = traffic.back().bytes = fromHex("aaaaaaaa");
            append(bytes, randomBytes(index % 40, index));
        }
        const QStringList errors = tshark(m_folder.add("s.pcap", captureBytes(ipPackets(traffic))),
                                          {"_ws.col.Protocol", "_ws.lua.error"}, m_withDissector);
        QCOMPARE(errors, QStringList(std::ssize(traffic), "Bitmend|"));
    }

    void givesNoVerdictsThatItCannotKnow() {
        TransferScript script{.file = bytesOf("Hi There"), .coding = Coding::Hamming32};
        script.server.port = script.replyPort = 7000;
        const Traffic classic = script.traffic();
        const auto read = [&](const Option& option) {
            return WireDatagram{script.client, script.server,
                                serialize(RequestPacket{false, "f", "octet", {option}})};
        };
        const auto oack = [&](const Option& option) {
            return WireDatagram{script.server, script.client, serialize(OptionAckPacket{{option}})};
        };
        const auto dataAfter = [&](Traffic traffic) {
            traffic.push_back(classic[1]);
            return tshark(m_folder.add("a.pcap", captureBytes(ipPackets(traffic))), {"_ws.col.Info"},
                          m_withDissector)
                .last();
        };
        const Option code{"blockcode", "hamming84"};
        const Option interleave{"interleave", "block"};
        const WireDatagram ack0{script.client, script.server, serialize(AckPacket{0})};
        const QString otherCode = "DATA 1 in hamming84: no verdicts, only hamming32 is decoded here";
        const QString verdicts = ": 3 clean, 0 corrected, 0 uncorrectable";

        QCOMPARE(dataAfter({read(code), oack(code), read(code), ack0}), otherCode);
        QCOMPARE(dataAfter({oack(code), ack0}), otherCode);
        QCOMPARE(dataAfter({read(interleave), ack0}), "DATA 1: no verdicts, the OACK is missing");
        QCOMPARE(dataAfter({}), "DATA 1 (hamming32 assumed)" + verdicts);
        // A server that ignores the option, and a classic client on a port that was used before.
        QCOMPARE(dataAfter({read(interleave)}), "DATA 1" + verdicts);
        QCOMPARE(dataAfter({read(code), oack(code), ack0, classic[0]}), "DATA 1" + verdicts);
    }

    void agreesWithBitmendOnAnyBytes() {
        Traffic traffic = damagedDownload(7000);
        for (std::uint16_t block = 2; block < 40; ++block) {
            traffic.push_back({traffic[1].from, traffic[1].to,
                               serialize(DataPacket{block, randomBytes(block * 7U - 10, block)})});
        }
        for (const char* odd :
             {"00", "0003", "0001 6162", "0001 ff00 00 61", "0005 0001", "0006 61 00 62", "0009 0000"}) {
            traffic.push_back({traffic[1].from, traffic[1].to, fromHex(odd)});
        }
        const QString path =
            m_folder.add("noise.pcap", captureBytes(ipPackets(traffic), {.snapLength = 250}));
        VerdictCounts sums;
        for (const QString& line :
             tshark(path, {"_ws.lua.error", "bitmend.clean", "bitmend.corrected", "bitmend.uncorrectable"},
                    m_withDissector)) {
            QVERIFY2(line.startsWith('|'), qPrintable(line));
            const QStringList counts = line.split('|');
            sums += {counts[1].toUInt(), counts[2].toUInt(), counts[3].toUInt()};
        }
        QCOMPARE(sums, openPath(path).transfers.at(0)->status().state.tally.words);
    }
};

BITMEND_TEST(WiresharkTest)

} // namespace bitmend::test

#include "wireshark_test.moc"
