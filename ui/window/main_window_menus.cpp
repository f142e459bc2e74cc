#include "ui/common/actions.h"
#include "ui/common/file_dialogs.h"
#include "ui/window/help_dialog.h"
#include "ui/window/main_window.h"
#include "ui/window/recent_files.h"

#include <QMenuBar>
#include <QMessageBox>
#include <QStackedWidget>
#include <QTabBar>

// The window's menus. The pages are in main_window.cpp.
namespace bitmend {
namespace {

void fillMenu(QMenu* menu, std::initializer_list<QList<QAction*>> groups) {
    menu->clear();
    for (const QList<QAction*>& group : groups) {
        menu->addSeparator(); // a menu hides those that are first, last or doubled
        for (QAction* action : group) {
            action != nullptr ? menu->addAction(action) : static_cast<void>(menu->addSeparator());
        }
    }
}

void showAbout(QWidget* parent) {
    auto* box = new QMessageBox(parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setWindowTitle(MainWindow::tr("About"));
    box->setIconPixmap(parent->windowIcon().pixmap(64));
    box->setText(
        MainWindow::tr(
            "Bitmend %1\n\nInspect and transfer error-corrected data.\nMIT licence. Built with Qt %2.")
            .arg(BITMEND_VERSION, qVersion()));
    box->open();
}

} // namespace

void MainWindow::buildMenus() {
    menuBar()->setNativeMenuBar(false); // it holds the pages' tabs
    menuBar()->setCornerWidget(m_tabs);
    connect(m_tabs, &QTabBar::currentChanged, this, &MainWindow::fillMenus);
    connect(m_open, &QAction::triggered, this, [this] {
        askFileToOpen(this, tr("Open"),
                      tr("Logs, captures and Lab set-ups (*.pcapng *.pcap *.cap *.gz *.json)"),
                      [this](const QString& path) { open(path); });
    });
    connect(m_recent, &RecentFiles::chosen, this, &MainWindow::open);
    connect(m_quit, &QAction::triggered, this, &QWidget::close);
    connect(m_fullScreen, &QAction::triggered, this,
            [this] { setWindowState(windowState() ^ Qt::WindowFullScreen); });

    QMenu* help = menuBar()->addMenu(tr("&Help"));
    help->addAction(tr("&Marks and keys"), Qt::Key_F1, this, &MainWindow::showKeys);
    help->addAction(tr("&About Bitmend"), this, [this] { showAbout(this); });
    fillMenus();
}

void MainWindow::fillMenus() {
    const Page& page = m_pages.at(m_tabs->currentIndex());
    m_stack->setCurrentWidget(page.widget);
    fillMenu(m_fileMenu, {{m_open, m_recent->menuAction()}, page.fileActions, m_toolActions, {m_quit}});
    fillMenu(m_pageMenu, {page.menuActions});
    m_pageMenu->setTitle(page.menuTitle);
    m_pageMenu->menuAction()->setVisible(!page.menuActions.isEmpty());
    fillMenu(m_viewMenu, {m_pageActions, page.viewActions, m_appearance.menuActions(), {m_fullScreen}});
}

void MainWindow::showKeys() {
    QList<ShortcutGroup> groups{{tr("Everywhere"), QList{m_open, m_quit, m_fullScreen} + m_pageActions +
                                                       m_toolActions + m_appearance.menuActions()}};
    for (const Page& page : m_pages) {
        groups.append({tr("%1 page").arg(page.name), page.menuActions + page.fileActions});
    }
    showHelp(this, groups);
}

} // namespace bitmend
