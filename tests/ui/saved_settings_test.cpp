#include "tests/support/test_registry.h"
#include "tests/ui/window_driver.h"
#include "ui/charts/repair_chart.h"
#include "ui/common/settings.h"
#include "ui/common/theme.h"
#include "ui/server/server_form.h"
#include "ui/transfer/packet_view.h"

#include <QComboBox>
#include <QMenu>
#include <QSettings>
#include <QSlider>

namespace bitmend::test {

class SavedSettingsTest : public QObject {
    Q_OBJECT

    static QMap<QString, QVariant> contentsOf(const QSettings& settings) {
        QMap<QString, QVariant> contents;
        for (const QString& key : settings.allKeys()) {
            contents[key] = settings.value(key);
        }
        return contents;
    }

    /// Makes the fixture the user's settings, and returns what it holds.
    static QMap<QString, QVariant> install(const QString& fixture) {
        QMap<QString, QVariant> contents =
            contentsOf(QSettings(BITMEND_SOURCE_DIR "/tests/fixtures/" + fixture, QSettings::IniFormat));
        for (auto entry = contents.begin(); entry != contents.end(); ++entry) {
            QSettings().setValue(entry.key(), entry.value());
        }
        return contents;
    }

private slots:
    void init() { forgetSettings(); }

    // The first release wrote this file.
    void theFirstReleasesSettingsOpenWhole() {
        int usualLine = 0;
        int usualListWidth = 0;
        {
            const WindowDriver fresh;
            usualLine = lineHeight(&fresh.view());
            usualListWidth = fresh.view().packets()->width();
        }
        const QMap<QString, QVariant> released = install("settings-v1.conf");
        WindowDriver user;
        QVERIFY(colors().window.lightness() < 128);
        QVERIFY(lineHeight(&user.window()) < usualLine);
        QVERIFY(user.view().packets()->width() > usualListWidth + 50);
        QVERIFY(!user.find<RepairChart>()->isVisible());
        QCOMPARE(user.find<QMenu>("recentFiles")->actions().first()->text(), "/tmp/tftp/boot.pcapng");
        QCOMPARE(user.find<QSlider>("speed")->value(), 3);
        user.choose("server", "127.0.0.1:6973");
        QCOMPARE(user.find<QComboBox>("file")->currentText(), "fw.bin");
        QCOMPARE(user.find<QSlider>("speed")->value(), 8);

        const ServerChoices server = user.find<ServerForm>()->read();
        QCOMPARE(server.folder, "/tmp/tftp");
        QCOMPARE(server.listen, "127.0.0.1:6973");
        QCOMPARE(server.allowList, "127.0.0.0/8");
        QVERIFY(server.isPlain() && server.singlePort && !server.takesUploads);

        user.window().close();
        for (auto entry = released.begin(); entry != released.end(); ++entry) {
            if (entry.value().typeId() != QMetaType::QByteArray) { // sizes in pixels follow the screen
                QCOMPARE(savedSetting(entry.key()).toString(), entry.value().toString());
            }
        }
    }
};

BITMEND_TEST(SavedSettingsTest)

} // namespace bitmend::test

#include "saved_settings_test.moc"
