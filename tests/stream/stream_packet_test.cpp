#include "core/base/text.h"
#include "core/channel/random.h"
#include "core/codes/catalogue.h"
#include "core/stream/opening.h"
#include "core/stream/wire/datagram.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

class StreamPacketTest : public QObject {
    Q_OBJECT

    static constexpr stream::TransferId transfer = 0x1a2b3c4d;

    static stream::WireCode named(std::string_view name) {
        return name == "crc" ? stream::WireCode() : stream::WireCode(makeCode(name));
    }

    static stream::Data hiThere() {
        return {.sequence = 7, .round = 2, .offset = 300, .bytes = asBytes("Hi There")};
    }

    static std::vector<std::pair<stream::Body, std::string>> vectors() {
        stream::Data end{
            .sequence = 8, .roundTripMicroseconds = 600'000, .offset = 308, .digest = stream::Digest{}};
        end.digest->fill(0xee);
        const stream::Report report{
            .latest = 200, .clock = 1'000'000, .have = 300, .damage = {5, 4, 1}, .runs = {3, 1, 20}};
        const stream::Terms receiver{.token = 99,
                                     .maxDatagram = 512,
                                     .codes = 8,
                                     .window = 1024,
                                     .alignment = 256,
                                     .kept = {{0, 256}, {512, 768}}};
        return {{hiThere(), "crc"},
                {hiThere(), "hamming32"},
                {hiThere(), "secded:8"},
                {end, "crc"},
                {stream::Probe{9}, "crc"},
                {report, "crc"},
                {stream::Open{.push = true, .terms = {.name = "a.bin", .size = 308}}, "crc"},
                {stream::Accept{.terms = receiver}, "crc"},
                {stream::Close{}, "crc"},
                {stream::Close{ErrorCode::NotFound, "no"}, "crc"}};
    }

    static Bytes request(const stream::Open& open) {
        return serialize(
            RequestPacket{.name = open.terms.name, .options = {stream::streamOption(transfer, open)}});
    }

private slots:
    void theManualsVectorsAreWrittenAndRead() {
        const std::string manual(asText(readFile(BITMEND_SOURCE_DIR "/docs/streams.md")));
        std::string absent;
        for (const auto& [body, code] : vectors()) {
            const stream::Packet packet{transfer, body};
            const Bytes datagram = stream::serialize(packet, named(code));
            const std::string row = '`' + code + "` | `" + toHex(datagram, " ") + '`';
            absent += manual.find(row) == std::string::npos ? row + '\n' : "";
            const stream::Reading reading(datagram);
            QVERIFY(reading.packet() != nullptr);
            QCOMPARE(reading.code()->name(), code);
            QCOMPARE(stream::serialize(*reading.packet(), *reading.code()), datagram);
        }
        const std::string value = stream::streamOption(transfer, {.terms = {.name = "a.bin"}}).value;
        absent += manual.find(value) == std::string::npos ? value : "";
        QVERIFY2(absent.empty(), absent.c_str());
    }

    void everyCodeCarriesEverySize() {
        std::vector<stream::WireCode> codes;
        for (stream::Tag tag = 0; tag < stream::tagCount; ++tag) {
            if (const auto code = stream::WireCode::tagged(tag)) {
                codes.push_back(*code);
            }
        }
        for (const CodeKind& kind : codeCatalogue()) {
            if (const CodePtr code = makeCode(kind.usual().name()); stream::WireCode::canCarry(*code)) {
                codes.emplace_back(code);
            }
        }
        for (const stream::WireCode& code : codes) {
            for (std::size_t size = 0; size < 300; size += 1 + size / 16) {
                const Bytes bytes = size % 2 == 0 ? randomBytes(size, size) : Bytes(size);
                const stream::Data data{.sequence = size, .offset = size << 30U, .bytes = bytes};
                const Bytes datagram = stream::serialize({transfer, data}, code);
                const std::size_t fields = stream::headerBytes(data) + size;
                QCOMPARE(datagram.size(), stream::datagramSize(code, fields));
                QVERIFY(stream::fieldRoom(code, datagram.size()) >= fields);
                QVERIFY(stream::fieldRoom(code, datagram.size() - 1) < fields);
                const stream::Reading reading(datagram);
                QVERIFY2(reading.packet() != nullptr, code.name().c_str());
                const stream::Data& read = *reading.packet()->as<stream::Data>();
                QCOMPARE(read.offset, data.offset);
                QCOMPARE(Bytes(read.bytes.begin(), read.bytes.end()), bytes);
                QCOMPARE(reading.placeOf(read), stream::headerBytes(data));
            }
        }
        VERIFY_THROWS_WITH(named("parity7x8"), "cannot carry a stream");
    }

    void anyOneFlipIsRepairedWhereverItFalls() {
        for (const char* code : {"hamming32", "secded:8"}) {
            const Bytes sent = stream::serialize({transfer, hiThere()}, named(code));
            for (std::size_t bit = 0; bit < sent.size() * 8; ++bit) {
                Bytes datagram = sent;
                datagram[bit / 8] ^= static_cast<std::uint8_t>(1U << bit % 8);
                const stream::Reading reading(datagram);
                QVERIFY(reading.packet() != nullptr);
                QCOMPARE(stream::serialize(*reading.packet(), *reading.code()), sent);
                QCOMPARE(reading.damage().repairedBits, reading.verdicts().corrected);
            }
        }
    }

    void aTagBearsFiveFlipsAndIsNeverTftp() {
        Random random(1);
        const Bytes sent = stream::serialize({transfer, stream::Probe{1}}, named("hamming32"));
        for (int trial = 0; trial < 2000; ++trial) {
            Bytes datagram = sent;
            for (int flip = 0; flip < 5; ++flip) {
                datagram[random.below(4)] ^= static_cast<std::uint8_t>(1U << random.below(8));
            }
            QVERIFY(stream::Reading(datagram).packet() != nullptr);
            Bytes tftp = randomBytes(8, random.next());
            tftp[0] = 0;
            tftp[1] = static_cast<std::uint8_t>(1 + random.below(6));
            QVERIFY(!stream::isStreamDatagram(tftp));
        }
    }

    void aCutDatagramIsAStreamsButHoldsNoPacket() {
        for (const auto& [body, code] : vectors()) {
            const Bytes datagram = stream::serialize({transfer, body}, named(code));
            for (std::size_t size = 1; size < datagram.size(); ++size) {
                QVERIFY(stream::concernsStream(ByteView(datagram).first(size)));
                QVERIFY(stream::Reading(ByteView(datagram).first(size)).packet() == nullptr);
            }
        }
    }

    void termsOfALaterReleaseAreSkipped() {
        const auto packet = stream::parseFields(fromHex("a0 1a2b3c4d 64 8001 65 02 ffff 02 05"));
        QVERIFY(packet && packet->as<stream::Accept>()->terms == stream::Terms{.size = 5});
    }

    void aRequestOpensAStreamOnlyIfItsNameIsUnharmed() {
        Bytes datagram = request({.resume = true, .terms = {.name = "a.bin"}});
        const auto opening = stream::openingOf(datagram);
        QVERIFY(opening && opening->transfer == transfer && opening->open.resume && opening->byRequest);
        datagram[2] ^= 2U;
        QVERIFY(stream::concernsStream(datagram) && !stream::openingOf(datagram));

        datagram = request({.push = true, .terms = {.name = "a.bin"}});
        QVERIFY(stream::concernsStream(datagram) && !stream::openingOf(datagram));
        QVERIFY(!stream::concernsStream(serialize(RequestPacket{.name = "a.bin"})));
    }
};

BITMEND_TEST(StreamPacketTest)

} // namespace bitmend::test

#include "stream_packet_test.moc"
