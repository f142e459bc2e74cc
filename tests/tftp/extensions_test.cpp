#include "core/codes/catalogue.h"
#include "core/codes/hamming/hamming32.h"
#include "tests/support/files.h"
#include "tests/support/simulated_link.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

/// The block check, combining, interleaving and the other codes.
class ExtensionsTest : public QObject {
    Q_OBJECT

    const BlockCodec m_checked{Coding::Hamming32, 512, {.blockCheck = true}};

    static Bytes encoded(const BlockCodec& codec, ByteView data) {
        Bytes payload;
        codec.encode(1, data, payload);
        return payload;
    }

    static Bytes flipped(Bytes payload, std::initializer_list<std::size_t> bits) {
        for (const std::size_t bit : bits) {
            payload[bit / 8] ^= static_cast<std::uint8_t>(1U << bit % 8);
        }
        return payload;
    }

    static Bytes asciiFile(std::size_t size) {
        Bytes file = randomBytes(size, size);
        std::transform(file.begin(), file.end(), file.begin(),
                       [](auto byte) { return byte % 3 == 0 ? 0 : byte / 2; });
        return file;
    }

    static bool doubts(const ScenarioResult& result) {
        return !result.client.warnings.empty() && result.client.warnings[0].kind == NoticeKind::MayBeWrong;
    }

private slots:
    void theNamesAndLayoutsAreFrozen() {
        const OptionList names{{"blockcheck", "crc32"}, {"interleave", "block"}, {"blockcode", "secded:8"}};
        QCOMPARE(listOf({.extensions = {true, true, makeCode("secded:8")}}), names);
        QCOMPARE(encoded(m_checked, asBytes("Hi There")), fromHex("88014b89 20a62d54 f18030f5 10d85a26"));
        QCOMPARE(encoded({Coding::Hamming32, 16, {true, true}}, asBytes("Hi There")),
                 fromHex("04106c54 218228e8 93b26c09 851ec656"));
        QCOMPARE(m_checked.capacity(), 412U);
    }

    void onlyWhatBothEndsKnowIsAgreed() {
        const auto agreed = [](Coding coding, const OptionList& asked) {
            return fitOptions(readOptions(asked), coding, 0).extensions;
        };
        const Option size{"tsize", "0"};
        QVERIFY(agreed(Coding::Hamming32, {size, {"blockcheck", "CRC32"}}).blockCheck);
        QVERIFY(!agreed(Coding::Plain, {size, {"blockcheck", "crc32"}}).any());
        QVERIFY(!agreed(Coding::Hamming32, {{"blockcheck", "crc32"}}).any());
        QVERIFY(!agreed(Coding::Hamming32, {size, {"blockcheck", "md5"}, {"blockcode", "golay"}}).any());
        QVERIFY(!agreed(Coding::Hamming32, {size, {"blksize", "16"}, {"blockcode", "secded:1024"}}).any());

        const TransferOptions asked{.size = 0, .extensions = {.blockCheck = true}};
        for (const Option& other :
             OptionList{{"interleave", "block"}, {"blockcheck", "md5"}, {"blockcode", "crc8"}}) {
            VERIFY_THROWS_WITH(acceptOptions(asked, {size, other}, Coding::Hamming32), "not asked for");
        }
        VERIFY_THROWS_WITH(acceptOptions(asked, {{"blockcheck", "crc32"}}, Coding::Hamming32), "no tsize");
    }

    void aClassicServerIsUsedAsItIsWithAWarning() {
        const ScenarioResult result =
            simulate({.file = bytesOf("Hi There"),
                      .request = {.extensions = {true, true, makeCode("hamming84")}},
                      .deployedServer = true});
        QCOMPARE(result.delivered, bytesOf("Hi There"));
        VERIFY_CONTAINS(result.client.warnings.at(0).worded(), "did not agree to interleave");
        VERIFY_CONTAINS(result.client.warnings.at(1).worded(), "did not agree to hamming84");
    }

    void theCheckCatchesEveryWrongCorrectionAndAWrongNumber() {
        const Bytes payload = encoded(m_checked, asBytes("Hi There"));
        Bytes data;
        for (std::size_t third = 2; third < hamming32::wordBits; ++third) {
            for (std::size_t second = 1; second < third; ++second) {
                for (std::size_t first = 0; first < second; ++first) {
                    const BlockReading reading =
                        m_checked.decode(1, flipped(payload, {first, second, third}), data);
                    QVERIFY(reading.words.corrected == 1 && reading.checkFailed);
                }
            }
        }
        QVERIFY(m_checked.decode(1, payload, data).usable());
        QVERIFY(m_checked.decode(257, payload, data).checkFailed);
    }

    void damagedCopiesAreCombined() {
        const Bytes block = randomBytes(412, 1);
        const Bytes payload = encoded(m_checked, block);
        BlockReader reader(m_checked);
        Bytes data;
        // Good words are kept, and one that was corrected wrongly gives way.
        QVERIFY(!reader.read(1, 1, flipped(payload, {2, 4, 66, 68, 70}), data).usable());
        QCOMPARE(reader.read(1, 1, flipped(payload, {34, 36}), data).copiesCombined, 2U);
        QCOMPARE(data, block);
        // Where no copy of a word is good, its bits are voted on.
        QVERIFY(!reader.read(1, 1, flipped(payload, {2, 4, 5, 6}), data).usable());
        QVERIFY(!reader.read(1, 1, flipped(payload, {8, 9, 10, 11}), data).usable());
        QCOMPARE(reader.read(1, 1, flipped(payload, {20, 21, 22, 23}), data).copiesCombined, 3U);
        QCOMPARE(data, block);
    }

    void oneErrorInAHundredBitsTakesFewSends() {
        for (const std::uint64_t window : {1, 32}) {
            const Scenario scenario{.file = randomBytes(std::size_t{412} * 500 - 100, window),
                                    .request = {.options = {.windowSize = window}},
                                    .faults = {.seed = window, .noise = NoiseModel{1e-2}}};
            const ScenarioResult result = simulate(scenario);
            QCOMPARE(result.delivered, scenario.file);
            QVERIFY(result.dataPackets < 1500 && result.timeouts == 0 && result.client.warnings.empty());
        }
    }

    void anInterleavedBurstOf64BitsIsRepairedWhereverItFalls() {
        const BlockCodec codec(Coding::Hamming32, 512, {true, true});
        for (const std::size_t size : {0, 9, 412}) {
            const Bytes block = randomBytes(size, 1);
            const Bytes payload = encoded(codec, block);
            for (std::size_t start = 0; start + 8 < payload.size(); ++start) {
                Bytes hit = payload; // nine bytes hold any burst of 64 bits that starts in the first
                std::for_each_n(hit.data() + start, 9, [](std::uint8_t& byte) { byte ^= 0xffU; });
                Bytes data;
                QVERIFY(codec.decode(1, hit, data).usable());
                QVERIFY(std::equal(block.begin(), block.end(), data.begin()));
            }
        }
        Scenario scenario{.file = randomBytes(20000, 1), .faults = {.noise = NoiseModel{0, 64}}};
        QVERIFY(simulate(scenario).nacks >= 49);
        scenario.request.extensions.interleave = true;
        QCOMPARE(simulate(scenario).nacks, 0U);
    }

    void everyCodeCarriesEveryLength_data() {
        QTest::addColumn<QString>("code");
        for (const CodeKind& kind : codeCatalogue()) {
            const std::string name = kind.usual().name();
            QTest::newRow(name.c_str()) << asQString(name);
        }
        for (const char* name :
             {"hamming:1", "secded:100:appended", "parity9x9:odd", "crc16-xmodem:frame=3"}) {
            QTest::newRow(name) << name;
        }
    }

    void everyCodeCarriesEveryLength() {
        QFETCH(const QString, code);
        Scenario scenario{.request = {.kind = errorModeDownload, .options = {.blockSize = 48}}};
        Extensions& extensions = scenario.request.extensions;
        extensions.setCode(makeCode(code.toStdString()));
        for (std::size_t size = 0; size < 100; ++size) {
            for (const bool interleave : {false, true}) {
                scenario.file = asciiFile(size);
                scenario.faults.seed = size;
                extensions.interleave = interleave;
                extensions.blockCheck = size % 3 != 0;
                scenario.request.kind = extensions.blockCheck ? errorModeDownload : classicDownload;
                const ScenarioResult result = simulate(scenario);
                QCOMPARE(result.client.error.text, "");
                QCOMPARE(result.delivered, scenario.file);
                QVERIFY(result.client.warnings.empty());
            }
        }
    }

    void aByteThatTheCodeCannotCarryIsNamed() {
        Scenario scenario{asciiFile(1000),
                          {.extensions = {.blockCheck = true, .code = makeCode("parity7x8")}}};
        scenario.file[700] = 0xe9;
        const ScenarioResult result = simulate(scenario);
        VERIFY_CONTAINS(result.client.error.worded(), "the byte at offset 700 is 0xe9");
        QVERIFY(!result.delivered);
    }

    void aUniformFileOnANoisyLinkIsNotTakenForPlain() {
        for (const int fill : {0x00, 0xff, 0x78}) {
            const Bytes file(20000, static_cast<std::uint8_t>(fill));
            QCOMPARE(simulate({.file = file,
                               .request = {.size = file.size()},
                               .deployedServer = true,
                               .faults = {.noise = NoiseModel{1e-3}}})
                         .client.error.text,
                     "");
        }
    }

    void withNoCheckALikelyWrongFileIsWarnedOf() {
        Scenario scenario{.file = Bytes(100000, 'x'), .deployedServer = true};
        for (const TransferKind kind : {classicDownload, errorModeDownload}) {
            scenario.request.kind = kind;
            scenario.faults.noise.reset();
            QVERIFY(!doubts(simulate(scenario)));
            scenario.faults.noise = NoiseModel{1e-3};
            QVERIFY(doubts(simulate(scenario)));
        }
        scenario.request.kind = classicDownload;
        scenario.faults.noise = NoiseModel{1e-5};
        QVERIFY(!doubts(simulate(scenario)));

        int wrongFiles = 0;
        scenario.file.resize(20000);
        for (std::uint64_t seed = 0; seed < 60; ++seed) {
            scenario.faults = {.seed = seed, .noise = seed % 2 == 0 ? NoiseModel{3e-3} : NoiseModel{2e-4, 4}};
            if (const ScenarioResult result = simulate(scenario);
                result.delivered && result.delivered != scenario.file) {
                ++wrongFiles;
                // A few bursts that all look like single flips leave no sign.
                QVERIFY2(doubts(result) || result.nacks == 0, qPrintable(QString::number(seed)));
            }
        }
        QVERIFY(wrongFiles > 20);
    }
};

BITMEND_TEST(ExtensionsTest)

} // namespace bitmend::test

#include "extensions_test.moc"
