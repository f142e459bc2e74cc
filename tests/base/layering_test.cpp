#include "tests/support/files.h"
#include "tests/support/test_registry.h"

#include <QDirIterator>
#include <QRegularExpression>

namespace bitmend::test {

class LayeringTest : public QObject {
    Q_OBJECT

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
    void includesPointOneWay_data() {
        QTest::addColumn<QString>("folder");
        QTest::addColumn<QString>("forbidden");
        QString above = "tests/|app/";
        for (const QString folder : {"ui", "core/net", "core/log", "core/files", "core/tftp", "core/system",
                                     "core/channel", "core/codes", "core/base"}) {
            const bool withoutQt =
                QStringList{"core/tftp", "core/channel", "core/codes", "core/base"}.contains(folder);
            QTest::newRow(qPrintable(folder)) << folder << (withoutQt ? above + "|Q|core/system/" : above);
            above += '|' + folder + '/';
        }
    }
    void includesPointOneWay() {
        QFETCH(QString, folder);
        QFETCH(QString, forbidden);
        const QRegularExpression upward("^(" + forbidden + ')');
        QDirIterator files(BITMEND_SOURCE_DIR "/" + folder, {"*.cpp", "*.h"}, QDir::Files,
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
