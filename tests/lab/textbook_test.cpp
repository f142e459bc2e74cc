#include "core/codes/catalogue.h"
#include "core/codes/conventions.h"
#include "core/codes/crc/crc_catalogue.h"
#include "core/codes/typed_bits.h"
#include "core/lab/sender_report.h"
#include "core/system/qt_bytes.h"
#include "tests/support/files.h"
#include "tests/support/program.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

/// Problems as courses set them, with answers that were worked out elsewhere.
class TextbookTest : public QObject {
    Q_OBJECT

    static QString explained(const QString& line) {
        const Run run = runCli(("explain --code " + line).split(' '));
        return QString(run.output) + run.errors;
    }

    static std::string otherCode(const char* code, const char* text, TypedAs typed = TypedAs::Word) {
        const std::optional<OtherReading> other = otherReading(*makeCode(code), text, typed);
        return other ? other->code->name() : "none";
    }

private slots:
    void theSenderArrivesAtTheBooksWord() {
        const std::vector<std::array<const char*, 3>> problems{
            {"hamming74", "1011", "0110011"},
            {"hamming:8:left", "10011010", "011100101010"},
            {"hamming:16:left:odd", "1101100100011011", "101010111001000111011"},
            {"hamming:7", "1011001", "10101001110"},
            {"secded:4:left", "1011", "01100110"},
            {"secded:11:left:overall=first", "00110001110", "0010101110001110"},
            {"parity:7", "1011001", "10110010"},
            {"parity:3x5", "10101 11110 01110", "101011 111100 011101 001010"},
            {"parity:3x4:odd", "1011 0100 1110", "10110 01000 11100 11101"},
            {"crc:10011", "1101011111", "11010111110010"},
            {"crc:1011", "11010011101100", "11010011101100100"}};
        for (const auto& [code, data, word] : problems) {
            const QString report = explained(QString("%1 --sender %2").arg(code, data));
            QCOMPARE(report.trimmed().section('\n', -1), "word: " + QString(word).remove(' '));
            QCOMPARE(runExperiment(makeCode(code), MessageForm::Received, word, {}).tally(), "1 clean");
        }
    }

    void theReceiverArrivesAtTheBooksAnswer() {
        const std::vector<std::array<const char*, 3>> problems{
            {"hamming:8:left 011100101010", "verdict:   clean", "data:      10011010"},
            {"hamming:8:left 011100101110", "8 + 2 = 10: flip position 10", "data:      10011010"},
            {"hamming:8:left 0xE4F", "(position 2)", "data:      10101111"},
            {"hamming:8:left:odd 0xB4D", "verdict:   clean", "data:      10101101"},
            {"secded:11:left:overall=first 0010101110101110", "(position 10)", "data:      00110001110"},
            {"parity:3x5 101011 101100 011101 001010", "second row and second column", "101011111001110"}};
        for (const auto& [line, verdict, data] : problems) {
            const QString report = explained(line);
            VERIFY_CONTAINS(report, verdict);
            VERIFY_CONTAINS(report, data);
        }
    }

    void theOverallParityIsNotAddedToTheSyndrome() {
        const WordExplanation word = makeCode("hamming32")->explain(bitsOfNumber(1U << 21U, 32));
        VERIFY_CONTAINS(word.summary, "The syndrome is 16 + 4 + 2 = 22, and the overall parity fails");
        QVERIFY(!explained("hamming32 0x00200000").contains("P32"));
    }

    void aDivisionShowsItsQuotientAndOnlyItsOwnParameters() {
        const QString report = explained("crc:10011 --sender 1101011111");
        VERIFY_CONTAINS(report, "x⁴ + x + 1");
        VERIFY_CONTAINS(report.simplified(), "Quotient 1100001110");
        QVERIFY(!report.contains("nitial") && !report.contains("eflected"));
    }

    void everyCataloguedCrcGivesItsCheckValue() {
        const QStringList lines =
            qtText(asText(readFile(BITMEND_SOURCE_DIR "/tests/fixtures/crc_check_values.txt")))
                .trimmed()
                .split('\n')
                .mid(1);
        QCOMPARE(lines.size(), std::ssize(crcCatalogue()));
        for (const QString& line : lines) {
            const CodePtr code = makeCode(line.section(' ', 0, 0).toStdString());
            QCOMPARE(makeCode(code->name()), code);
            VERIFY_CONTAINS(qtText(senderReport(code, MessageForm::Text, "123456789")).simplified(),
                            "Check value 0x" + line.section(' ', 1) + ' ');
            Bytes wire(code->shape().encodedSize(9));
            code->encode(asBytes("123456789"), wire);
            QCOMPARE(code->diagnose(code->shape().wordAt(wire, 0)).verdict, Verdict::Clean);
        }
    }

    void crcsGoByTheNamesAndBytesOfDevices() {
        for (const char* name :
             {"crc16-modbus", "crc16-arc", "crc16-kermit", "crc16-x25", "crc8-maxim", "crc32-mpeg2"}) {
            QCOMPARE(makeCode(name)->name(), name);
        }
        QCOMPARE(makeCode("CRC-16/XMODEM")->name(), "crc16-xmodem");
        QCOMPARE(makeCode("CRC-32/ISO-HDLC:frame=8")->name(), "crc32:frame=8");
        QCOMPARE(makeCode("crc-custom:width=16:poly=0x18005:init=FFFF:refin=true:refout=true")->name(),
                 "crc16-modbus");
        VERIFY_CONTAINS(explained("crc16-modbus --sender 01 03 00 00 00 0a"), "01 03 00 00 00 0a c5 cd");
        VERIFY_CONTAINS(explained("crc16-modbus --sender 123456789"), "0x4b37");
        VERIFY_CONTAINS(explained("crc16-modbus 01 03 00 00 00 0a c5 cd"), "verdict:   clean");
        VERIFY_CONTAINS(explained("crc16-modbus --sender 01 01 00 10"), "begin with 0b or 0x");
        VERIFY_THROWS_WITH(makeCode("crc-custom:width=8:poly=7:init=100"), "does not fit a width of 8 bits");
    }

    void reedSolomonTakesTheBooksSymbols() {
        VERIFY_CONTAINS(explained("rs:26:16 --sender 32 91 11 120 209 114 220 77 67 64 236 17 236 17 236 17"),
                        "17 196 35 39 119 235 215 231 226 93 23\n");
        VERIFY_CONTAINS(explained("rs:15:11:bits=4 --sender 1 2 3 4 5 6 7 8 9 10 11"), "11 3 3 12 12\n");
        VERIFY_CONTAINS(explained("rs:7:3:bits=3:root=1 --sender 3 4 5"), "3 4 5 3 2 2 4\n");
    }

    void anotherReadingIsOffered() {
        QCOMPARE(otherCode("hamming:8", "011100101010"), "hamming:8:left");
        QCOMPARE(otherCode("hamming:8:left", "011100101010"), "none");
        QCOMPARE(otherCode("hamming:8:left", "0xB4D"), "hamming:8:left:odd");
        QCOMPARE(otherCode("hamming:8:left", "011100101110"), "none");
        QCOMPARE(otherCode("parity7x8", "101011 101100 011101 001010"), "parity:3x5");
        QCOMPARE(otherCode("parity9x9", "10110 01000 11100 11101"), "parity:3x4:odd");
        QCOMPARE(otherCode("parity:5x3", "10101 11110 01110", TypedAs::Data), "parity:3x5");
        VERIFY_CONTAINS(explained("hamming:8 011100101010"), "use --code hamming:8:left");
        VERIFY_CONTAINS(explained("parity9x9 101011 101100 011101 001010"), "use --code parity:3x5");
    }

    void wrongSizesAndSettingsAreNamed() {
        VERIFY_THROWS_WITH(makeCode("parity:40x40"), "columns beside 40 rows");
        VERIFY_THROWS_WITH(makeCode("secded:4:overall=middle"), "overall=last or first");
        VERIFY_THROWS_WITH(makeCode("hamming:4:left:right"), "cannot take");
    }
};
BITMEND_TEST(TextbookTest)

} // namespace bitmend::test

#include "textbook_test.moc"
