#pragma once

#include <QMenu>

namespace bitmend {

/// The menu of files opened lately, remembered between runs.
class RecentFiles : public QMenu {
    Q_OBJECT

public:
    explicit RecentFiles(QWidget* parent);

    void add(const QString& path);

signals:
    void chosen(const QString& path);

private:
    void list(const QStringList& paths);

    QStringList m_paths;
};

} // namespace bitmend
