#include "core/channel/random.h"
#include "core/codes/catalogue.h"
#include "core/lab/experiment.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

class EveryCodeTest : public QObject {
    Q_OBJECT

    using OutcomeCounts = std::array<std::size_t, 4>; ///< intact, repaired, detected, fooled

    static Bits randomData(std::size_t bits) {
        Bits data = bitsOfBytes(randomBytes(bits / 8 + 1, bits), BitOrder::HighFirst);
        data.resize(bits);
        return data;
    }

    static WordOutcome outcomeAfter(const Code& code, Bits word, const std::vector<std::size_t>& flips) {
        for (const std::size_t flip : flips) {
            word[flip] ^= 1U;
        }
        return outcomeOf(code.diagnose(word), flips);
    }

    /// Tries every way to flip `weight` bits of a word.
    static OutcomeCounts everyPattern(const std::string& name, std::size_t weight) {
        const CodePtr code = makeCode(name);
        const Bits word = code->encodeWord(randomData(code->shape().dataBits));
        OutcomeCounts counts{};
        std::vector<std::size_t> flips;
        const std::function<void(std::size_t)> extend = [&](std::size_t from) {
            if (flips.size() == weight) {
                ++counts[static_cast<std::size_t>(outcomeAfter(*code, word, flips))];
                return;
            }
            for (std::size_t bit = from; bit < word.size(); ++bit) {
                flips.push_back(bit);
                extend(bit + 1);
                flips.pop_back();
            }
        };
        extend(0);
        return counts;
    }

    static void addEveryCode() {
        QTest::addColumn<QString>("name");
        for (const CodeKind& kind : codeCatalogue()) {
            QTest::newRow(kind.name.c_str()) << asQString(kind.usual().name());
        }
        for (const char* name : {"hamming:1",
                                 "hamming:3",
                                 "hamming:4:appended",
                                 "secded:1",
                                 "secded:64",
                                 "secded:100:appended",
                                 "parity9x9:odd:fill=0xff",
                                 "crc:11:frame=1",
                                 "crc:x^12+x^3+1:frame=5",
                                 "crc:x^64+x^4+x^3+x+1:frame=3",
                                 "rs:7:3:bits=3:root=1",
                                 "rs:2:1:bits=3",
                                 "rs:15:11:bits=4",
                                 "rs:20:13:bits=5",
                                 "rs:26:16",
                                 "rs:9:8",
                                 "hamming74",
                                 "hamming:16:left:odd",
                                 "secded:11:left:overall=first",
                                 "secded:5:appended:left:odd",
                                 "secded:6:odd:overall=first",
                                 "parity:7",
                                 "parity:9:odd",
                                 "parity:3x4:odd",
                                 "parity:1x1",
                                 "parity:31x32:odd",
                                 "CRC-5/USB",
                                 "CRC-12/UMTS",
                                 "crc-custom:width=13:poly=1cf5:init=12:refin=true:refout=true:xorout=3"}) {
            QTest::newRow(name) << name;
        }
    }

private slots:
    void everySingleFlipIsRepairedAndEveryDoubleDetected() {
        for (const char* name : {"hamming32", "hamming84", "secded:1", "secded:4", "secded:7",
                                 "secded:8:appended", "secded:64", "parity7x8", "parity9x9", "parity9x9:odd",
                                 "parity:3x4:odd", "parity:12x2", "secded:11:left:odd:overall=first"}) {
            const std::size_t bits = makeCode(name)->shape().wordBits;
            QCOMPARE(everyPattern(name, 1), (OutcomeCounts{0, bits, 0, 0}));
            QCOMPARE(everyPattern(name, 2), (OutcomeCounts{0, 0, bits * (bits - 1) / 2, 0}));
        }
    }

    void plainHammingRepairsOneFlipAndNeverTwo() {
        for (int dataBits = 1; dataBits <= 27; ++dataBits) {
            for (const char* layout : {"", ":appended", ":left", ":left:odd"}) {
                const std::string name = "hamming:" + std::to_string(dataBits) + layout;
                const std::size_t bits = makeCode(name)->shape().wordBits;
                OutcomeCounts expected{};
                for (std::size_t first = 1; first <= bits; ++first) {
                    for (std::size_t second = 1; second < first; ++second) {
                        ++expected[(first ^ second) > bits ? 2 : 3];
                    }
                }
                QCOMPARE(everyPattern(name, 1), (OutcomeCounts{0, bits, 0, 0}));
                QCOMPARE(everyPattern(name, 2), expected);
            }
        }
        QCOMPARE(everyPattern("secded:1024", 1), (OutcomeCounts{0, 1036, 0, 0}));
    }

    void everyTripleFoolsFullLengthSecded() {
        QCOMPARE(everyPattern("hamming84", 3), (OutcomeCounts{0, 0, 0, 56}));
        QCOMPARE(everyPattern("hamming84", 4), (OutcomeCounts{0, 0, 56, 14}));
        QCOMPARE(everyPattern("secded:11", 3), (OutcomeCounts{0, 0, 0, 560}));
        QCOMPARE(everyPattern("hamming32", 3), (OutcomeCounts{0, 0, 0, 4960}));
    }

    void threeCornersOfARectangleFoolGridParity() {
        // 21 pairs of rows and 28 of columns make 588 rectangles, and each can lack any of its corners.
        QCOMPARE(everyPattern("parity7x8", 3), (OutcomeCounts{0, 0, 27720 - 2352, 2352}));
    }

    void everyRectanglePassesUnseen() {
        for (const char* name : {"parity7x8", "parity9x9", "parity9x9:odd"}) {
            const CodePtr code = makeCode(name);
            const std::size_t width = code->shape().rowBits;
            const Bits word = code->encodeWord(randomData(code->shape().dataBits));
            for (std::size_t last = 0; last < word.size(); ++last) {
                for (std::size_t first = 0; first < last / width * width; ++first) {
                    if (first % width < last % width) {
                        const std::size_t across = last % width - first % width;
                        QCOMPARE(outcomeAfter(*code, word, {first, first + across, last - across, last}),
                                 WordOutcome::Fooled);
                    }
                }
            }
        }
    }

    void namedCrcsDetectEverySingleAndDoubleFlip() {
        for (const std::string name : {"crc8", "crc16-xmodem", "crc16-ibm3740", "crc32", "crc32c"}) {
            const std::size_t bits = makeCode(name + ":frame=8")->shape().wordBits;
            QCOMPARE(everyPattern(name + ":frame=8", 1), (OutcomeCounts{0, 0, bits, 0}));
            QCOMPARE(everyPattern(name + ":frame=8", 2), (OutcomeCounts{0, 0, bits * (bits - 1) / 2, 0}));
        }
        // x^3+x+1 divides x^7+1, so in 11 bits the four pairs that lie 7 apart get through.
        QCOMPARE(everyPattern("crc:1011:frame=1", 2), (OutcomeCounts{0, 0, 51, 4}));
    }

    void theOnlyShortBurstToFoolACrcIsItsGenerator() {
        const CodePtr code = makeCode("crc8:frame=2");
        const Bits word = code->encodeWord(randomData(16));
        for (std::size_t start = 0; start + 9 <= word.size(); ++start) {
            for (unsigned burst = 1; burst < 512; ++burst) {
                std::vector<std::size_t> flips;
                for (std::size_t bit = 0; bit < 9; ++bit) {
                    if ((burst >> (8 - bit) & 1U) != 0) {
                        flips.push_back(start + bit);
                    }
                }
                QCOMPARE(outcomeAfter(*code, word, flips),
                         burst == 0x107 ? WordOutcome::Fooled : WordOutcome::Detected);
            }
        }
    }

    void bulkAgreesWithSingleWords_data() { addEveryCode(); }
    void bulkAgreesWithSingleWords() {
        QFETCH(QString, name);
        const CodePtr code = makeCode(name.toStdString());
        const CodeShape& shape = code->shape();
        Random random(4);
        for (const std::size_t size : {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 13, 63, 64, 65, 131}) {
            Bytes data = randomBytes(size, size);
            for (std::uint8_t& byte : data) {
                byte >>= 8 - shape.bitsPerByte;
            }
            Bytes wire(shape.encodedSize(size), 0xff);
            code->encode(data, wire);
            QVERIFY(shape.isEncodedSize(wire.size()));
            Bytes decoded(shape.decodedSize(wire.size()));
            QCOMPARE(code->decode(wire, decoded), (VerdictCounts{shape.wordCount(wire.size()), 0, 0}));
            data.resize(decoded.size(), shape.fill);
            QCOMPARE(decoded, data);

            for (std::size_t flip = 0; flip < (size + 2) / 3; ++flip) {
                wire[random.below(wire.size())] ^= static_cast<std::uint8_t>(1U << random.below(8));
            }
            VerdictCounts counts;
            Bits bits;
            for (std::size_t index = 0; index < shape.wordCount(wire.size()); ++index) {
                const WordExplanation word = code->explain(shape.wordAt(wire, index));
                counts.add(word.verdict);
                append(bits, word.data);
            }
            QCOMPARE(code->decode(wire, decoded), counts);
            QCOMPARE(decoded, bytesOfBits(bits, shape.order, shape.bitsPerByte));
        }
    }

    void wrongSizesAreRefused_data() { addEveryCode(); }
    void wrongSizesAreRefused() {
        QFETCH(QString, name);
        const CodePtr code = makeCode(name.toStdString());
        const CodeShape& shape = code->shape();
        Bytes data(100);
        Bytes wire(shape.encodedSize(data.size()));
        data.resize(shape.decodedSize(wire.size()));
        VERIFY_THROWS_WITH(code->encode(data, ByteSpan(wire).subspan(1)), "the buffer holds");
        VERIFY_THROWS_WITH((void)code->decode(wire, ByteSpan(data).subspan(1)), "the buffer holds");
        VERIFY_THROWS_WITH((void)code->diagnose({}), "0 bits");
        VERIFY_THROWS_WITH((void)code->explain({}), "0 bits");
        VERIFY_THROWS_WITH(shape.wordAt(wire, wire.size() * 8), "there is no word");
    }

    void aFlipFailsTheChecksThatCoverIt_data() { addEveryCode(); }
    void aFlipFailsTheChecksThatCoverIt() {
        QFETCH(QString, name);
        const CodePtr code = makeCode(name.toStdString());
        const Bits sent = code->encodeWord(randomData(code->shape().dataBitsFor(1)));
        QCOMPARE(makeCode(code->name())->encodeWord(code->explain(sent).data), sent);
        for (std::size_t bit = 0; bit < sent.size(); ++bit) {
            Bits word = sent;
            word[bit] ^= 1U;
            for (const Check& check : code->explain(word).checks) {
                QCOMPARE(check.fails, std::binary_search(check.covers.begin(), check.covers.end(), bit));
            }
        }
    }

    void worksheetsStartWithoutTheAnswerAndEndWithIt_data() { addEveryCode(); }
    void worksheetsStartWithoutTheAnswerAndEndWithIt() {
        QFETCH(QString, name);
        const CodePtr code = makeCode(name.toStdString());
        Bits word = code->encodeWord(randomData(code->shape().dataBitsFor(1)));
        VERIFY_CONTAINS(code->worksheet(word, Viewpoint::Sender).steps.back(), "to send");
        word[0] ^= 1U;
        const Worksheet sheet = code->worksheet(word, Viewpoint::Receiver);
        QCOMPARE(sheet.steps.back(), code->explain(word).summary);
        for (const Panel& panel : sheet.panels) {
            for (const Cell& cell : panel.cells) {
                QVERIFY(cell.from < sheet.steps.size());
                QVERIFY(cell.from > 0 || cell.style < CellStyle::Result);
            }
            for (const Band& band : panel.bands) {
                QVERIFY(band.from > 0 || band.style == BandStyle::Rule);
                QVERIFY(band.row + band.rows <= panel.rowCount() &&
                        band.column + band.columns <= panel.columnCount());
            }
        }
    }
};
BITMEND_TEST(EveryCodeTest)

} // namespace bitmend::test

#include "every_code_test.moc"
