#include "core/session/typed_settings.h"
#include "core/system/endpoint.h"
#include "core/system/typed_number.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

class TypedInputTest : public QObject {
    Q_OBJECT

private slots:
    void hostsAreReadAsPeopleTypeThem() {
        const auto read = [](const char* text) { return parseHostAndPort(text, 7000).toString(); };
        QCOMPARE(read("board"), "board:7000");
        QCOMPARE(read(" 192.0.2.1:69 "), "192.0.2.1:69");
        QCOMPARE(read("[2001:db8::1]:69"), "[2001:db8::1]:69");
        QCOMPARE(read("2001:db8::1"), "[2001:db8::1]:7000");
        QCOMPARE(read("TFTP://board:69/"), "board:69");
        for (const char* wrong : {"", "two words", "[board]", "board/file", "[::1"}) {
            VERIFY_THROWS_WITH(read(wrong), "is not a host");
        }
        for (const char* wrong : {"board:", "board:65536", "board:-1", "board:tftp"}) {
            VERIFY_THROWS_WITH(read(wrong), "is not a port");
        }
    }

    void aServerListensOnLoopbackUnlessToldOtherwise() {
        const auto read = [](const char* text) { return parseListenAddress(text, 69).toString(); };
        QCOMPARE(read(""), "127.0.0.1:69");
        QCOMPARE(read("6969"), "127.0.0.1:6969");
        QCOMPARE(read(":6969"), "127.0.0.1:6969");
        QCOMPARE(read("0.0.0.0"), "0.0.0.0:69");
        QCOMPARE(read("[::]:1"), "[::]:1");
        VERIFY_THROWS_WITH(read("board"), "not an IP address");
    }

    void onlyAMappedAddressIsUnmapped() {
        QCOMPARE(unmapped(QHostAddress("::ffff:192.0.2.1")), QHostAddress("192.0.2.1"));
        QCOMPARE(unmapped(QHostAddress("::1")), QHostAddress("::1"));
        QCOMPARE(unmapped(QHostAddress("::")), QHostAddress("::"));
    }

    void numbersAreReadAsPeopleTypeThem() {
        for (const char* text : {"2040", " 2,040", "2_040", "2 040", "0x7F8", "02040"}) {
            QCOMPARE(typedWholeNumber(text), 2040U);
        }
        for (const char* wrong : {"", "-1", "1.5", "20,40", "0x", "1e3", "18446744073709551616"}) {
            QVERIFY2(!typedWholeNumber(wrong), wrong);
        }
        for (const char* text : {"0.25", ".25", "0,25", "0.25s", "250 ms"}) {
            QCOMPARE(typedSeconds(text), 0.25);
        }
        QVERIFY(!typedSeconds("-1") && !typedSeconds("soon"));
    }

    void ratesAreReadAsPeopleTypeThem() {
        for (const char* text :
             {"9600", "9,600", "9.6k", "9,6 K", "9.6 kbit/s", "9600 baud", "9.6kbps", "0.0096M"}) {
            QCOMPARE(typedBitRate(text), 9600U);
        }
        for (const char* wrong : {"", "0", "-1", "fast", "2 MB/s", "2MBps", "1e99", "k"}) {
            VERIFY_THROWS_WITH(typedBitRate(wrong), "takes bits a second");
        }
    }
};

BITMEND_TEST(TypedInputTest)

} // namespace bitmend::test

#include "typed_input_test.moc"
