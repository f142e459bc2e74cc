#include "ui/window/recent_files.h"

#include "core/system/qt_bytes.h"
#include "ui/common/settings.h"

#include <QDir>

namespace bitmend {
namespace {

constexpr const char* recentFilesKey = "recent/files";

} // namespace

RecentFiles::RecentFiles(QWidget* parent) : QMenu(tr("Open &recent"), parent) {
    setObjectName("recentFiles");
    list(savedSetting(recentFilesKey).toStringList());
}

void RecentFiles::add(const QString& path) {
    list(withMostRecent(m_paths, QDir::cleanPath(QDir::current().absoluteFilePath(path))));
    saveSetting(recentFilesKey, m_paths);
}

void RecentFiles::list(const QStringList& paths) {
    m_paths = paths;
    setEnabled(!paths.isEmpty());
    for (QAction* old : actions()) {
        removeAction(old);
        old->deleteLater(); // it may be the one that is being triggered
    }
    for (const QString& path : paths) {
        addAction(qtText(printable(QDir::toNativeSeparators(path).toStdString())).replace('&', "&&"), this,
                  [this, path] { emit chosen(path); });
    }
    addSeparator();
    addAction(tr("&Forget these"), this, [this] {
        list({});
        saveSetting(recentFilesKey, m_paths);
    });
}

} // namespace bitmend
