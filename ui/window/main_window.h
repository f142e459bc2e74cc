#pragma once

#include "ui/window/appearance.h"

#include <QMainWindow>

class QStackedWidget;
class QTabBar;

namespace bitmend {

class LabPage;
class RecentFiles;
class ServerPage;
class TransferPage;

/// The pages, the menus, and the ways in for a file.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    static constexpr QSize firstSize{1366, 768};

    MainWindow();

    /// Opens a log, a capture or a Lab set-up.
    void open(const QString& path);
    /// By its name in any case. Returns false if there is no such page.
    bool showPage(const QString& name);

    TransferPage* transferPage() const { return m_transfer; }
    Appearance& appearance() { return m_appearance; }

signals:
    void openFailed(const QString& cause);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    /// A page with its share of the menus, which is there only while the page is shown.
    /// In a list of actions, null stands for a separator.
    struct Page {
        QString name;
        QWidget* widget;
        QList<QAction*> fileActions;
        QString menuTitle;
        QList<QAction*> menuActions;
        QList<QAction*> viewActions;
    };

    void addPages();
    void addLabPages();
    void addPage(const Page& page);
    void buildMenus();
    void fillMenus();
    void showPage(QWidget* page);
    void showKeys();

    Appearance m_appearance;
    std::vector<Page> m_pages;
    QTabBar* m_tabs;
    QStackedWidget* m_stack;
    TransferPage* m_transfer;
    LabPage* m_lab;
    ServerPage* m_server;
    RecentFiles* m_recent;
    QAction* m_open;
    QAction* m_quit;
    QAction* m_fullScreen;
    QList<QAction*> m_pageActions;
    QList<QAction*> m_toolActions; ///< in the File menu on every page
    QMenu* m_fileMenu;
    QMenu* m_pageMenu;
    QMenu* m_viewMenu;
    bool m_closeAgreed = false;
};

} // namespace bitmend
