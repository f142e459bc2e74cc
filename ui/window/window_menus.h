#pragma once

#include <QObject>

class QAction;
class QMainWindow;
class QMenu;

namespace bitmend {

class Appearance;
class RecentFiles;

/// A page's share of the menus, which is there only while the page is shown.
/// In a list of actions, null stands for a separator.
struct PageMenus {
    QString name;
    QList<QAction*> fileActions;
    QString menuTitle;
    QList<QAction*> menuActions;
    QList<QAction*> viewActions;
};

/// The window's menu bar: File, the page's own menu, View, Tools and Help.
class WindowMenus : public QObject {
    Q_OBJECT

public:
    /// `toolActions` make the Tools menu.
    WindowMenus(QMainWindow* window, const Appearance& appearance, QList<QAction*> toolActions);

    void addPage(const PageMenus& page);
    /// Pages count from 0, in the order of addPage().
    void fillFor(int page);
    RecentFiles* recentFiles() const { return m_recent; }

signals:
    void pageChosen(int page);
    void fileChosen(const QString& path);

private:
    void askFile();
    void showKeys() const;

    QMainWindow* m_window;
    QList<PageMenus> m_pages;
    QList<QAction*> m_pageActions;
    QList<QAction*> m_toolActions;
    QList<QAction*> m_appearanceActions;
    RecentFiles* m_recent;
    QAction* m_open;
    QAction* m_quit;
    QAction* m_fullScreen;
    QMenu* m_fileMenu;
    QMenu* m_pageMenu;
    QMenu* m_viewMenu;
};

} // namespace bitmend
