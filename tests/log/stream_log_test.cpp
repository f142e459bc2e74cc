#include "core/codes/repairs.h"
#include "core/log/queries/file_map.h"
#include "core/log/queries/file_recovery.h"
#include "core/log/queries/log_words.h"
#include "core/log/queries/record_links.h"
#include "core/log/queries/word_path.h"
#include "core/log/report/exports.h"
#include "core/log/report/progress_text.h"
#include "tests/log/capture_builder.h"
#include "tests/log/scripted_log.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>

#include <random>

namespace bitmend::test {

/// What a log makes of a stream's packets.
class StreamLogTest : public QObject {
    Q_OBJECT

    const Bytes m_file = randomBytes(3000, 7);

    static ScriptedLog opened(std::size_t size, std::vector<stream::Range> kept = {}) {
        ScriptedLog script(scriptedDownload, Side::Client);
        script.add(Side::Server, stream::Accept{.terms = {.token = 9, .size = size}});
        script.add(Side::Client,
                   stream::Open{.resume = !kept.empty(), .terms = {.token = 9, .kept = std::move(kept)}});
        return script;
    }

    /// Packet n holds the nth thousand bytes, unless `offset` says otherwise. `flips` are bits of the words.
    Bytes packet(std::uint64_t sequence, std::string_view code, const std::vector<std::size_t>& flips = {},
                 std::optional<std::uint64_t> offset = {}) const {
        const stream::Data data =
            streamDataOf(m_file, sequence, offset.value_or((sequence - 1) * 1000), 1000);
        Bytes datagram = stream::serialize({ScriptedLog::transferId, data}, wireCodeNamed(code));
        for (const std::size_t bit : flips) {
            datagram.at(stream::tagBytes + bit / 8) ^= 1U << (bit % 8);
        }
        return datagram;
    }

    /// One packet in each kind of code, with one flip in word 11 of the second and three in word 2 of the
    /// third.
    ScriptedLog inThreeCodes() const {
        ScriptedLog script = opened(m_file.size());
        script.add(Side::Server, packet(1, "crc"));
        script.add(Side::Server, packet(2, "hamming32", {10 * 32UL + 5}));
        script.add(Side::Server,
                   packet(3, "rs:255:223", {(255 + 3) * 8UL, (255 + 3) * 8UL + 1, (255 + 200) * 8UL}));
        return script;
    }

    static std::string fates(const ScriptedLog& script, std::size_t cells, std::uint64_t records = 1000) {
        Progress progress;
        std::string letters;
        for (const MapCell& cell : mapOfFile(*script.log(), cells, records, progress)) {
            letters += std::string_view("kcprum").at(static_cast<std::size_t>(cell.fate));
        }
        return letters;
    }

private slots:
    void anyScheduleGivesTheFileOrSaysThatItCannot() {
        const std::array codes{"crc", "hamming32", "secded:64", "rs:255:239", "secded:8"};
        int whole = 0;
        for (unsigned seed = 0; seed < 60; ++seed) {
            std::mt19937 random(seed);
            const Bytes file = randomBytes(random() % 2000, seed);
            ScriptedLog script = opened(file.size());
            std::vector<bool> held(file.size() + 1);
            for (std::uint64_t sequence = 1; sequence <= 20; ++sequence) {
                const std::size_t offset = sequence % 4 == 0 ? 0 : random() % (file.size() + 1);
                const stream::Data data = streamDataOf(file, sequence, offset, 1 + random() % 900);
                Bytes datagram = stream::serialize({ScriptedLog::transferId, data},
                                                   wireCodeNamed(codes.at(random() % codes.size())));
                if (random() % 5 == 0) {
                    datagram.resize(datagram.size() / 2);
                } else {
                    std::fill_n(held.begin() + static_cast<std::ptrdiff_t>(offset), data.range().size(),
                                true);
                }
                script.add(Side::Server, datagram);
            }
            const auto firstMissing =
                static_cast<std::size_t>(std::find(held.begin(), held.end(), false) - held.begin());
            const Outcome outcome = outcomeOf(*script.log());
            QCOMPARE(outcome.ok(), firstMissing == held.size());
            QCOMPARE(outcome.sha256, outcome.ok() ? sha256Hex(file) : "");
            QCOMPARE(script.status().state.tally.bytes, std::count(held.begin(), held.end() - 1, true));
            QVERIFY(std::ranges::equal(previewBytes(*script.log(), 0, 5000, 1000),
                                       ByteView(file).first(std::min(firstMissing, file.size()))));
            whole += outcome.ok() ? 1 : 0;
        }
        QVERIFY2(whole >= 5 && whole <= 55, "the schedules must end in both ways");
    }

    void eachPacketsWordsAreInTheCodeThatItCameIn() {
        const ScriptedLog script = inThreeCodes();
        const LogWords words(script.log());
        const std::vector<WordRow> damaged = words.rows(WordFilter::damaged(), 0, 10);
        QCOMPARE(damaged.size(), 2);
        QCOMPARE(damaged[0].codeName, "hamming32");
        QCOMPARE(damaged[0].title, "Word 11 of packet 2");
        QCOMPARE(damaged[0].index, 10);
        QCOMPARE(repairLabels(damaged[0].word), "6");
        QCOMPARE(damaged[1].codeName, "rs:255:223");
        QCOMPARE(damaged[1].label, "3:2");
        QCOMPARE(repairedSymbols(damaged[1].word), (std::vector<std::size_t>{3, 200}));
        QCOMPARE(pathOfWord(*script.log(), damaged[1].index)->repairedBytes,
                 (std::vector<std::size_t>{3, 200}));

        const TransferStatus status = script.status();
        QCOMPARE(words.rows({}, 0, 1000).size(), status.state.tally.words.total());
        QCOMPARE(status.state.repairs.at(5), 1);
        QCOMPARE(words.rows({.repairedBit = 26}, 0, 10).size(), 1);
        QCOMPARE(*status.state.link.bitErrorRate,
                 4.0 / 8 / static_cast<double>(status.state.link.dataWireBytes - 3 * 28UL));
    }

    void aByteAndItsWordLeadToEachOther() {
        const ScriptedLog script = inThreeCodes();
        QVERIFY(!wordOfFileByte(*script.log(), 999));
        QCOMPARE(script.log()->recordOfByte(999), 2);
        for (const std::uint64_t offset : {1000, 1001, 1500, 1999, 2000, 2213, 2214, 2215, 2999}) {
            const WordPath path =
                pathOfWord(*script.log(), wordOfFileByte(*script.log(), offset).value()).value();
            QVERIFY(path.fileBytes().first <= offset && offset < path.fileBytes().second);
            for (const WordPath::Share& share : path.shares) {
                QVERIFY(share.role != WordPath::Role::File || share.value == m_file.at(share.offset));
            }
        }
        const WordPath first = pathOfWord(*script.log(), 0).value();
        QCOMPARE(first.shares.front().role, WordPath::Role::Field);
        QCOMPARE(first.fileBytes().first, first.fileBytes().second);
        const WordPath last =
            pathOfWord(*script.log(), script.status().state.tally.words.total() - 1).value();
        QCOMPARE(last.shares.back().role, WordPath::Role::Check);
    }

    void aResendShowsWhichWordFooledTheDecoder() {
        ScriptedLog script = opened(m_file.size());
        script.add(Side::Server,
                   packet(1, "hamming32", {20 * 32UL + 2, 20 * 32UL + 4, 20 * 32UL + 8, 30 * 32UL}));
        const LogWords words(script.log());
        VERIFY_CONTAINS(words.rows(WordFilter::damaged(), 0, 1).at(0).word.summary, "The CRC failed");
        QCOMPARE(script.status().state.tally.caught, 1);

        script.add(Side::Server, packet(2, "rs:255:223", {}, 0));
        const std::vector<WordRow> rows = words.rows(WordFilter::damaged(), 0, 10);
        QCOMPARE(rows.at(0).hindsight, Hindsight::Fooled);
        VERIFY_CONTAINS(rows[0].word.summary, "3 bits flipped");
        QCOMPARE(rows.at(1).hindsight, Hindsight::None);
    }

    void flipsInCheckBitsAloneRuinNothing() {
        ScriptedLog script = opened(m_file.size());
        const PacketRecord record =
            script.log()->record(script.add(Side::Server, packet(1, "hamming32", {9 * 32UL, 9 * 32UL + 1})));
        QVERIFY(record.accepted && record.uncorrectable == 1 && !record.ruined());
        QCOMPARE(LogWords(script.log()).rows(WordFilter::damaged(), 0, 1).at(0).hindsight,
                 Hindsight::Rescued);
    }

    void theMapFollowsAReplay() {
        ScriptedLog script = opened(m_file.size());
        const std::uint64_t repaired = script.add(Side::Server, packet(1, "hamming32", {700}));
        script.add(Side::Server, packet(3, "crc"));
        const std::uint64_t report =
            script.add(Side::Client, stream::Report{.latest = 3, .have = 1000, .runs = {1, 1, 1}});
        const std::uint64_t resend = script.add(Side::Server, packet(4, "crc", {}, 1000));
        QCOMPARE(fates(script, 6, 0), "mmmmmm");
        QCOMPARE(fates(script, 6, resend), "ppmmcc");
        QCOMPARE(fates(script, 6), "pprrcc");
        QCOMPARE(fates(script, 2), "rr");
        Progress progress;
        const std::vector<MapCell> cells = mapOfFile(*script.log(), 3, 1000, progress);
        QCOMPARE(cells.at(0).record, repaired);
        QCOMPARE(cells.at(1).record, resend);
        QCOMPARE(script.log()->description(report), "REPORT 3: 2,000 bytes so far, and packets are missing");
        QCOMPARE(dataRecordBehind(*script.log(), report), report - 1);
    }

    void aSenderCountsOnlyWhatIsConfirmed() {
        ScriptedLog script(scriptedPush, Side::Client);
        script.add(Side::Client, stream::Open{.push = true, .terms = {.size = m_file.size()}});
        script.add(Side::Server, stream::Accept{});
        for (const std::uint64_t sequence : {1, 2, 3}) {
            script.add(Side::Client, packet(sequence, "crc"));
        }
        const auto done = [&] {
            return progressOf(script.status(), script.status().state.tally, 1).fraction;
        };
        QCOMPARE(done(), 0.0);
        QCOMPARE(fates(script, 3), "uuu");
        script.add(Side::Server, stream::Report{.latest = 2, .runs = {1, 1}});
        script.add(Side::Client, packet(4, "crc", {}, 0));
        QCOMPARE(done(), 1.0 / 3);
        QCOMPARE(fates(script, 3), "ucu");
        QCOMPARE(script.status().state.link.loss, 0.5);
        script.add(Side::Server, stream::Close{});
        QCOMPARE(done(), 1.0);
        QCOMPARE(fates(script, 3), "rcc");
    }

    void aResumedRunHoldsOnlyTheRest() {
        ScriptedLog script = opened(m_file.size(), {{0, 1000}, {2000, 2500}});
        script.add(Side::Server, packet(1, "crc", {}, 1000));
        QCOMPARE(progressOf(script.status(), script.status().state.tally, 1).fraction, 2500.0 / 3000);
        QCOMPARE(fates(script, 6), "kkcckm");
        script.add(Side::Server, packet(2, "crc", {}, 2500));
        QCOMPARE(toJson(TransferReport{script.status()})["resumed_bytes"].toInt(), 1500);
        VERIFY_CONTAINS(outcomeOf(*script.log()).error.text, "hold only 1,500 of the file's 3,000 bytes");
    }

    void aChangedFileStartsAgain() {
        ScriptedLog script = opened(5000);
        script.add(Side::Server, streamDataOf(randomBytes(5000, 1), 1, 0, 2000));
        script.add(Side::Server, stream::Accept{.terms = {.token = 10, .size = m_file.size()}});
        script.add(Side::Server, packet(2, "crc", {}, 0));
        QCOMPARE(fates(script, 3), "cmm");
        QCOMPARE(progressOf(script.status(), script.status().state.tally, 1).fraction, 1.0 / 3);
        script.add(Side::Server, packet(3, "crc", {}, 1000));
        script.add(Side::Server, packet(4, "crc", {}, 2000));
        QCOMPARE(outcomeOf(*script.log()).sha256, sha256Hex(m_file));
    }

    void noWrongFileIsSaved() {
        const Folder folder;
        Progress progress;
        const auto failureOf = [&](const ScriptedLog& script) {
            try {
                return recoverFile(*script.log(), folder.filePath("out"), Overwrite::Allow, progress).sha256;
            } catch (const Error& failure) {
                return std::string(failure.what());
            }
        };
        ScriptedLog mixed = opened(m_file.size());
        mixed.add(Side::Server, streamDataOf(randomBytes(3000, 8), 1, 0, 2000));
        mixed.add(Side::Server, packet(3, "crc"));
        VERIFY_CONTAINS(failureOf(mixed), "not the expected " + sha256Hex(m_file));

        ScriptedLog changed = inThreeCodes();
        changed.stored().at(changed.log()->record(2).offset + 100) ^= 1U;
        VERIFY_CONTAINS(failureOf(changed), "packet 1 has changed on the disk");
        QCOMPARE(folder.names(), QStringList());
    }

    void theServersFirstAnswerSettlesTheDialect() {
        ScriptedLog old(scriptedDownload, Side::Client);
        old.add(Side::Server, serialize(DataPacket{1, Bytes(4)}));
        QCOMPARE(old.status().info.kind, classicDownload);
        ScriptedLog current(classicDownload, Side::Client);
        current.add(Side::Server, stream::Accept{});
        QCOMPARE(current.status().info.kind, scriptedDownload);
        for (const Bytes& foreign :
             {serialize(DataPacket{1, Bytes(4)}), stream::serialize({1, stream::Close{}}, {})}) {
            QCOMPARE(current.log()->record(current.add(Side::Server, foreign)).kind, RecordKind::Stray);
        }
    }

    void theExportsNameEachCode() {
        const Folder folder;
        Progress progress;
        const ScriptedLog script = inThreeCodes();
        const QJsonObject json = toJson(reportOf(*script.log(), progress));
        QCOMPARE(json["codes"].toArray(), (QJsonArray{"crc", "hamming32", "rs:255:223"}));
        QCOMPARE(json["wire_bytes"].toInteger(), script.wireBytes());
        QVERIFY(json["ok"].toBool() && json["stream"].toBool());

        exportCsv({script.log()}, folder.filePath("csv"), progress);
        const std::string csv(asText(readFile(folder.filePath("csv"))));
        QCOMPARE(std::ranges::count(csv, '\n'), 1 + json["codewords"].toInteger());
        VERIFY_CONTAINS(csv, ",data,code\r\n");
        VERIFY_CONTAINS(csv, R"(,corrected,"3, 200",0x)");
        VERIFY_CONTAINS(csv, R"(,"rs:255:223")");

        exportHtml({script.log()}, folder.filePath("html"), progress);
        const QByteArray html =
            QByteArray::fromStdString(std::string(asText(readFile(folder.filePath("html")))));
        QCOMPARE(html.count(R"(class="hit")"), 3);
        QVERIFY(html.contains("CRC alone in 1 packet") && html.contains("Map of the file"));
    }
};

BITMEND_TEST(StreamLogTest)

} // namespace bitmend::test

#include "stream_log_test.moc"
