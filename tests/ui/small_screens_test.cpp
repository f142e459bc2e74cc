#include "tests/support/test_registry.h"
#include "tests/ui/window_driver.h"
#include "ui/common/labels.h"
#include "ui/compare/code_table.h"
#include "ui/grid/check_matrix.h"
#include "ui/grid/word_browser.h"
#include "ui/grid/word_grid.h"
#include "ui/lab/worksheet_view.h"
#include "ui/preview/byte_pane.h"
#include "ui/transfer/packet_view.h"

#include <QAbstractButton>
#include <QDialog>
#include <QHeaderView>
#include <QScreen>
#include <QScrollBar>

namespace bitmend::test {

class SmallScreensTest : public QObject {
    Q_OBJECT

    /// What 1920x1080 leaves at a screen scale of 200%.
    static constexpr QSize halvedScreen{960, 520};

    static bool whollyInView(const QWidget* widget) {
        for (const QWidget* above = widget->parentWidget(); above != nullptr; above = above->parentWidget()) {
            if (!above->rect().contains(QRect(widget->mapTo(above, QPoint()), widget->size()))) {
                return false;
            }
        }
        return widget->isVisible();
    }

    /// The texts of labels and buttons that lack the room for them. A Remark gives way on purpose.
    static QStringList cutTexts(const QWidget& window) {
        QStringList cut;
        for (const QLabel* label : window.findChildren<QLabel*>()) {
            const bool fits = label->wordWrap() ? label->heightForWidth(label->width()) <= label->height()
                                                : label->sizeHint().width() <= label->width();
            if (label->isVisible() && !fits && qobject_cast<const Remark*>(label) == nullptr) {
                cut << label->text();
            }
        }
        for (const QAbstractButton* button : window.findChildren<QAbstractButton*>()) {
            if (button->isVisible() &&
                (button->sizeHint().width() > button->width() ||
                 button->mapTo(&window, button->rect().topRight()).x() > window.width())) {
                cut << button->text();
            }
        }
        return cut;
    }

    static void addSizes() {
        QTest::addColumn<QSize>("size");
        QTest::addColumn<int>("zoom");
        for (const int zoom : {100, 150, 175, 200, 300}) {
            QTest::addRow("%d%%", zoom) << MainWindow::firstSize << zoom;
        }
        QTest::newRow("XGA") << QSize(1024, 768) << 300;
        QTest::newRow("WXGA") << QSize(1280, 800) << 300;
        QTest::newRow("halved screen") << halvedScreen << 100;
    }

private slots:
    void init() { forgetSettings(); }

    void noPageCutsATextOrWidensTheWindow_data() { addSizes(); }

    void noPageCutsATextOrWidensTheWindow() {
        QFETCH(QSize, size);
        QFETCH(int, zoom);
        WindowDriver user(size);
        user.window().appearance().setZoom(zoom);
        user.type("Frames at each rate", "2,000");
        user.runToEnd();
        for (const char* page : {"Transfer", "Lab", "Compare", "Server"}) {
            user.menu(page);
            QCOMPARE(user.window().size(), size);
            QCOMPARE(cutTexts(user.window()).join(" | "), "");
        }

        user.menu("Compare");
        const auto* table = user.find<CodeTable>();
        QCOMPARE(table->horizontalScrollBar()->maximum(), 0);
        QVERIFY(table->verticalHeader()->length() <= table->viewport()->height());
        for (int row = 0; row < table->rowCount(); ++row) {
            for (int column = 0; column < table->columnCount(); ++column) {
                QVERIFY(table->isColumnHidden(column) ||
                        table->fontMetrics().horizontalAdvance(table->item(row, column)->text()) <
                            table->columnWidth(column));
            }
        }
    }

    void theGridAndTheSyndromeAreInView_data() { addSizes(); }

    void theGridAndTheSyndromeAreInView() {
        QFETCH(QSize, size);
        QFETCH(int, zoom);
        WindowDriver user(size);
        user.window().appearance().setZoom(zoom);
        user.setOptions({{"linkSeed", "7"}, {"timeout", "30"}});
        user.runToEnd();
        const WordGrid* grid = user.view().words()->grid();
        QVERIFY(grid->isVisible() && user.words().rows.size() >= 5);
        QCOMPARE(grid->horizontalScrollBar()->maximum(), 0);
        QVERIFY(whollyInView(user.find<QWidget>("wordSummary")));
        VERIFY_CONTAINS(user.status("wordSummary"), user.words().selected.value().word.summary);

        if (!user.find<CheckMatrix>()->isVisible()) {
            user.press("Checks");
        }
        user.key(Qt::Key_F8, Qt::ShiftModifier);
        QVERIFY(whollyInView(user.find<CheckMatrix>()));
        VERIFY_CONTAINS(user.status("wordSummary"), user.words().selected.value().word.summary);
    }

    void aPanelThatGaveWayComesBackWhenAskedFor() {
        WindowDriver user(halvedScreen);
        user.runToEnd();
        QVERIFY(!user.view().packets()->isVisible() && !user.find<BytePane>()->isVisible());
        user.menu("Packets");
        user.menu("The file so far");
        QVERIFY(whollyInView(user.view().packets()) && whollyInView(user.find<BytePane>()));
        QVERIFY(!user.words().rows.empty());
        QCOMPARE(user.window().size(), halvedScreen);
    }

    void steppingBringsTheWholeWorkingIntoView() {
        WindowDriver user;
        user.window().appearance().setZoom(200);
        user.menu("Lab");
        user.key(Qt::Key_PageDown);
        const auto* working = user.find<WorksheetView>();
        QVERIFY(whollyInView(working) && whollyInView(user.find<QLabel>("stepSentence")));
        QCOMPARE(working->verticalScrollBar()->maximum(), 0);
    }

    void dialogsStayOnTheScreen() {
        WindowDriver user;
        user.window().appearance().setZoom(110);
        for (const char* entry : {"Options", "Encode", "Corrupt", "Marks and keys"}) {
            user.menu(entry);
            auto* dialog = user.find<QDialog>();
            QCOMPARE(dialog->size().boundedTo(dialog->screen()->size()), dialog->size());
            QCOMPARE(cutTexts(*dialog).join(" | "), "");
            dialog->reject();
        }
    }
};

BITMEND_TEST(SmallScreensTest)

} // namespace bitmend::test

#include "small_screens_test.moc"
