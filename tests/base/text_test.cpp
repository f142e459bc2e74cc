#include "core/base/progress.h"
#include "core/base/text.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

class TextTest : public QObject {
    Q_OBJECT

private slots:
    void foreignTextIsEscapedAndOrdinaryTextIsNot() {
        QCOMPARE(printable("größe 文件 🛰"), "größe 文件 🛰");
        QCOMPARE(printable("a\x1b[2J\n"), "a\\x1b[2J\\x0a");
        QCOMPARE(printable(asText(fromHex("e2 80 ae"))), "\\xe2\\x80\\xae"); // right-to-left override
        QCOMPARE(printable("\xc0\xaf"), "\\xc0\\xaf");                       // a slash, overlong
        QCOMPARE(printable("\xe2\x82"), "\\xe2\\x82");                       // cut short
    }

    void anyBytesBecomeValidTextThatStaysAsItIs() {
        for (std::uint64_t seed = 0; seed < 2000; ++seed) {
            const std::string shown = printable(asText(randomBytes(seed % 24, seed)));
            QCOMPARE(printable(shown), shown);
            QCOMPARE(QString::fromStdString('"' + shown).toStdString(), '"' + shown);
        }
    }

    void numbersReadAsPeopleWriteThem() {
        QCOMPARE(grouped(999), "999");
        QCOMPARE(grouped(1234567), "1,234,567");
        QCOMPARE(counted(1, "word"), "1 word");
        QCOMPARE(counted(1200, "word"), "1,200 words");
        QCOMPARE(toHex(fromHex("00 ff 1a"), " "), "00 ff 1a");
    }

    void roundingNeverShowsTheNextUnitsWorth() {
        QCOMPARE(byteSize(999), "999 B");
        QCOMPARE(byteSize(999.6), "1.00 kB");
        QCOMPARE(byteSize(41234), "41.2 kB");
        QCOMPARE(byteSize(999999), "1.00 MB");
        QCOMPARE(timeSpan(0.012), "12 ms");
        QCOMPARE(timeSpan(0.9999), "1.0 s");
        QCOMPARE(timeSpan(59.9), "1 min 0 s");
        QCOMPARE(timeSpan(7500), "2 h 5 min");
    }

    void bytesAreStoredInBothOrders() {
        Bytes bytes;
        appendBig<std::uint16_t>(bytes, 0x0102);
        appendLittle<std::uint32_t>(bytes, 0x03040506);
        QCOMPARE(bytes, fromHex("01 02 06 05 04 03"));
        QCOMPARE(loadBig<std::uint16_t>(bytes), 0x0102);
        QCOMPARE(loadLittle<std::uint32_t>(bytes, 2), 0x03040506U);
    }

    void cancelledWorkStopsAtItsNextReport() {
        Progress progress;
        progress.report(1, 4);
        QCOMPARE(progress.fraction(), 0.25);
        progress.cancel();
        VERIFY_THROWS_WITH(progress.report(2, 4), "cancelled");
    }
};

BITMEND_TEST(TextTest)

} // namespace bitmend::test

#include "text_test.moc"
