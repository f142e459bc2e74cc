#include "core/codes/hamming/hamming32.h"
#include "tests/support/test_registry.h"
#include "ui/grid/word_pager.h"

#include <QSignalSpy>

#include <atomic>

namespace bitmend::test {

/// One word, about which later packets have something to say.
class SingleWord : public WordSource {
public:
    std::uint64_t countBefore(std::uint64_t end, const WordFilter& filter) const override {
        return end > 0 && filter.clean ? 1 : 0;
    }
    std::vector<WordRow> rows(const WordFilter& /*filter*/, std::uint64_t /*skip*/,
                              std::size_t /*count*/) const override {
        return {{.word = hamming32::explain(0), .hindsight = hindsight}};
    }

    std::atomic<Hindsight> hindsight = Hindsight::None;
};

class WordPagerTest : public QObject {
    Q_OBJECT

private slots:
    void theSelectedWordLearnsOfHindsight() {
        const auto source = std::make_shared<SingleWord>();
        WordPager pager;
        const auto settled = [&] { return QTest::qWaitFor([&] { return !pager.busy(); }, 60'000); };
        pager.setSource(source, false);
        QVERIFY(settled());
        QCOMPARE(pager.page().selected.value().hindsight, Hindsight::None);

        const QSignalSpy changes(&pager, &WordPager::selectionChanged);
        source->hindsight = Hindsight::Fooled;
        pager.setLimit(2);
        QVERIFY(settled());
        QCOMPARE(pager.page().selected.value().hindsight, Hindsight::Fooled);
        QCOMPARE(changes.size(), 1);
    }
};

BITMEND_TEST(WordPagerTest)

} // namespace bitmend::test

#include "word_pager_test.moc"
