#include "core/channel/random.h"
#include "core/codes/catalogue.h"
#include "core/codes/hamming/bulk_kernel.h"
#include "core/codes/hamming/hamming32.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

/// Every instruction set that the machine has, against one word and one bit at a time.
class BulkKernelTest : public QObject {
    Q_OBJECT

    static constexpr std::size_t widestVector = 64; // bytes
    static constexpr std::size_t alignments = widestVector;
    static constexpr std::size_t longest = 6 * widestVector + 18;
    static constexpr std::uint8_t untouched = 0xa5;

    struct Decoded {
        Bytes data;
        VerdictCounts counts;
    };

    static std::uint32_t bitsAt(ByteView bytes, std::size_t first, std::size_t count) {
        std::uint32_t bits = 0;
        for (std::size_t bit = first; bit < std::min(first + count, bytes.size() * 8); ++bit) {
            bits |= (bytes[bit / 8] >> bit % 8 & 1U) << (bit - first);
        }
        return bits;
    }

    static void putBits(Bytes& bytes, std::size_t first, std::uint64_t bits) {
        for (std::size_t bit = first; bits != 0 && bit < bytes.size() * 8; ++bit, bits >>= 1U) {
            bytes[bit / 8] |= static_cast<std::uint8_t>((bits & 1U) << bit % 8);
        }
    }

    static Bytes plainEncode(const Code& code, ByteView data) {
        const CodeShape& shape = code.shape();
        Bytes wire(shape.encodedSize(data.size()));
        for (std::size_t word = 0; word * shape.wordBits < wire.size() * 8; ++word) {
            const std::uint32_t bits = bitsAt(data, word * shape.dataBits, shape.dataBits);
            putBits(wire, word * shape.wordBits,
                    code.name() == "hamming32"
                        ? hamming32::encodeWord(bits)
                        : numberOfBits(code.encodeWord(bitsOfNumber(bits, 4, BitOrder::LowFirst)),
                                       BitOrder::LowFirst));
        }
        return wire;
    }

    static std::pair<std::uint32_t, Verdict> plainDecodeWord(const Code& code, std::uint32_t word) {
        if (code.name() == "hamming32") {
            return {hamming32::decodeWord(word), hamming32::diagnose(word).verdict};
        }
        const WordDiagnosis found = code.diagnose(bitsOfNumber(word, 8, BitOrder::LowFirst));
        return {(found.repairedBit ? word ^ 1U << *found.repairedBit : word) & 0xfU, found.verdict};
    }

    static Decoded plainDecode(const Code& code, ByteView wire) {
        const CodeShape& shape = code.shape();
        Decoded decoded{Bytes(shape.decodedSize(wire.size()))};
        for (std::size_t word = 0; (word + 1) * shape.wordBits <= wire.size() * 8; ++word) {
            const auto [bits, verdict] =
                plainDecodeWord(code, bitsAt(wire, word * shape.wordBits, shape.wordBits));
            putBits(decoded.data, word * shape.dataBits, bits);
            decoded.counts.add(verdict);
        }
        return decoded;
    }

    /// Whether `work` gives `expected`, and writes nothing beside it, wherever the two buffers start.
    /// The input ends where its allocation does, so that AddressSanitizer sees a read past it.
    static bool holdsAtEveryAlignment(ByteView input, ByteView expected,
                                      const std::function<bool(ByteView, ByteSpan)>& work) {
        for (std::size_t from = 0; from < alignments; ++from) {
            const std::size_t to = (from * 5 + input.size()) % alignments;
            Bytes source(from + input.size());
            std::copy(input.begin(), input.end(), ByteSpan(source).subspan(from).begin());
            Bytes output(to + expected.size() + alignments, untouched);
            Bytes wanted = output;
            std::copy(expected.begin(), expected.end(), ByteSpan(wanted).subspan(to).begin());
            if (!work(ByteView(source).subspan(from), ByteSpan(output).subspan(to, expected.size())) ||
                output != wanted) {
                return false;
            }
        }
        return true;
    }

    static bool decodesPlainly(const Code& code, ByteView wire) {
        const Decoded expected = plainDecode(code, wire);
        return holdsAtEveryAlignment(wire, expected.data, [&](ByteView from, ByteSpan to) {
            return code.decode(from, to) == expected.counts;
        });
    }

    const std::array<CodePtr, 2> m_codes{makeCode("hamming32"), makeCode("hamming84")};

private slots:
    void initTestCase_data() {
        QTest::addColumn<std::string>("set");
        for (const std::string& set : bulk::instructionSets()) {
            QTest::newRow(set.c_str()) << set;
        }
    }

    void init() {
        QFETCH_GLOBAL(std::string, set);
        bulk::useInstructionSet(set);
        QCOMPARE(bulk::instructionSetInUse(), set);
    }

    void cleanup() {
        bulk::useInstructionSet({});
        QCOMPARE(bulk::instructionSetInUse(), bulk::instructionSets()[0]);
    }

    void encodesEveryLength() {
        for (const CodePtr& code : m_codes) {
            for (std::size_t size = 0; size <= longest; ++size) {
                const Bytes data = randomBytes(size, size);
                QVERIFY2(holdsAtEveryAlignment(data, plainEncode(*code, data),
                                               [&](ByteView from, ByteSpan to) {
                                                   code->encode(from, to);
                                                   return true;
                                               }),
                         qPrintable(asQString(code->name()) + ", size " + QString::number(size)));
            }
        }
    }

    void decodesEveryLength() {
        Random random(5);
        for (const CodePtr& code : m_codes) {
            for (std::size_t size = 0; size <= longest; ++size) {
                Bytes wire = plainEncode(*code, randomBytes(size, size));
                for (std::size_t flips = wire.size() * 8 / code->shape().wordBits; flips > 0; --flips) {
                    wire[random.below(wire.size())] ^= static_cast<std::uint8_t>(1U << random.below(8));
                }
                if (code->name() == "hamming32") {
                    wire.resize(wire.size() + size % 4, 0xff); // a part of a word, to be ignored
                }
                QVERIFY2(decodesPlainly(*code, wire),
                         qPrintable(asQString(code->name()) + ", size " + QString::number(size)));
            }
        }
    }

    void decodesEverySingleAndDoubleFlipInEveryLane() {
        Random random(6);
        Bytes wire;
        for (unsigned first = 0; first < 32; ++first) {
            for (unsigned second = 0; second <= first; ++second) {
                for (std::size_t lane = 0; lane < widestVector / 4; ++lane) {
                    const auto data = static_cast<std::uint32_t>(random.below(1U << 26U));
                    appendLittle(wire, hamming32::encodeWord(data) ^ (1U << first | 1U << second));
                }
            }
        }
        QVERIFY(decodesPlainly(*m_codes[0], wire));
        wire.clear();
        for (unsigned byte = 0; byte < 256; ++byte) {
            wire.insert(wire.end(), 2 * widestVector, static_cast<std::uint8_t>(byte));
        }
        QVERIFY(decodesPlainly(*m_codes[1], wire));
    }

    void countsRightInALongBuffer() {
        constexpr std::size_t size = ((std::size_t{1} << 16U) + 3) * widestVector;
        for (const CodePtr& code : m_codes) {
            const std::size_t wordBytes = code->shape().wordBits / 8;
            Bytes wire(size);
            for (std::size_t offset = 0; offset < size; offset += wordBytes) {
                wire[offset] = 0x04;
            }
            Bytes data(code->shape().decodedSize(size), untouched);
            QCOMPARE(code->decode(wire, data), (VerdictCounts{0, size / wordBytes, 0}));
            QVERIFY(data == Bytes(data.size()));
        }
    }

    void findsTheNextDamagedWordFromAnywhere() {
        const Bytes clean = plainEncode(*m_codes[0], randomBytes(234, 7));
        const std::size_t words = clean.size() / 4;
        for (std::size_t damaged = 0; damaged < words; ++damaged) {
            Bytes wire = clean;
            storeLittle(wire, damaged * 4,
                        hamming32::wordAt(wire, damaged) ^ (damaged < 32 ? 1U << damaged : 3U));
            for (std::size_t first = 0; first <= words; ++first) {
                QCOMPARE(hamming32::nextDamaged(wire, first), first <= damaged ? damaged : words);
            }
        }
    }
};

BITMEND_TEST(BulkKernelTest)

} // namespace bitmend::test

#include "bulk_kernel_test.moc"
