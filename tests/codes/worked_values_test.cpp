#include "core/codes/catalogue.h"
#include "core/codes/parity/grid_worksheet.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

class WorkedValuesTest : public QObject {
    Q_OBJECT

    static Bytes encoded(const char* name, ByteView data) {
        const CodePtr code = makeCode(name);
        Bytes wire(code->shape().encodedSize(data.size()));
        code->encode(data, wire);
        return wire;
    }

    static std::string wordFor(const char* name, const char* data) {
        return bitText(makeCode(name)->encodeWord(bitsOfText(data)));
    }

    static Bits frameOf(const char* name, const char* text, std::size_t index = 0) {
        return makeCode(name)->shape().wordAt(encoded(name, asBytes(text)), index);
    }

private slots:
    void hamming32ThroughTheInterface() {
        QCOMPARE(encoded("hamming32", asBytes("Hi There")), fromHex("88 01 4b 89 20 a6 2d 54 89 80 30 f5"));
        QCOMPARE(numberOfBits(frameOf("hamming32", "Hi There")), 0x894b0188U);
        QCOMPARE(wordFor("hamming32", "00010010100101100000010000"), bitText(bitsOfNumber(0x894b0188, 32)));
    }

    void hamming84Vectors() {
        QCOMPARE(wordFor("hamming84", "0001"), "00011110");
        QCOMPARE(wordFor("hamming84", "0110"), "01100110");
        QCOMPARE(wordFor("hamming84", "1011"), "10110100");
        QCOMPARE(wordFor("hamming84", "1111"), "11111111");
        QCOMPARE(encoded("hamming84", fromHex("21")), fromHex("e1 d2"));

        const WordExplanation single = makeCode("hamming84")->explain(bitsOfText("11100011"));
        QCOMPARE(single.syndrome, "0010");
        QCOMPARE(single.repairedBit, 6U);
        const WordExplanation twice = makeCode("hamming84")->explain(bitsOfText("11011000"));
        QCOMPARE(twice.syndrome, "1010");
        QCOMPARE(twice.verdict, Verdict::Uncorrectable);
    }

    void hamming84SyndromesAsNumbers() {
        const std::map<std::uint64_t, std::size_t> bitOf{{1, 4}, {2, 5},  {4, 6},  {7, 3},
                                                         {8, 7}, {11, 2}, {13, 1}, {14, 0}};
        for (const auto& [syndrome, bit] : bitOf) {
            const WordExplanation word =
                makeCode("hamming84")->explain(bitsOfNumber(1U << bit, 8, BitOrder::LowFirst));
            QCOMPARE(numberOfBits(bitsOfText(word.syndrome), BitOrder::LowFirst), syndrome);
            QCOMPARE(word.repairedBit, bit);
        }
    }

    void parity7x8Text() {
        const Bytes text = bytesOf("Devin Trejo test string for EE");
        Bytes wire = encoded("parity7x8", text);
        QCOMPARE(wire, fromHex("88 ca ed d2 dd 41 e1 a9 e4 ca d4 de 41 cc e8 ca e7 e8 41 e7 8b"
                               "e8 e4 d2 dd cf 41 8d cc de e4 41 8b 8b b7"));
        wire[29] = 0xdc;
        wire[6] = 0xe3;
        Bytes decoded(text.size());
        QCOMPARE(makeCode("parity7x8")->decode(wire, decoded), (VerdictCounts{3, 2, 0}));
        QCOMPARE(decoded, text);
        VERIFY_THROWS_WITH(encoded("parity7x8", fromHex("41 42 80")), "offset 2 is 0x80");
    }

    void parity9x9Frames() {
        const Bits hello = frameOf("parity9x9", "Hello");
        Bits column;
        for (std::size_t row = 0; row < 8; ++row) {
            column.push_back(hello[row * 9 + 8]);
        }
        QCOMPARE(bitText(column), "00000111");
        QCOMPARE(bitText(hello).substr(72), "011000101");
        QCOMPARE(bitText(frameOf("parity9x9", "Hello, world!", 0)).substr(72), "001110010");
        QCOMPARE(bitText(frameOf("parity9x9", "Hello, world!", 1)).substr(72), "000101000");
        QCOMPARE(bitText(frameOf("parity9x9:odd:fill=*", "H")).substr(0, 18), "010010001001010100");
    }

    void parity9x9HasFourOutcomes() {
        const auto after = [](std::initializer_list<std::size_t> flips) {
            Bits frame = frameOf("parity9x9", "Hello");
            for (const std::size_t flip : flips) {
                frame[flip] ^= 1U;
            }
            return makeCode("parity9x9")->explain(frame);
        };
        QCOMPARE(frameStatus(after({})), "no error");
        VERIFY_CONTAINS(after({3 * 9 + 4}).summary, "row 3, column 4: a data bit repaired");
        QCOMPARE(frameStatus(after({8})), "only a parity bit hit");
        QCOMPARE(frameStatus(after({80})), "only a parity bit hit");
        QCOMPARE(frameStatus(after({0, 1})), "not repairable");
    }

    void hammingOfAnySize() {
        QCOMPARE(wordFor("hamming:7", "1011001"), "10101001110");
        QCOMPARE(wordFor("hamming:7:appended", "1011001"), "10110010110");
        QCOMPARE(wordFor("secded:7", "1011001"), "010101001110");
        QCOMPARE(wordFor("secded:7:appended", "1011001"), "101100101100");
        QCOMPARE(wordFor("secded:26", "00010010100101100000010000"), bitText(bitsOfNumber(0x894b0188, 32)));
        const std::map<int, std::size_t> checksFor{{1, 2},  {4, 3},  {5, 4},  {11, 4},
                                                   {12, 5}, {57, 6}, {58, 7}, {1024, 11}};
        for (const auto& [dataBits, checks] : checksFor) {
            QCOMPARE(makeCode("hamming:" + std::to_string(dataBits))->shape().wordBits, dataBits + checks);
        }
    }

    void aSyndromePastTheEndIsUncorrectable() {
        const WordExplanation word = makeCode("hamming:7")->explain(bitsOfText("00010001000"));
        QCOMPARE(word.verdict, Verdict::Uncorrectable);
        VERIFY_CONTAINS(word.summary, "12, which points past position 11");
    }

    void crcByDivision() {
        QCOMPARE(wordFor("crc:1101", "111101"), "111101011");
        QCOMPARE(wordFor("crc:1011", "111101"), "111101010");
        QCOMPARE(makeCode("crc")->name(), "crc:1011");
    }

    void namedCrcs_data() {
        QTest::addColumn<QByteArray>("name");
        QTest::addColumn<QString>("value");
        QTest::addColumn<QByteArray>("onWire");
        QTest::addColumn<QString>("parameters");
        const auto row = [](const char* name, const char* value, const char* onWire, const char* parameters) {
            QTest::newRow(name) << QByteArray(name) << value << QByteArray(onWire) << parameters;
        };
        row("crc8", "0xf4", "f4", "0x07, initial value 0x00, not reflected, final XOR 0x00");
        row("crc16-xmodem", "0x31c3", "31c3", "0x1021, initial value 0x0000, not reflected");
        row("crc16-ibm3740", "0x29b1", "29b1", "0x1021, initial value 0xffff, not reflected");
        row("crc32", "0xcbf43926", "2639f4cb",
            "0x04c11db7, initial value 0xffffffff, reflected, final XOR 0xffffffff");
        row("crc32c", "0xe3069283", "839206e3", "0x1edc6f41, initial value 0xffffffff, reflected");
    }

    void namedCrcs() {
        QFETCH(QByteArray, name);
        QFETCH(QString, value);
        QFETCH(QByteArray, onWire);
        QFETCH(QString, parameters);
        QCOMPARE(encoded(name, asBytes("123456789")), fromHex("313233343536373839" + onWire));
        const CodePtr code = makeCode(name.toStdString());
        VERIFY_CONTAINS(worksheetText(code->worksheet(frameOf(name, "123456789"), Viewpoint::Sender)),
                        "Check value   " + value);
        VERIFY_CONTAINS(code->description(), parameters);
    }
};
BITMEND_TEST(WorkedValuesTest)

} // namespace bitmend::test

#include "worked_values_test.moc"
