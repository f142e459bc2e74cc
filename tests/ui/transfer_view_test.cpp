#include "core/log/queries/log_words.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"
#include "tests/ui/window_driver.h"
#include "ui/charts/repair_chart.h"
#include "ui/charts/timeline_chart.h"
#include "ui/grid/word_browser.h"
#include "ui/grid/word_grid.h"
#include "ui/preview/byte_pane.h"
#include "ui/preview/path_diagram.h"
#include "ui/transfer/packet_view.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QLabel>
#include <QSlider>
#include <QTabBar>

namespace bitmend::test {

/// Each test starts from the end of the same seeded demo.
class TransferViewTest : public QObject {
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_user;
    std::vector<WordRow> m_errors;

    const TransferLog& log() const { return *m_user->view().log(); }
    const WordRow& selected() const { return m_user->words().selected.value(); }

    void click(QWidget* widget, QPoint place) {
        QTest::mouseClick(widget, Qt::LeftButton, {}, place);
        m_user->settle();
    }

    void goToFirstWord() {
        m_user->view().words()->grid()->setFocus();
        m_user->key(Qt::Key_Home);
    }

private slots:
    void init() {
        forgetSettings();
        m_user = std::make_unique<WindowDriver>();
        m_user->setOptions({{"linkSeed", "7"}, {"timeout", "30"}});
        m_user->runToEnd();
        m_errors = LogWords(m_user->view().log()).rows(WordFilter::damaged(), 0, 1000);
        QVERIFY(m_errors.size() > 10);
    }
    void cleanup() { m_user.reset(); }

    void followsTheNewestWordUntilScrolledAway() {
        QVERIFY(m_user->words().following);
        QCOMPARE(selected().index, m_errors.back().index);
        const std::vector<WordRow>& rows = m_user->words().rows;
        QVERIFY(std::any_of(rows.begin(), rows.end(),
                            [&](const WordRow& row) { return row.index == selected().index; }));
        QVERIFY(std::adjacent_find(rows.begin(), rows.end(), [](const WordRow& above, const WordRow& below) {
                    return above.index >= below.index;
                }) == rows.end());
        QCOMPARE(m_user->words().rows.back().index, m_user->tally().words.total() - 1);
        goToFirstWord();
        QVERIFY(!m_user->words().following);
        QCOMPARE(selected().index, 0U);
        m_user->press("Follow");
        QCOMPARE(m_user->words().rows.back().index, m_user->tally().words.total() - 1);
    }

    void scrollingAnyViewStopsThemAllFollowing() {
        for (QWidget* view : QList<QWidget*>{m_user->find<BytePane>(), m_user->view().packets()}) {
            QVERIFY(m_user->view().selection().following());
            view->setFocus();
            m_user->key(Qt::Key_Home);
            QVERIFY(!m_user->view().selection().following() && !m_user->words().following);
            m_user->press("Follow");
        }
    }

    void visitsEveryErrorInBothDirections() {
        goToFirstWord();
        for (const WordRow& error : m_errors) {
            if (error.index > 0) {
                m_user->key(Qt::Key_F8);
            }
            QCOMPARE(selected().index, error.index);
            QCOMPARE(m_user->view().selection().record(), log().recordOfWord(error.index));
        }
        m_user->key(Qt::Key_F8);
        QCOMPARE(m_user->find<QLabel>("wordCount")->text(), "No further error");
        m_user->key(Qt::Key_F8, Qt::ShiftModifier);
        QCOMPARE(selected().index, m_errors[m_errors.size() - 2].index);
    }

    void theSelectedWordStaysInViewAsTheTextGrows() {
        goToFirstWord();
        m_user->view().words()->pager().select(m_user->words().rows.back().index);
        m_user->settle();
        const std::uint64_t chosen = selected().index;
        m_user->window().appearance().setZoom(200);
        m_user->settle();
        QCOMPARE(selected().index, chosen);
        QVERIFY(m_user->words().rows.front().index <= chosen && chosen <= m_user->words().rows.back().index);
    }

    void filtersByVerdict() {
        const VerdictCounts counts = m_user->tally().words;
        for (const auto& [entry, verdict, count] :
             {std::tuple("◆ Corrected", Verdict::Corrected, counts.corrected),
              std::tuple("✕ Uncorrectable", Verdict::Uncorrectable, counts.uncorrectable),
              std::tuple("✓ Clean", Verdict::Clean, counts.clean)}) {
            m_user->choose("wordFilter", entry);
            QCOMPARE(m_user->words().total, count);
            for (const WordRow& row : m_user->words().rows) {
                QCOMPARE(row.word.verdict, verdict);
            }
        }
    }

    void goesToABlock() {
        m_user->key(Qt::Key_G, Qt::ControlModifier);
        m_user->type("blockField", " 3 ");
        m_user->key(Qt::Key_Return);
        VERIFY_CONTAINS(selected().title, "of block 3");
        m_user->type("blockField", "1,000");
        m_user->key(Qt::Key_Return);
        QCOMPARE(m_user->find<QLabel>("wordCount")->text(), "No block 1,000");
    }

    void aNackLeadsToTheWordThatCausedIt_data() {
        QTest::addColumn<int>("tab");
        QTest::newRow("list") << 0;
        QTest::newRow("ladder") << 1;
    }
    void aNackLeadsToTheWordThatCausedIt() {
        QFETCH(int, tab);
        m_user->find<QTabBar>("packetLooks")->setCurrentIndex(tab);
        std::uint64_t nack = 0;
        while (log().record(nack).kind != RecordKind::Nack) {
            ++nack;
        }
        PacketView* packets = m_user->view().packets();
        Selection& selection = m_user->view().selection();
        selection.setFollowing(false);
        selection.setRecord(nack - 2);
        selection.setRecord(nack + 1);
        click(packets->viewport(), packets->rowRect(nack).center());
        QCOMPARE(selection.record(), nack);
        QCOMPARE(selected().word.verdict, Verdict::Uncorrectable);
        QCOMPARE(log().recordOfWord(selected().index), nack - 1);
        QVERIFY(!m_user->find<PathDiagram>()->path()->kept);
    }

    void aLetterLeadsToTheWordThatCarriedIt() {
        goToFirstWord();
        auto* bytes = m_user->find<BytePane>();
        QVERIFY(bytes->visibleText().startsWith("You are reading this"));
        click(bytes->viewport(), {100, 5});
        const WordPath path = m_user->find<PathDiagram>()->path().value();
        const Bytes file = readFile(":/demo/demo.txt");
        QVERIFY(path.kept && path.shares.front().offset > 4);
        for (const WordPath::Share& share : path.shares) {
            QCOMPARE(share.value, file.at(share.offset));
        }
    }

    void aBarFiltersByItsPosition() {
        const auto corrected = std::find_if(m_errors.begin(), m_errors.end(),
                                            [](const WordRow& row) { return row.word.repairedBit; });
        const std::size_t column = corrected->word.repairedBit.value();
        const GridGeometry at = m_user->view().words()->grid()->gridGeometry();
        int x = 0;
        while (at.columnAt(x) != column) {
            ++x;
        }
        click(m_user->find<RepairChart>(), {x + 2, 10});
        QCOMPARE(m_user->words().total, log().status().state.repairs.at(31 - column));
        QCOMPARE(selected().word.repairedBit, column);
    }

    void theTimelineSelectsAPacketOfThatTime() {
        auto* timeline = m_user->find<TimelineChart>();
        click(timeline, {14, timeline->height() * 2 / 3});
        const std::uint64_t early = m_user->view().selection().record().value();
        click(timeline, {timeline->width() - 14, timeline->height() * 2 / 3});
        QVERIFY(m_user->view().selection().record().value() > early);
    }

    void wordsAndPacketsCanBeCopied() {
        goToFirstWord();
        m_user->key(Qt::Key_C, Qt::ControlModifier);
        QCOMPARE(QGuiApplication::clipboard()->text(), asQString(bitText(selected().word.received)));
        PacketView* packets = m_user->view().packets();
        packets->setFocus();
        m_user->key(Qt::Key_C, Qt::ControlModifier);
        QVERIFY(QGuiApplication::clipboard()->text().startsWith("DATA 1"));
        packets->actions().at(1)->trigger();
        m_user->settle();
        QVERIFY(QGuiApplication::clipboard()->text().startsWith("00 03 00 01 "));
        QCOMPARE(QGuiApplication::clipboard()->text().split(' ').size(), 516);
    }

    void replaysPacketByPacket() {
        const Tally whole = m_user->tally();
        for (std::uint64_t records = 1; records <= 8; ++records) {
            m_user->press("Step");
            QCOMPARE(m_user->tally(), log().tallyBefore(records));
            QCOMPARE(m_user->words().total, m_user->tally().words.total());
            PositionCounts soFar{};
            for (const WordRow& error : m_errors) {
                if (error.word.repairedBit && error.index < m_user->words().total) {
                    ++soFar.at(31 - *error.word.repairedBit);
                }
            }
            QVERIFY(m_user->find<RepairChart>()->counts() == soFar);
        }
        m_user->find<QSlider>("scrubber")->setValue(12);
        m_user->settle();
        QCOMPARE(m_user->tally(), log().tallyBefore(12));
        m_user->press("Resume");
        m_user->waitUntil([&] { return m_user->view().shownRecords() == log().recordCount(); });
        QCOMPARE(m_user->tally(), whole);
        QVERIFY(m_user->find<RepairChart>()->counts() == log().status().state.repairs);
    }
};

BITMEND_TEST(TransferViewTest)

} // namespace bitmend::test

#include "transfer_view_test.moc"
