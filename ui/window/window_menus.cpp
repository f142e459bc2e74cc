#include "ui/window/window_menus.h"

#include "ui/common/actions.h"
#include "ui/common/file_dialogs.h"
#include "ui/window/appearance.h"
#include "ui/window/help_dialog.h"
#include "ui/window/manual_window.h"
#include "ui/window/recent_files.h"

#include <QMainWindow>
#include <QMenuBar>
#include <QMessageBox>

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
    box->setWindowTitle(WindowMenus::tr("About"));
    box->setIconPixmap(parent->windowIcon().pixmap(64));
    box->setText(
        WindowMenus::tr(
            "Bitmend %1\n\nInspect and transfer error-corrected data.\nMIT licence. Built with Qt %2.")
            .arg(BITMEND_VERSION, qVersion()));
    box->open();
}

} // namespace

WindowMenus::WindowMenus(QMainWindow* window, const Appearance& appearance, QList<QAction*> toolActions)
    : QObject(window), m_window(window), m_toolActions(std::move(toolActions)),
      m_appearanceActions(appearance.menuActions()), m_recent(new RecentFiles(window)),
      m_open(newAction(this, tr("&Open…"), QKeySequence::Open, [this] { askFile(); })),
      m_quit(newAction(this, tr("&Quit"), Qt::CTRL | Qt::Key_Q, [window] { window->close(); })),
      m_fullScreen(newAction(this, tr("F&ull screen"), Qt::Key_F11)),
      m_fileMenu(window->menuBar()->addMenu(tr("&File"))), m_pageMenu(window->menuBar()->addMenu(QString())),
      m_viewMenu(window->menuBar()->addMenu(tr("&View"))) {
    connect(m_recent, &RecentFiles::chosen, this, &WindowMenus::fileChosen);
    connect(m_fullScreen, &QAction::triggered, this,
            [window] { window->setWindowState(window->windowState() ^ Qt::WindowFullScreen); });
    window->menuBar()->addMenu(tr("T&ools"))->addActions(m_toolActions);
    QMenu* help = window->menuBar()->addMenu(tr("&Help"));
    help->addAction(tr("&Marks and keys"), Qt::Key_F1, this, &WindowMenus::showKeys);
    help->addAction(tr("Ma&nual"), this, [window] { showManual(window); });
    help->addAction(tr("&About Bitmend"), this, [window] { showAbout(window); });
}

void WindowMenus::addPage(const PageMenus& page) {
    const auto index = static_cast<int>(m_pages.size());
    m_pages << page;
    m_pageActions << newAction(this, page.name, QKeySequence(QString("Ctrl+%1").arg(index + 1)),
                               [this, index] { emit pageChosen(index); });
}

void WindowMenus::fillFor(int page) {
    const PageMenus& shown = m_pages.at(page);
    fillMenu(m_fileMenu, {{m_open, m_recent->menuAction()}, shown.fileActions, {m_quit}});
    fillMenu(m_pageMenu, {shown.menuActions});
    m_pageMenu->setTitle(shown.menuTitle);
    m_pageMenu->menuAction()->setVisible(!shown.menuActions.isEmpty());
    fillMenu(m_viewMenu, {m_pageActions, shown.viewActions, m_appearanceActions, {m_fullScreen}});
}

void WindowMenus::askFile() {
    askFileToOpen(m_window, tr("Open"),
                  tr("Logs, captures and Lab set-ups (*.pcapng *.pcap *.cap *.gz *.zst *.json)"),
                  [this](const QString& path) { emit fileChosen(path); });
}

void WindowMenus::showKeys() const {
    QList<ShortcutGroup> groups{{tr("Everywhere"), QList{m_open, m_quit, m_fullScreen} + m_pageActions +
                                                       m_toolActions + m_appearanceActions}};
    for (const PageMenus& page : m_pages) {
        groups.append({tr("%1 page").arg(page.name), page.menuActions + page.fileActions});
    }
    showHelp(m_window, groups);
}

} // namespace bitmend
