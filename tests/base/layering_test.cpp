#include "tests/support/files.h"
#include "tests/support/test_registry.h"

#include <QDirIterator>
#include <QRegularExpression>

namespace bitmend::test {

class LayeringTest : public QObject {
    Q_OBJECT

    /// From the top down.
    const QStringList m_layers{"ui",          "core/session", "core/log",     "core/transport",
                               "core/files",  "core/stream",  "core/tftp",    "core/engine",
                               "core/blocks", "core/lab",     "core/channel", "core/codes",
                               "core/system", "core/base",    "core/device"};

    static QStringList includesIn(const QString& path) {
        static const QRegularExpression line("^#include .([A-Za-z0-9_/.]+)",
                                             QRegularExpression::MultilineOption);
        QStringList found;
        for (const QRegularExpressionMatch& match :
             line.globalMatch(asQString(std::string(asText(readFile(path)))))) {
            found << match.captured(1);
        }
        return found;
    }

private slots:
    void everyFolderOfTheCoreIsALayer() {
        QStringList found = QDir(BITMEND_SOURCE_DIR "/core").entryList(QDir::Dirs | QDir::NoDotAndDotDot);
        QStringList listed = m_layers.filter("core/").replaceInStrings("core/", "");
        found.sort();
        listed.sort();
        QCOMPARE(found, listed);
    }

    void includesPointOneWay_data() {
        QTest::addColumn<QString>("folder");
        QTest::addColumn<QString>("forbidden");
        QString above = "tests/|app/";
        const QStringList withoutQt{"core/stream",  "core/tftp",  "core/engine", "core/blocks",
                                    "core/channel", "core/codes", "core/base",   "core/device"};
        for (const QString& folder : m_layers) {
            QTest::newRow(qPrintable(folder))
                << folder << (withoutQt.contains(folder) ? above + "|Q|core/system/" : above);
            above += '|' + folder + '/';
        }
    }
    void includesPointOneWay() {
        QFETCH(QString, folder);
        QFETCH(QString, forbidden);
        const QRegularExpression upward("^(" + forbidden + ')');
        QDirIterator files(BITMEND_SOURCE_DIR "/" + folder, {"*.cpp", "*.c", "*.h"}, QDir::Files,
                           QDirIterator::Subdirectories);
        QVERIFY(files.hasNext());
        while (files.hasNext()) {
            const QString path = files.next();
            const QStringList wrong = includesIn(path).filter(upward);
            QVERIFY2(wrong.isEmpty(), qPrintable(path + " includes " + wrong.join(", ")));
        }
    }
};

BITMEND_TEST(LayeringTest)

} // namespace bitmend::test

#include "layering_test.moc"
