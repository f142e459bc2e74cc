#include "core/codes/catalogue.h"
#include "core/codes/typed_bits.h"
#include "core/codes/typed_text.h"
#include "core/codes/typed_words.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

class TypedWordsTest : public QObject {
    Q_OBJECT

    static std::string wordsOf(const char* code, const std::string& text) {
        std::string all;
        for (const Bits& word : typedWords(*makeCode(code), text).words) {
            all += (all.empty() ? "" : " ") + bitText(word);
        }
        return all;
    }

private slots:
    void oneWordInManySpellings() {
        for (const char* text :
             {"0x894B0188", "0x894B 0188", "0X894b_0188", "88 01 4b 89", "88014B89", "88:01:4B:89",
              "88-01-4b-89", "[0x88, 0x1, 0x4b, 0x89]", R"(\x88\x01\x4b\x89)", " 88 01\r\n4b\u00a089\n",
              "10001000 00000001 01001011 10001001", "10001001010010110000000110001000",
              "0b1000_1001_0100_1011_0000_0001_1000_1000"}) {
            QCOMPARE(wordsOf("hamming32", text), "10001001010010110000000110001000");
        }
    }

    void theOrderAssumedIsNamed() {
        const CodePtr code = makeCode("hamming32");
        VERIFY_CONTAINS(typedWords(*code, "88 01 4b 89").reading, "wire order, least significant byte first");
        VERIFY_CONTAINS(typedWords(*code, "0x894b018").reading, "leading zeros");
        VERIFY_CONTAINS(typedWords(*makeCode("hamming:7"), "05 6e").reading, "left over, 5 bits");
        VERIFY_CONTAINS(typedWords(*code, "0x894b0188").reading, "a number, most significant bit first");
        VERIFY_CONTAINS(typedWords(*code, std::string(32, '0')).reading, "position 32 on the left");
    }

    void wordsOfOtherCodes() {
        QCOMPARE(wordsOf("hamming84", "(1,1,1,0,0,0,1,1)"), "11100011");
        QCOMPARE(wordsOf("hamming84", "e1 d2"), "10000111 01001011");
        QCOMPARE(wordsOf("hamming84", "0xe1"), "10000111");
        QCOMPARE(wordsOf("hamming84", "0b"), "11010000");
        QCOMPARE(wordsOf("hamming:7", "0x54e"), "10101001110");
        QCOMPARE(wordsOf("crc:1011", "111101 010"), "111101010");
        QCOMPARE(wordsOf("hamming32", "00 00 00 01"), "00000001000000000000000000000000");
    }

    void mistakesArePointedAt() {
        VERIFY_THROWS_WITH(wordsOf("hamming84", "11120011"), "\"2\" is not a bit (character 4: 111»2«0011)");
        VERIFY_THROWS_WITH(wordsOf("hamming32", "88 01 4g 89"), "character 8: 88 01 4»g« 89");
        VERIFY_THROWS_WITH(wordsOf("hamming32", "88 1 4b 89"), "two hex digits");
        VERIFY_THROWS_WITH(wordsOf("hamming32", "10001000 00000001"),
                           "after 2 bytes, but a word of hamming32 has 32 bits");
        VERIFY_THROWS_WITH(wordsOf("hamming32", "0x1894b0188"), "this number has 33 bits");
        VERIFY_THROWS_WITH(wordsOf("hamming32", "0x"), "digits must follow");
        VERIFY_THROWS_WITH(wordsOf("hamming32", "0x88 0b1"), "cannot be mixed");
        VERIFY_THROWS_WITH(wordsOf("hamming84", "11 10 00 11"), "could be 8 bits or 4 hex bytes");
        VERIFY_THROWS_WITH(wordsOf("crc:1011", "101"), "4 to 515 bits");
        VERIFY_THROWS_WITH(typedBits("1é\x1b"), "\"é\" is not a bit (character 2: 1»é«\\x1b)");
        VERIFY_THROWS_WITH(typedBits("-1"), "character 1");
        VERIFY_THROWS_WITH(wordsOf("hamming84", std::string(4104, '1')), "the limit for hamming84 is 512");
        VERIFY_THROWS_WITH(wordsOf("hamming84", std::string(40000, '1')), "too long");
    }

    void bitsAndBytes() {
        QCOMPARE(bitText(typedBits("0b1011")), "1011");
        QCOMPARE(bitText(typedBits("1011_0001")), "10110001");
        QCOMPARE(bitText(typedBits("10001000 00000001")), "1000100000000001");
        QCOMPARE(typedBytes("0b 10 0B11"), fromHex("0b 10 0b 11"));
    }

    void rates() {
        for (const char* text :
             {"1e-3", "1E-03", "0.001", "0,001", ".001", "0.1%", " 0,1 % ", "1/1000", "10^-3"}) {
            QCOMPARE(typedRate(text), 0.001);
        }
        VERIFY_THROWS_WITH(typedRate("0.0.1"), "character 4");
        VERIFY_THROWS_WITH(typedRate("1/1,000"), "digits alone");
        VERIFY_THROWS_WITH(typedRate("nan"), "needs a number");
        VERIFY_THROWS_WITH(typedRate(""), "needs a number");
        for (const char* text : {"5", "-0.1", "101%", "0/0", "1/0"}) {
            VERIFY_THROWS_WITH(typedRate(text), "between 0 and 1");
        }
    }

    void generators() {
        for (const char* name : {"crc:x^3+x+1", "CRC: X^3 + X + 1", "crc:1+x+x**3", "crc:x³+x¹+x⁰",
                                 "crc:x3+x+1", "crc:x^{3}+x+1", "crc:0b1011", "crc:01011"}) {
            QCOMPARE(makeCode(name)->name(), "crc:1011");
        }
        VERIFY_THROWS_WITH(makeCode("crc:x^3+x^3+1"), "there twice (character 5");
        VERIFY_THROWS_WITH(makeCode("crc:x^3+y"), "x^3+»y«");
        VERIFY_THROWS_WITH(makeCode("crc:x^65+1"), "highest power is 64");
        VERIFY_THROWS_WITH(makeCode("crc:0x1021"), "highest term");
        VERIFY_THROWS_WITH(makeCode("crc:1"), "degree from 1 to 64");
    }

    void everySpellingOfANameGivesTheOneCode() {
        const CodePtr held = makeCode("secded:1024");
        for (int dataBits = 1; dataBits < 100; ++dataBits) {
            QVERIFY(makeCode("secded:" + std::to_string(dataBits)) != held);
        }
        QVERIFY(makeCode("SECDED:01024:in-place") == held);
    }

    void codeNames() {
        QCOMPARE(makeCode(" CRC-32 ")->name(), "crc32");
        QCOMPARE(makeCode("SECDED: 8 : Appended")->name(), "secded:8:appended");
        QCOMPARE(makeCode("parity9x9:fill=::odd")->name(), "parity9x9:odd:fill=0x3a");
        QCOMPARE(makeCode("parity9x9:even:fill= ")->name(), "parity9x9");
        VERIFY_THROWS_WITH(makeCode("golay"), "hamming32, hamming84, hamming74, hamming:N");
        VERIFY_THROWS_WITH(makeCode("hamming"), "as in hamming:7");
        VERIFY_THROWS_WITH(makeCode("hamming:7:sideways"), "in-place or appended");
        VERIFY_THROWS_WITH(makeCode("hamming32:odd"), "no settings");
        VERIFY_THROWS_WITH(makeCode("parity9x9:fill=ab"), "one ASCII character");
        for (const char* name :
             {"hamming:0", "hamming:1025", "hamming:", "secded:-4", "secded:99999999999999999999999"}) {
            VERIFY_THROWS_WITH(makeCode(name), "from 1 to 1024");
        }
    }
};
BITMEND_TEST(TypedWordsTest)

} // namespace bitmend::test

#include "typed_words_test.moc"
