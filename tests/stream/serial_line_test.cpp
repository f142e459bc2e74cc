#include "core/base/text.h"
#include "core/stream/wire/datagram.h"
#include "core/stream/wire/line_frame.h"
#include "tests/support/files.h"
#include "tests/support/simulated_stream.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

/// Frames, and whole streams on the simulated serial line.
class SerialLineTest : public QObject {
    Q_OBJECT

    static std::vector<Bytes> datagramsIn(ByteView line) {
        stream::FrameReader reader;
        std::vector<Bytes> found;
        for (const std::uint8_t byte : line) {
            if (const std::optional<ByteView> datagram = reader.add(byte)) {
                found.emplace_back(datagram->begin(), datagram->end());
            }
        }
        return found;
    }

private slots:
    void theManualsFramesAreWrittenAndRead() {
        const std::string manual(asText(readFile(BITMEND_SOURCE_DIR "/docs/serial.md")));
        const Bytes probe = stream::serialize({0x1a2b3c4d, stream::Probe{9}}, {});
        stream::FrameWriter writer;
        for (int key = 0; key < 2; ++key) {
            const Bytes frame = writer.frame(probe);
            QVERIFY2(manual.find(toHex(frame, " ")) != std::string::npos, toHex(frame, " ").c_str());
            QCOMPARE(datagramsIn(frame), std::vector(1, probe));
        }
        VERIFY_THROWS_WITH(writer.frame(Bytes(2048)), "cannot carry a packet of 2,048 bytes");
    }

    void aFrameSurvivesFlipsInItsSyncWordAndHeader() {
        Random random(1);
        stream::FrameWriter writer;
        for (int trial = 0; trial < 300; ++trial) {
            const Bytes datagram = randomBytes(1 + random.below(stream::maxFramedBytes), random.next());
            Bytes frame = writer.frame(datagram);
            for (int flip = 0; flip < 4; ++flip) {
                frame[random.below(4)] ^= static_cast<std::uint8_t>(1U << random.below(8));
                frame[4 + random.below(6)] ^= static_cast<std::uint8_t>(1U << (2 * flip + trial % 2));
                frame.back() ^= static_cast<std::uint8_t>(1U << random.below(8));
            }
            QCOMPARE(datagramsIn(frame), std::vector(1, datagram));
        }
    }

    void lostAndStrayBytesCostOnlyTheirOwnFrame() {
        Random random(2);
        stream::FrameWriter writer;
        for (int trial = 0; trial < 300; ++trial) {
            const Bytes before = randomBytes(50, random.next());
            const Bytes after = randomBytes(50, random.next());
            Bytes harmed = writer.frame(randomBytes(300, random.next()));
            const auto place = harmed.begin() + static_cast<std::ptrdiff_t>(random.below(harmed.size() - 40));
            const Bytes run = randomBytes(1 + random.below(40), random.next());
            if (trial % 2 == 0) {
                harmed.erase(place, place + std::ssize(run));
            } else {
                harmed.insert(place, run.begin(), run.end());
            }
            Bytes line = bytesOf("U-Boot 2023.01\r\n");
            for (const Bytes& part : {writer.frame(before), harmed, writer.frame(after)}) {
                append(line, part);
            }
            const std::vector<Bytes> found = datagramsIn(line);
            QVERIFY(found.size() >= 2 && found.front() == before && found.back() == after);
        }
    }

    void aFileThatIsFullOfFramesCrosses() {
        stream::FrameWriter writer;
        StreamScenario scenario{.direction = Direction::Upload, .line = LineFaults{}};
        while (scenario.file.size() < 20'000) {
            append(scenario.file, writer.frame(stream::serialize({1, stream::Close{}}, {})));
        }
        const StreamResult result = simulate(scenario);
        QVERIFY(result.delivered == scenario.file && inSeconds(result.clientTime) < 2);
    }

    void aBadLineIsMostlyFilledWithTheFile_data() {
        QTest::addColumn<LineFaults>("line");
        QTest::addColumn<double>("leastShare");
        QTest::newRow("clean") << LineFaults{} << 0.95;
        QTest::newRow("flips") << LineFaults{.noise = {1e-3}} << 0.85;
        QTest::newRow("many flips") << LineFaults{.noise = {1e-2}} << 0.6;
        QTest::newRow("bursts") << LineFaults{.noise = {1e-3, 16}} << 0.75;
        QTest::newRow("lost bytes") << LineFaults{.drops = 1e-4} << 0.8;
        QTest::newRow("stray bytes") << LineFaults{.strays = 1e-3} << 0.55;
        QTest::newRow("slow") << LineFaults{.baud = 1200, .noise = {1e-4}} << 0.9;
        QTest::newRow("a radio that is slower than its port")
            << LineFaults{.delay = std::chrono::milliseconds(200), .speed = 0.5} << 0.42;
    }
    void aBadLineIsMostlyFilledWithTheFile() {
        QFETCH(const LineFaults, line);
        QFETCH(const double, leastShare);
        for (const Direction direction : {Direction::Download, Direction::Upload}) {
            StreamScenario scenario{.file = randomBytes(100'000, 1), .direction = direction, .line = line};
            bool onlyStreams = true;
            scenario.tamper = [&](Side, Bytes& datagram, Instant) {
                onlyStreams = onlyStreams && stream::isStreamDatagram(datagram);
                return true;
            };
            const StreamResult result = simulate(scenario);
            QVERIFY(result.client.ok() && result.delivered == scenario.file && onlyStreams);
            const double share =
                10.0 * 100'000 / static_cast<double>(line.baud) / inSeconds(result.clientTime);
            QVERIFY2(share > leastShare, qPrintable(QString::number(share)));
        }
    }
};

BITMEND_TEST(SerialLineTest)

} // namespace bitmend::test

#include "serial_line_test.moc"
