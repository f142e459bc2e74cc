#include "core/codes/catalogue.h"
#include "core/files/tools/file_coding.h"
#include "core/files/tools/file_damage.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

class StreamToolsTest : public QObject {
    Q_OBJECT

    /// A stream from bytes in memory to bytes in memory.
    struct MemoryPipe {
        Bytes input;
        Bytes output;
        std::size_t taken = 0;

        ByteStream stream() {
            return {[this](ByteSpan buffer) {
                        const ByteView part =
                            ByteView(input).subspan(taken, std::min(buffer.size(), input.size() - taken));
                        std::copy(part.begin(), part.end(), buffer.begin());
                        taken += part.size();
                        return part.size();
                    },
                    [this](ByteView bytes) { append(output, bytes); }};
        }
    };

    static void verifyRoundTrip(const Code& code, const Bytes& data) {
        MemoryPipe encoding{data};
        const EncodeResult encoded = encodeStream(code, encoding.stream());
        QCOMPARE(encoding.output.size(), code.shape().encodedSize(data.size()));
        MemoryPipe guessing{encoding.output};
        decodeStream(code, guessing.stream(), std::nullopt);
        QCOMPARE(guessing.output == data, !encoded.needsSize);
        MemoryPipe sized{encoding.output};
        QCOMPARE(decodeStream(code, sized.stream(), data.size()).bytesWritten, data.size());
        QVERIFY(sized.output == data);
    }

    static Bytes damaged(const char* code, std::size_t size, const Damage& damage, std::uint64_t seed = 1) {
        MemoryPipe pipe{Bytes(size)};
        corruptStream(*makeCode(code), pipe.stream(), damage, seed);
        return pipe.output;
    }

    static void decodeHex(const char* hex, std::optional<std::uint64_t> size) {
        MemoryPipe pipe{fromHex(hex)};
        decodeStream(*makeCode("hamming32"), pipe.stream(), size);
    }

private slots:
    void encodeAsksForTheSizeExactlyWhenItIsNeeded() {
        for (const char* name : {"hamming32", "hamming84", "hamming:3", "secded:57", "parity7x8", "parity9x9",
                                 "crc:1011:frame=5"}) {
            const CodePtr code = makeCode(name);
            for (std::size_t size = 0; size < 18; ++size) {
                verifyRoundTrip(*code, Bytes(size, 'x'));
                verifyRoundTrip(*code, Bytes(size, code->shape().fill));
            }
        }
    }

    void chunksJoinWithoutASeam() {
        const CodePtr code = makeCode("hamming32");
        const std::size_t chunk = std::size_t{16384} * 13;
        for (const std::size_t size : {chunk - 1, chunk, chunk + 1, 2 * chunk}) {
            Bytes data = randomBytes(size, size);
            verifyRoundTrip(*code, data);
            data.back() = 0;
            verifyRoundTrip(*code, data);
        }
        verifyRoundTrip(*makeCode("parity9x9"), randomBytes(250'001, 1));
    }

    void aRefusedByteIsNamedByItsOffsetInTheStream() {
        MemoryPipe pipe{Bytes(300'000, 'a')};
        pipe.input.back() = 0xe9;
        VERIFY_THROWS_WITH(encodeStream(*makeCode("parity7x8"), pipe.stream()), "offset 299999 is 0xe9");
    }

    void whatDoesNotFitIsRefused() {
        VERIFY_THROWS_WITH(decodeHex("88 01 4b 89 20", std::nullopt), "cut short");
        VERIFY_THROWS_WITH(decodeHex("88 01 4b 89", 4), "that takes 8 bytes, and the input has 4");
        VERIFY_THROWS_WITH(decodeHex("88 01 4b 89", 2), "not padding");
        VERIFY_THROWS_WITH(decodeHex("", 1), "does not fit");
    }

    void decodeDoubtsWhatTheCodeCannotVouchFor() {
        const auto doubted = [](const char* name, const VerdictCounts& words) {
            return DecodeResult{.words = words}.doubt(*makeCode(name)).has_value();
        };
        QVERIFY(doubted("hamming:11", {9900, 100, 0})); // about 0.5 words have two flips
        QVERIFY(doubted("rs:255:253", {900, 100, 0}));
        QVERIFY(!doubted("rs:255:223", {100, 900, 0}));
        QVERIFY(doubted("hamming:11", {0, 10'000, 0})); // as from a file in another code
        QVERIFY(doubted("hamming32", {12, 8, 0}));
        QVERIFY(!doubted("hamming:11", {9995, 5, 0}));
        QVERIFY(!doubted("hamming32", {9900, 100, 0}));
        QVERIFY(!doubted("hamming32", {0, 10'000, 0})); // no noise spares so many words a second flip
        QVERIFY(!doubted("hamming32", {2, 1, 0}));
    }

    void namedBitsFollowTheCode() {
        const auto flip = [](const char* code, const char* bits) {
            return damaged(code, 8, typedNamedBits(*makeCode(code), bits));
        };
        QCOMPARE(flip("hamming32", "0, 2:12"), fromHex("01 00 00 00 00 08 00 00"));
        QCOMPARE(flip("parity7x8", "[0 1:R2c7]"), fromHex("80 00 01 00 00 00 00 00"));
        VERIFY_THROWS_WITH(flip("hamming32", "64"), "past the end");
        VERIFY_THROWS_WITH(flip("hamming32", "11,1:12"), "named twice (character 4");
        VERIFY_THROWS_WITH(flip("hamming32", "1:33"), "no place \"33\"");
        VERIFY_THROWS_WITH(flip("hamming32", "0:3"), "from 1");
        VERIFY_THROWS_WITH(flip("hamming32", "3,x"), "3,»x«");
    }

    void damageIsSeeded() {
        for (const Damage& damage :
             {Damage(NoiseModel{0.01}), Damage(NoiseModel{0.01, 9}), Damage(OneBurst{9})}) {
            QCOMPARE(damaged("crc8", 999, damage, 7), damaged("crc8", 999, damage, 7));
            QVERIFY(damaged("crc8", 999, damage, 7) != damaged("crc8", 999, damage, 8));
        }
        QCOMPARE(damaged("crc8", 2, NoiseModel{1}), fromHex("ff ff"));
        QCOMPARE(damaged("crc8", 2, OneBurst{2, 7}), fromHex("01 80"));
        QCOMPARE(damaged("crc8", 1'100'000, NamedBits{8'799'999}).back(), 1);
        VERIFY_THROWS_WITH(damaged("crc8", 1, OneBurst{9}), "past the end");
    }
};
BITMEND_TEST(StreamToolsTest)

} // namespace bitmend::test

#include "stream_tools_test.moc"
