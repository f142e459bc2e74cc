#include "tests/support/files.h"
#include "tests/support/program.h"
#include "tests/support/test_registry.h"
#include "tests/ui/window_driver.h"
#include "ui/transfer/packet_view.h"

#include <QAccessible>
#include <QTabBar>
#include <QTextBrowser>

namespace bitmend::test {

class MainWindowTest : public QObject {
    Q_OBJECT

    static Run runWindowProgram(const QStringList& arguments, const Folder& home) {
        return runProgram("env",
                          QStringList{"XDG_CONFIG_HOME=" + home.path(), BITMEND_BUILD_DIR "/bin/bitmend"} +
                              arguments);
    }

private slots:
    void init() { forgetSettings(); }

    void everyControlHasANameForAScreenReader() {
        WindowDriver user;
        user.runToEnd();
        auto* tabs = user.find<QTabBar>("pages");
        QStringList nameless;
        for (int page = 0; page < tabs->count(); ++page) {
            tabs->setCurrentIndex(page);
            for (QWidget* widget : user.window().findChildren<QWidget*>()) {
                const bool reachable = widget->isVisible() && (widget->focusPolicy() & Qt::TabFocus) != 0 &&
                                       widget->focusProxy() == nullptr;
                if (reachable && widget->accessibleName().isEmpty() &&
                    QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).isEmpty()) {
                    nameless << tabs->tabText(page) + ": " + widget->metaObject()->className();
                }
            }
        }
        QCOMPARE(nameless, QStringList());
    }

    void remembersItsLayout() {
        int normalLine = 0;
        {
            WindowDriver user;
            normalLine = lineHeight(&user.window());
            user.menu("Dark");
            user.menu("Packets");
            user.key(Qt::Key_Plus, Qt::ControlModifier);
            user.window().close();
        }
        applyTheme(Scheme::Light, 100);
        WindowDriver later;
        QVERIFY(colors().window.lightness() < 128);
        QVERIFY(lineHeight(&later.window()) > normalLine);
        QVERIFY(!later.view().packets()->isVisible());
    }

    void keysActOnlyOnThePageShown() {
        WindowDriver user;
        user.menu("Server");
        user.key(Qt::Key_F5);
        QVERIFY(!user.page().running());
        VERIFY_CONTAINS(user.status("serverStatus"), "Folder:");
    }

    void helpListsMarksAndKeys() {
        WindowDriver user;
        user.key(Qt::Key_F1);
        const QString help = user.find<QWidget>("help")->findChild<QTextBrowser*>()->toPlainText();
        VERIFY_CONTAINS(help, "Shift+F8");
        VERIFY_CONTAINS(help, verdictMark(Verdict::Uncorrectable));
    }

    void savesAScreenshotAndExits() {
        const Folder folder;
        QCOMPARE(runWindowProgram({"--demo", "--theme", "dark", "--screenshot", folder.filePath("demo.png")},
                                  folder)
                     .exitCode,
                 0);
        const QImage picture(folder.filePath("demo.png"));
        QCOMPARE(picture.size(), MainWindow::firstSize);
        QVERIFY(picture.pixelColor(2, 400).lightness() < 128);
    }

    void refusesWhatItCannotDo() {
        const Folder folder;
        const Run absent = runWindowProgram(
            {folder.filePath("absent.pcapng"), "--screenshot", folder.filePath("a.png")}, folder);
        QCOMPARE(absent.exitCode, 1);
        VERIFY_CONTAINS(absent.errors, "absent.pcapng");
        QVERIFY(!QFile::exists(folder.filePath("a.png")));
        QCOMPARE(runWindowProgram({"--screenshot", folder.filePath("no/such/folder.png")}, folder).exitCode,
                 1);
        QCOMPARE(runWindowProgram({"--frobnicate"}, folder).exitCode, 2);
        QCOMPARE(runWindowProgram({"--zoom", "5000"}, folder).exitCode, 2);
    }
};

BITMEND_TEST(MainWindowTest)

} // namespace bitmend::test

#include "main_window_test.moc"
