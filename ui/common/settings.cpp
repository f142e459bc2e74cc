#include "ui/common/settings.h"

#include <QCoreApplication>
#include <QPointer>
#include <QSettings>
#include <QThreadPool>

namespace bitmend {
namespace {

constexpr qsizetype maxRecentEntries = 10;

/// It belongs to the application, which thus waits for the last write before it goes.
QThreadPool& settingsWriter() {
    static QPointer<QThreadPool> writer;
    if (!writer) {
        writer = new QThreadPool(QCoreApplication::instance());
        writer->setMaxThreadCount(1);
        qAddPostRoutine([] { writer->waitForDone(); });
    }
    return *writer;
}

} // namespace

QVariant savedSetting(const QString& key, const QVariant& fallback) {
    settingsWriter().waitForDone();
    return QSettings().value(key, fallback);
}

void saveSetting(const QString& key, const QVariant& value) {
    settingsWriter().start([key, value] { QSettings().setValue(key, value); });
}

QStringList withMostRecent(QStringList recent, const QString& entry) {
    recent.removeAll(entry);
    recent.prepend(entry);
    return recent.mid(0, maxRecentEntries);
}

} // namespace bitmend
