#include "core/channel/random.h"
#include "core/codes/bits.h"
#include "core/codes/hamming/hamming32.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"

#include <bit>

namespace bitmend::test {

class Hamming32Test : public QObject {
    Q_OBJECT

    static std::vector<std::uint32_t> sampleData() {
        std::vector<std::uint32_t> data{0, (1U << 26U) - 1};
        Random random(32);
        for (int i = 0; i < 1000; ++i) {
            data.push_back(static_cast<std::uint32_t>(random.below(1U << 26U)));
        }
        return data;
    }

private slots:
    void hiThere() {
        const Bytes wire = fromHex("88 01 4b 89 20 a6 2d 54 89 80 30 f5");
        Bytes encoded(12);
        hamming32::encode(asBytes("Hi There"), encoded);
        QCOMPARE(encoded, wire);

        Bytes decoded(hamming32::decodedSize(wire.size()));
        QCOMPARE(hamming32::decode(wire, decoded), (VerdictCounts{3, 0, 0}));
        QCOMPARE(decoded, bytesOf({"Hi There\0", 9}));
    }

    void dataBitsRunFromPosition31Down() {
        QCOMPARE(hamming32::wordAt(fromHex("88 01 4b 89"), 0), 0x894b0188U);
        QCOMPARE(bitText(hamming32::explain(0x894b0188).data), "00010010100101100000010000");
    }

    void theMisprintedWordIsUncorrectableAndKeepsItsData() {
        const WordExplanation misprint = hamming32::explain(0x542da6a8);
        QCOMPARE(misprint.verdict, Verdict::Uncorrectable);
        QCOMPARE(misprint.syndrome, "12");
        QVERIFY(!misprint.repairedBit);
        QCOMPARE(misprint.data, hamming32::explain(0x542da620).data);
    }

    void everyWordMeetsTheDefinition() {
        for (const std::uint32_t data : sampleData()) {
            const std::uint32_t word = hamming32::encodeWord(data);
            unsigned syndrome = 0;
            for (unsigned position = 1; position <= 31; ++position) {
                syndrome ^= (word >> (position - 1) & 1U) * position;
            }
            QCOMPARE(syndrome, 0U);
            QCOMPARE(std::popcount(word) % 2, 0);
            QCOMPARE(hamming32::diagnose(word).verdict, Verdict::Clean);
        }
    }

    void everySingleFlipIsRepaired() {
        for (const std::uint32_t data : sampleData()) {
            for (int position = 1; position <= 32; ++position) {
                const std::uint32_t word = hamming32::encodeWord(data) ^ 1U << (position - 1);
                const hamming32::Diagnosis found = hamming32::diagnose(word);
                QCOMPARE(found.verdict, Verdict::Corrected);
                QCOMPARE(found.position, position);
                QCOMPARE(found.syndrome, position % 32);
                QCOMPARE(hamming32::decodeWord(word), data);
            }
        }
    }

    void everyDoubleFlipIsDetected() {
        for (const std::uint32_t data : sampleData()) {
            int detected = 0;
            for (unsigned first = 0; first < 32; ++first) {
                for (unsigned second = 0; second < first; ++second) {
                    const auto found =
                        hamming32::diagnose(hamming32::encodeWord(data) ^ 1U << first ^ 1U << second);
                    detected += found.verdict == Verdict::Uncorrectable && found.position == 0 ? 1 : 0;
                }
            }
            QCOMPARE(detected, 496);
        }
    }

    void threeFlipsAreCorrectedWrongly() {
        const std::uint32_t word = hamming32::encodeWord(12345) ^ 0b111U << 8U;
        QCOMPARE(hamming32::diagnose(word).verdict, Verdict::Corrected);
        QVERIFY(hamming32::decodeWord(word) != 12345);
    }

    void theChecksSpellTheSyndrome() {
        const WordExplanation word = hamming32::explain(0x894b0188U ^ 1U << 11U);
        std::string failing;
        for (const Check& check : word.checks) {
            failing += check.fails ? check.name + " " : "";
            QCOMPARE(check.covers.size(), check.name == "P32" ? 32U : 16U);
        }
        QCOMPARE(failing, "P4 P8 P32 ");
        QCOMPARE(word.places[*word.repairedBit].label, "12");
        VERIFY_CONTAINS(word.summary, "8 + 4 = 12");
        VERIFY_CONTAINS(word.summary, "from 1 to 0");
    }

    void everyLengthSurvivesAFlipInEveryWord() {
        Random random(7);
        for (std::size_t size = 0; size <= 900; ++size) {
            Bytes data = randomBytes(size, size);
            Bytes wire(hamming32::encodedSize(size));
            hamming32::encode(data, wire);
            for (std::size_t offset = 0; offset < wire.size(); offset += 4) {
                wire[offset + random.below(4)] ^= static_cast<std::uint8_t>(1U << random.below(8));
            }
            Bytes decoded(hamming32::decodedSize(wire.size()), 0xff);
            QCOMPARE(hamming32::decode(wire, decoded), (VerdictCounts{0, wire.size() / 4, 0}));
            QVERIFY(decoded.size() - size <= hamming32::maxPadding);
            data.resize(decoded.size());
            QCOMPARE(decoded, data);
        }
    }
};
BITMEND_TEST(Hamming32Test)

} // namespace bitmend::test

#include "hamming32_test.moc"
