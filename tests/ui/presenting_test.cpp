#include "tests/support/test_registry.h"
#include "tests/ui/window_driver.h"
#include "ui/transfer/packet_view.h"

#include <QComboBox>
#include <QRegularExpression>
#include <QSplitter>
#include <QTextBrowser>

namespace bitmend::test {

/// The window on a projector, and worked by the keyboard alone.
class PresentingTest : public QObject {
    Q_OBJECT

    /// The widgets that Tab, or Shift+Tab, visits until it is back at the start.
    static QList<QWidget*> focusRound(WindowDriver& user, Qt::Key key) {
        QList<QWidget*> visited;
        while (!visited.contains(user.window().focusWidget())) {
            visited << user.window().focusWidget();
            QTest::keyClick(visited.last(), key);
        }
        return visited;
    }

    static QStringList namesOf(const QList<QWidget*>& widgets) {
        QStringList names;
        for (const QWidget* widget : widgets) {
            names << widget->metaObject()->className() + (' ' + widget->accessibleName());
        }
        return names;
    }

private slots:
    void init() { forgetSettings(); }

    void eachStepNamesItsPacket() {
        WindowDriver user;
        user.setOptions({{"linkSeed", "1"}});
        const QStringList sentences{"Packet 1: the client sends RRQ \"demo.txt\"",
                                    "Packet 2: the server sends OACK", "Packet 3: the client sends ACK 0",
                                    "Packet 4: the server sends DATA 1, with 128 words"};
        for (const QString& sentence : sentences) {
            user.key(Qt::Key_PageDown);
            user.waitUntil([&] { return user.status().startsWith(sentence); });
        }
        user.press("Cancel");
        user.waitUntil([&] { return !user.page().running(); });
        user.key(Qt::Key_PageDown); // the grid's own key again
        VERIFY_CONTAINS(user.status().toLower(), "cancelled");

        user.press("Step");
        user.key(Qt::Key_PageDown);
        VERIFY_CONTAINS(user.status(), sentences[1]);
        user.press("Cancel");
        VERIFY_CONTAINS(user.status().toLower(), "cancelled");
    }

    void fullScreenPutsTheFormAway() {
        WindowDriver user;
        user.runToEnd();
        user.key(Qt::Key_F11);
        QVERIFY(!user.find<QComboBox>("server")->isVisible());
        user.key(Qt::Key_PageDown);
        QCOMPARE(user.view().shownRecords(), 1U);
        user.key(Qt::Key_F11);
        QVERIFY(user.find<QComboBox>("server")->isVisible());
    }

    void resetLayoutBringsBackTheFirstOne() {
        QSize first;
        {
            WindowDriver user;
            user.settle();
            first = user.view().packets()->size();
            user.find<QSplitter>("splitters/upper")->setSizes({500, 800});
            user.menu("The file so far");
            user.window().close();
        }
        WindowDriver later;
        QVERIFY(later.view().packets()->size() != first);
        later.menu("Reset layout");
        QCOMPARE(later.view().packets()->size(), first);
    }

    void tabReachesEveryControlInTheSameOrderBothWays_data() {
        QTest::addColumn<QString>("page");
        QTest::newRow("Transfer") << "Transfer";
        QTest::newRow("Server") << "Server";
    }
    void tabReachesEveryControlInTheSameOrderBothWays() {
        QFETCH(QString, page);
        WindowDriver user;
        user.runToEnd();
        user.menu(page);
        user.key(Qt::Key_Tab);
        const QList<QWidget*> forward = focusRound(user, Qt::Key_Tab);
        QList<QWidget*> backward = focusRound(user, Qt::Key_Backtab);
        std::reverse(backward.begin() + 1, backward.end());
        QCOMPARE(namesOf(backward), namesOf(forward));
        for (QWidget* widget : user.window().findChildren<QWidget*>()) {
            const bool control = widget->isVisible() && widget->isEnabled() &&
                                 widget->focusProxy() == nullptr &&
                                 (widget->focusPolicy() & Qt::TabFocus) != 0;
            QVERIFY2(!control || forward.contains(widget), qPrintable(namesOf({widget}).first()));
        }
    }

    void tabGoesFromTheFormDownThePage() {
        WindowDriver user;
        user.runToEnd();
        user.find<QComboBox>("direction")->setFocus();
        const QString order = namesOf(focusRound(user, Qt::Key_Tab)).join(' ');
        QVERIFY2(order.contains(
                     QRegularExpression("Server.*File.*Protocol.*Link.*Options.*Start.*Speed.*Save file.*"
                                        "Packets.*Go to block.*Codewords.*The file so far")),
                 qPrintable(order));
    }

    void helpOpensTheManualAndFollowsItsLinks() {
        WindowDriver user;
        user.menu("Manual");
        auto* page = user.find<QWidget>("manual")->findChild<QTextBrowser*>();
        QVERIFY(page->toPlainText().startsWith("The Bitmend manual"));
        emit page->anchorClicked(QUrl("server.md#the-link-emulator"));
        VERIFY_CONTAINS(page->toPlainText(), "--allow-upload");
        QVERIFY(page->cursorForPosition({}).position() > 0);
    }
};

BITMEND_TEST(PresentingTest)

} // namespace bitmend::test

#include "presenting_test.moc"
