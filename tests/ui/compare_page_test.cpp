#include "core/channel/simulation_text.h"
#include "tests/support/files.h"
#include "tests/support/test_registry.h"
#include "tests/ui/window_driver.h"
#include "ui/common/job_progress.h"
#include "ui/compare/code_table.h"
#include "ui/compare/compare_page.h"
#include "ui/compare/rate_chart.h"

#include <QLineEdit>

namespace bitmend::test {

/// A window on its Compare page, after a short first run.
class CompareUser : public WindowDriver {
public:
    CompareUser() {
        type("Frames at each rate", "2,000");
        type("Points", "4");
        menu("Compare");
    }

    const Simulation* simulation() const { return find<ComparePage>()->simulation(); }
    CodeTable& table() const { return *find<CodeTable>(); }
};

class ComparePageTest : public QObject {
    Q_OBJECT

private slots:
    void init() { forgetSettings(); }

    void theTableFollowsTheMarkedRate() {
        CompareUser user;
        QCOMPARE(user.table().item(0, 2)->text(), "23.1%");
        QCOMPARE(user.table().horizontalHeaderItem(3)->text(), "Repaired at 0.01");
        VERIFY_CONTAINS(user.table().item(0, 3)->text(), "(exact 0.234)");
        auto* chart = user.find<RateChart>();
        chart->setFocus();
        user.key(Qt::Key_Left);
        VERIFY_CONTAINS(user.table().item(0, 3)->text(), "(exact 0.031)");
        const QPointF farRight(chart->width() - 30, chart->height() / 2.0);
        QMouseEvent move(QEvent::MouseMove, farRight, farRight, Qt::NoButton, {}, {});
        QCoreApplication::sendEvent(chart, &move);
        QCOMPARE(user.table().horizontalHeaderItem(5)->text(), "Silently wrong at 0.1");
    }

    void burstsHaveNoExactCurve() {
        CompareUser user;
        user.type("Lowest bit error rate", "0,1 %");
        user.choose("Errors", "in bursts of");
        user.press("Run");
        QCOMPARE(user.simulation()->plan.fromRate, 0.001);
        QCOMPARE(user.simulation()->plan.burstBits, 8U);
        QVERIFY(!user.table().item(0, 4)->text().contains("exact"));
    }

    void codesComeAndGo() {
        CompareUser user;
        for (const char* code : {"CRC-32 (", "CRC-32C"}) {
            user.choose("Code", code);
            user.press("Add");
        }
        QCOMPARE(user.simulation()->curves.size(), 6U);
        user.press("Add");
        VERIFY_CONTAINS(user.status("compareNotice"), "already has CRC-32C");
        user.type("Frame bytes", "8");
        user.press("Add");
        VERIFY_CONTAINS(user.status("compareNotice"), "room for 6 codes");
        user.table().selectRow(0);
        user.press("Remove");
        QCOMPARE(user.simulation()->plan.codes[0]->name(), "hamming:11:left");
        while (user.table().rowCount() > 0) {
            user.press("Remove");
        }
        QVERIFY(user.simulation() == nullptr);
        user.press("Run");
        VERIFY_CONTAINS(user.status("compareNotice"), "Add a code");
    }

    void wrongNumbersAreNamedAndTheCurvesStay() {
        CompareUser user;
        const Simulation* before = user.simulation();
        user.type("Highest bit error rate", "1e-5");
        user.press("Run");
        VERIFY_CONTAINS(user.status("compareNotice"), "backwards");
        user.type("Highest bit error rate", "0.1x");
        user.press("Run");
        VERIFY_CONTAINS(user.status("compareNotice"), "Highest bit error rate: \"x\"");
        QCOMPARE(user.simulation(), before);
    }

    void aLongRunCanBeCancelled() {
        CompareUser user;
        user.type("Frames at each rate", "1,000,000,000");
        QTest::keyClick(user.find<QLineEdit>("Frames at each rate"), Qt::Key_Return);
        QVERIFY(user.find<JobProgress>()->isVisible());
        QCoreApplication::processEvents();
        user.press("Cancel");
        VERIFY_CONTAINS(user.status("compareNotice"), "Cancelled");
        QCOMPARE(user.simulation()->plan.frames, 2000U);
    }

    void theResultsExport() {
        const Folder folder;
        CompareUser user;
        user.press("Export CSV…");
        user.answerFileDialog(folder.filePath("a.csv"));
        QCOMPARE(readFile(folder.filePath("a.csv")), bytesOf(simulationCsv(*user.simulation())));
        user.press("Save figure…");
        user.answerFileDialog(folder.filePath("a.png"));
        QVERIFY(QImage(folder.filePath("a.png")).width() > 2000);
    }
};

BITMEND_TEST(ComparePageTest)

} // namespace bitmend::test

#include "compare_page_test.moc"
