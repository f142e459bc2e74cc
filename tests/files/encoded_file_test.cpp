#include "core/codes/catalogue.h"
#include "core/files/tools/encoded_file.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"

namespace bitmend::test {

class EncodedFileTest : public QObject {
    Q_OBJECT

private slots:
    void filtersFindWordsAcrossPages() {
        Bytes wire(50'000); // 12,500 words of zeros, in four pages
        wire[4 * 5 + 1] = 0x08;
        wire[4 * 4096 + 1] = 0x08;
        wire[36'000] = 0x03;
        wire.back() = 0x80;
        const Folder folder;
        Progress progress;
        const EncodedFile file(makeCode("hamming32"), folder.add("coded", wire), progress);
        const auto indices = [&](const WordFilter& filter, std::uint64_t skip, std::size_t count) {
            std::vector<std::uint64_t> found;
            for (const WordRow& row : file.rows(filter, skip, count)) {
                found.push_back(row.index);
            }
            return found;
        };
        using Indices = std::vector<std::uint64_t>;
        QCOMPARE(file.counts(), (VerdictCounts{12'496, 3, 1}));
        QCOMPARE(indices({}, 4095, 2), (Indices{4095, 4096}));
        QCOMPARE(indices(WordFilter::damaged(), 1, 9), (Indices{4096, 9000, 12'499}));
        QCOMPARE(indices({.repairedBit = 20}, 0, 9), (Indices{5, 4096}));
        QCOMPARE(indices({.repairedBit = 0}, 0, 9), (Indices{12'499}));
        QCOMPARE(indices({}, 12'500, 1), Indices());
        QCOMPARE(file.countBefore(9000, WordFilter::damaged()), 2U);
        QCOMPARE(file.countBefore(9001, WordFilter::damaged()), 3U);
        QCOMPARE(file.countBefore(99'999, {}), 12'500U);
        QCOMPARE(file.rows({}, 5, 1)[0].title, "Word 6, at byte 20");
    }

    void theLastFrameMayBeShort() {
        const Folder folder;
        Progress progress;
        const EncodedFile file(makeCode("parity7x8"),
                               folder.add("coded", fromHex("88 ca ed d2 dd 41 e1 88 88")), progress);
        QCOMPARE(file.counts(), (VerdictCounts{2, 0, 0}));
        QCOMPARE(file.rows({}, 1, 5).at(0).word.received.size(), 16U);
    }

    void aFileThatChangesOrDoesNotFitIsRefused() {
        const Folder folder;
        Progress progress;
        VERIFY_THROWS_WITH(EncodedFile(makeCode("hamming32"), folder.add("odd", Bytes(5)), progress),
                           "cut short");
        const EncodedFile file(makeCode("hamming32"), folder.add("coded", Bytes(8, 1)), progress);
        QVERIFY(QFile::resize(folder.filePath("coded"), 4));
        VERIFY_THROWS_WITH(file.rows({}, 0, 1), "open it again");
    }
};
BITMEND_TEST(EncodedFileTest)

} // namespace bitmend::test

#include "encoded_file_test.moc"
