#include "core/codes/reed_solomon/reed_solomon.h"
#include "core/stream/wire/datagram.h"
#include "core/stream/wire/line_frame.h"
#include "tests/support/files.h"
#include "tests/support/simulated_stream.h"
#include "tests/support/test_registry.h"

#include <QRegularExpression>

namespace bitmend::test {

/// The receiver in C, one packet at a time, against the formats as the C++ code writes and reads them.
class DevicePacketTest : public QObject {
    Q_OBJECT

    static constexpr stream::TransferId transfer = 0x1a2b3c4d;

    struct Bench {
        explicit Bench(Bytes file, const DeviceModel& model = {.reedSolomon = true})
            : image(std::move(file)), device(model, image, flash) {}

        /// Its one answer in words, or nothing.
        std::string answerTo(ByteView datagram) {
            device.feed(datagram, false, {});
            const std::vector<Bytes> sent = device.takeSent();
            if (sent.empty()) {
                return {};
            }
            const stream::Reading reading(sent.back());
            last = *reading.packet();
            return describe(last);
        }
        std::string answerTo(const stream::Body& body, stream::Tag tag = stream::crcAloneTag) {
            return answerTo(stream::serialize({transfer, body}, *stream::WireCode::tagged(tag)));
        }
        std::string open() {
            return answerTo(stream::Open{.push = true, .terms = {.name = "f", .size = image.size()}});
        }
        stream::Data part(std::uint64_t sequence, std::size_t offset, std::size_t size) const {
            return {.sequence = sequence, .offset = offset, .bytes = ByteView(image).subspan(offset, size)};
        }

        Bytes image;
        Bytes flash;
        SimulatedDevice device;
        stream::Packet last;
    };

    /// The datagram of the first row of a table in the manual that starts so.
    static Bytes vectorOf(const QString& page, const QString& row) {
        const QString manual = asQString(std::string(asText(readFile(BITMEND_SOURCE_DIR "/docs/" + page))));
        const QRegularExpression form("\n\\| " + QRegularExpression::escape(row) + ".*`([0-9a-f ]+)` \\|");
        return fromHex(qPrintable(form.match(manual).captured(1)));
    }

private slots:
    void theManualsVectorsAreUnderstood() {
        Bytes image(300);
        append(image, asBytes("Hi There"));
        for (const char* data : {"DATA 7", "The same | `hamming32`"}) {
            Bench bench(image, {.windowSize = 512});
            QCOMPARE(bench.answerTo(vectorOf("streams.md", "OPEN")), "ACCEPT");
            QCOMPARE(bench.answerTo(vectorOf("streams.md", data)),
                     "REPORT 7: has all below 0, missed 6 packets");
            QCOMPARE(bench.answerTo(vectorOf("streams.md", "END 8")),
                     "REPORT 8: has all below 0, missed 6 packets");
            QCOMPARE(bench.answerTo(bench.part(1, 0, 300)), "REPORT 8: has all below 0");
            QCOMPARE(bench.flash, image); // and dropped again, since the vector's SHA-256 is not its own
            bench.device.feed(vectorOf("serial.md", "1 |"), true, {});
            const Bytes frame = bench.device.takeSent().at(0);
            const stream::Report report{
                .latest = 9, .clock = bench.last.as<stream::Report>()->clock, .window = 512, .runs = {1, 8}};
            QCOMPARE(frame, stream::FrameWriter().frame(stream::serialize(
                                {transfer, report}, *stream::WireCode::tagged(stream::hamming32Tag))));
            QCOMPARE(bench.answerTo(vectorOf("streams.md", "CLOSE with")), "");
            QCOMPARE(bench.device.state(), BitmendWaiting);
        }
    }

    void itStatesItsLimits() {
        for (const bool reedSolomon : {false, true}) {
            Bench bench(Bytes(10), {.reedSolomon = reedSolomon, .packetSize = 400, .windowSize = 4096});
            bench.open();
            stream::Terms terms = bench.last.as<stream::Accept>()->terms;
            terms.token = 0;
            QVERIFY(terms == (stream::Terms{.maxDatagram = 400,
                                            .codes = reedSolomon ? 0x1fff0aU : 0xaU,
                                            .window = 4096,
                                            .alignment = 32}));
        }
    }

    void everyCodeThatItNamesRepairsAndCountsAsTheOtherReceiverDoes() {
        Random random(1);
        for (const stream::Tag tag :
             std::to_array<stream::Tag>({3, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20})) {
            for (std::size_t size = 16; size < 400; size += 48) {
                Bench bench(randomBytes(1000, size));
                bench.open();
                Bytes datagram =
                    stream::serialize({transfer, bench.part(1, 0, size)}, *stream::WireCode::tagged(tag));
                datagram[random.below(4)] ^= 0x1fU;
                for (std::size_t word = 4; word < datagram.size();
                     word += tag == stream::hamming32Tag ? 4 : 255) {
                    datagram[word + random.below(3)] ^=
                        static_cast<std::uint8_t>((tag == stream::hamming32Tag ? 1U : 5U) << random.below(8));
                }
                QCOMPARE(bench.answerTo(datagram), "REPORT 1: has all below " + std::to_string(size));
                QVERIFY(bench.last.as<stream::Report>()->damage == stream::Reading(datagram).damage());
            }
        }
    }

    void reedSolomonRepairsUpToItsLimit() {
        Random random(2);
        for (const unsigned checks : {2U, 6U, 32U, 128U}) {
            const ReedSolomon codec({.dataSymbols = 255 - checks});
            for (unsigned trial = 0; trial < 40; ++trial) {
                Bytes sent = randomBytes(trial % 2 == 0 ? 255 : checks + 1 + random.below(255 - checks),
                                         random.next());
                codec.encode(sent);
                Bytes word = sent;
                const std::size_t errors = trial % 4 < 2 ? checks / 2 : std::min(trial / 4, checks / 2);
                for (std::size_t made = 0; made < errors;) {
                    if (const std::size_t place = random.below(word.size()); word[place] == sent[place]) {
                        word[place] ^= static_cast<std::uint8_t>(1 + random.below(255));
                        ++made;
                    }
                }
                BitmendRepairs repairs{};
                bitmendRepairReedSolomon(word.data(), static_cast<unsigned>(word.size()), checks, &repairs);
                QCOMPARE(word, sent);
                QCOMPARE(repairs.bytes, errors);
            }
        }
    }

    void whatFailsItsCrcOrItsLimitsIsNotWritten() {
        Bench bench(randomBytes(5000, 1));
        bench.open();
        Bytes ruined = stream::serialize({transfer, bench.part(1, 0, 64)}, {});
        ruined[20] ^= 1U;
        QCOMPARE(bench.answerTo(ruined), "REPORT 0: has all below 0");
        QCOMPARE(bench.last.as<stream::Report>()->damage.ruinedPackets, 1);
        for (const stream::Data& data :
             {bench.part(2, 0, 65), bench.part(3, 1, 63), bench.part(4, 2048, 16)}) {
            QCOMPARE(bench.answerTo(data), "REPORT 0: has all below 0");
        }
        QCOMPARE(bench.answerTo(bench.part(5, 0, 1024)), "");
        QCOMPARE(bench.answerTo(stream::serialize({transfer + 1, bench.part(6, 0, 64)}, {})), "");
        QCOMPARE(bench.device.bytesWritten(), 0);
    }

    void aRefusalSaysWhyAndLeavesTheFlashAlone() {
        Bench bench(Bytes(1001), {.capacity = 1000});
        QCOMPARE(bench.open(), "CLOSE error 3 \"the image is too large for the device\"");
        VERIFY_CONTAINS(
            bench.answerTo(stream::Open{.push = true, .terms = {.size = std::uint64_t{1} << 32U}}),
            "too large");
        VERIFY_CONTAINS(bench.answerTo(stream::Open{.terms = {.name = "f"}}), "takes images, and sends none");
        QCOMPARE(bench.device.state(), BitmendWaiting);
    }

    void aConfigurationThatCannotWorkIsRefused() {
        for (const DeviceModel& model : {DeviceModel{.packetSize = 127},
                                         {.packetSize = 2048},
                                         {.windowSize = 1000},
                                         {.windowSize = 64},
                                         {.windowSize = 65536},
                                         {.writeSize = 2048},
                                         {.writeSize = 0},
                                         {.sectorSize = 8}}) {
            VERIFY_THROWS_WITH(Bench({}, model), "refuses this configuration");
        }
    }
};

BITMEND_TEST(DevicePacketTest)

} // namespace bitmend::test

#include "device_packet_test.moc"
