#include "core/files/resume/part_sweeper.h"
#include "core/files/stream_sink.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"

#include <QDateTime>

namespace bitmend::test {

/// What is left on the disk for resuming.
class KeptPartTest : public QObject {
    Q_OBJECT

    static constexpr std::uint64_t fixtureSize = 17'310;
    const Bytes m_fixture = readFile(BITMEND_SOURCE_DIR "/tests/fixtures/kept-part-v1.bin");
    const stream::Digest m_digest = [] {
        stream::Digest digest{};
        std::ranges::copy(fromHex("7b262507d25aa97de9a9d5f005e5152a37f627f772a19e44f07fcb9da1103f4a"),
                          digest.begin());
        return digest;
    }();

    static StreamSink sinkIn(const Folder& folder) {
        return {std::make_shared<Destination>(folder.filePath("fixture.txt"), Overwrite::Refuse),
                Direction::Download, true};
    }

    static std::vector<stream::Range> keptOf(ByteView part, std::uint64_t size,
                                             const stream::Digest& digest) {
        const Folder folder;
        folder.add(".bitmend-get-8753fcfdb2eea78a6429d76c", part);
        return sinkIn(folder).begin(size, digest);
    }

private slots:
    void opensVersion1() {
        const std::vector<stream::Range> kept = keptOf(m_fixture, fixtureSize, m_digest);
        QCOMPARE(kept.size(), 1);
        QVERIFY(kept[0].begin == 0 && kept[0].end > 5000);
        QVERIFY(asText(m_fixture).starts_with("Line 0 of the fixture"));
    }

    void aPartOfAnotherFileOrWithADamagedRecordIsDropped() {
        QVERIFY(keptOf(m_fixture, fixtureSize, {}).empty());
        QVERIFY(keptOf(m_fixture, fixtureSize - 1, m_digest).empty());
        QVERIFY(keptOf(ByteView(m_fixture).first(9000), fixtureSize, m_digest).empty());
        for (const std::size_t place : {0, 20, 59, 75, 2000, 4095}) {
            Bytes damaged = m_fixture;
            damaged[fixtureSize + place] ^= 1U;
            QVERIFY(keptOf(damaged, fixtureSize, m_digest).empty());
        }
    }

    void onlyOneTransferHasAPartAtATime() {
        const Folder folder;
        StreamSink first = sinkIn(folder);
        first.begin(fixtureSize, m_digest);
        VERIFY_THROWS_WITH(sinkIn(folder).begin(fixtureSize, m_digest), "another transfer is resuming");
    }

    void aServerKeepsTheNewestPartsWithinItsLimits() {
        const Folder folder;
        const auto add = [&](const QString& name, std::size_t bytes, int hoursOld) {
            QFile file(folder.add(name, Bytes(bytes + PartRecord::storedBytes)));
            QVERIFY(file.open(QIODevice::ReadWrite));
            QVERIFY(file.setFileTime(QDateTime::currentDateTime().addSecs(-3600LL * hoursOld),
                                     QFile::FileModificationTime));
        };
        add(".bitmend-put-new", 600, 1);
        add(".bitmend-put-too-much", 600, 2);
        add(".bitmend-put-small", 100, 3);
        add(".bitmend-put-old", 1, 200);
        add("served", 5000, 200);
        sweepKeptParts(folder.path(), {.maxBytes = 1000}, std::atomic(false));
        QCOMPARE(folder.names(), (QStringList{".bitmend-put-new", ".bitmend-put-small", "served"}));
    }
};

BITMEND_TEST(KeptPartTest)

} // namespace bitmend::test

#include "kept_part_test.moc"
