#include "ui/window/main_window.h"

#include "core/lab/setups/lab_setup_file.h"
#include "ui/common/settings.h"
#include "ui/compare/compare_page.h"
#include "ui/file_tools/file_tools.h"
#include "ui/grid/word_browser.h"
#include "ui/lab/lab_page.h"
#include "ui/server/server_page.h"
#include "ui/transfer/transfer_form.h"
#include "ui/transfer/transfer_page.h"
#include "ui/transfer/transfer_view.h"
#include "ui/window/recent_files.h"
#include "ui/window/window_menus.h"

#include <QCloseEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QRegularExpression>
#include <QScreen>
#include <QStackedWidget>
#include <QTabBar>

namespace bitmend {
namespace {

constexpr QSize roomForFrame(16, 48);

bool namedLikeCapture(const QString& path) {
    return path.contains(QRegularExpression(R"(\.(pcapng|pcap\d*|cap|ntar)(\.(gz|zst|lz4|xz|bz2))?$)",
                                            QRegularExpression::CaseInsensitiveOption));
}

QString droppedPath(const QDropEvent& event) {
    const QList<QUrl> urls = event.mimeData()->urls();
    return urls.size() == 1 ? urls.first().toLocalFile() : QString();
}

} // namespace

MainWindow::MainWindow()
    : m_appearance(this), m_tabs(new QTabBar), m_stack(new QStackedWidget), m_transfer(new TransferPage),
      m_lab(new LabPage), m_server(new ServerPage), m_tools(new FileTools(this)),
      m_menus(new WindowMenus(this, m_appearance, m_tools->actions())) {
    setWindowIcon(QIcon(":/icon.png"));
    setAcceptDrops(true);
    setCentralWidget(m_stack);
    m_tabs->setObjectName("pages");
    m_tabs->setAccessibleName(tr("Pages"));
    m_tabs->setUsesScrollButtons(false);
    menuBar()->setNativeMenuBar(false); // it holds the pages' tabs
    menuBar()->setCornerWidget(m_tabs);
    addPages();
    linkPages();
    if (!restoreGeometry(savedSetting("window/geometry").toByteArray())) {
        resize(firstSize.boundedTo(screen()->availableSize() - roomForFrame));
        if (size() != firstSize) { // a small screen has no room to spare
            setWindowState(Qt::WindowMaximized);
        }
    }
}

void MainWindow::addPages() {
    addPage(m_transfer, {tr("Transfer"), m_transfer->fileActions(), tr("&Transfer"),
                         m_transfer->transferActions(), m_transfer->view()->panelActions()});
    addPage(m_lab, {tr("Lab"), m_lab->fileActions(), tr("&Edit"), m_lab->editActions()});
    addPage(new ComparePage, {tr("Compare")});
    addPage(m_server, {tr("Server"), {}, tr("&Server"), m_server->serverActions()});
    m_menus->fillFor(m_tabs->currentIndex());
    connect(m_tabs, &QTabBar::currentChanged, m_stack, &QStackedWidget::setCurrentIndex);
    connect(m_tabs, &QTabBar::currentChanged, m_menus, &WindowMenus::fillFor);
    connect(m_menus, &WindowMenus::pageChosen, m_tabs, &QTabBar::setCurrentIndex);
}

void MainWindow::addPage(QWidget* page, const PageMenus& menus) {
    m_stack->addWidget(page);
    m_tabs->addTab(menus.name);
    m_menus->addPage(menus);
}

void MainWindow::linkPages() {
    connect(m_menus, &WindowMenus::fileChosen, this, &MainWindow::open);
    connect(m_transfer, &TransferPage::opened, m_menus->recentFiles(), &RecentFiles::add);
    connect(m_transfer, &TransferPage::openFailed, this, &MainWindow::openFailed);
    connect(m_transfer, &TransferPage::subjectChanged, this,
            [this](QString subject) { setWindowTitle(subject.replace("[*]", "[*][*]")); });
    connect(m_lab, &LabPage::opened, m_menus->recentFiles(), &RecentFiles::add);
    connect(m_lab, &LabPage::openFailed, this, &MainWindow::openFailed);
    connect(m_server, &ServerPage::servingChanged, m_transfer->form(), &TransferForm::offerOwnServer);
    connect(m_server, &ServerPage::sessionChosen, this, [this](const auto& log, const auto& file) {
        showPage(m_transfer);
        m_transfer->showSession(log, file);
    });

    const auto openInLab = [this](const std::string& codeName, const Bits& received) {
        m_lab->openWord(codeName, received);
        showPage(m_lab);
        raise(); // above a tool's window, where the desktop allows it
        activateWindow();
    };
    connect(m_tools, &FileTools::wordChosen, this, openInLab);
    connect(m_tools, &FileTools::wordWanted, this, [this] {
        showPage(m_lab);
        m_lab->askForWord();
    });
    connect(m_transfer->view()->words(), &WordBrowser::wordChosen, this, openInLab);
}

void MainWindow::open(const QString& path) {
    m_tellingKind.start(
        [path](Progress&) { return path.endsWith(".json", Qt::CaseInsensitive) || beginsLikeLabSetup(path); },
        [this, path](bool isSetup) {
            if (isSetup) {
                showPage(m_lab);
                m_lab->openSetup(path);
            } else {
                showPage(m_transfer);
                m_transfer->open(path);
            }
        });
}

bool MainWindow::showPage(const QString& name) {
    for (int page = 0; page < m_tabs->count(); ++page) {
        if (m_tabs->tabText(page).compare(name, Qt::CaseInsensitive) == 0) {
            m_tabs->setCurrentIndex(page);
            return true;
        }
    }
    return false;
}

void MainWindow::showPage(QWidget* page) {
    m_tabs->setCurrentIndex(m_stack->indexOf(page));
}

void MainWindow::changeEvent(QEvent* event) {
    if (event->type() == QEvent::WindowStateChange) {
        m_transfer->setPresenting(isFullScreen());
    }
    QMainWindow::changeEvent(event);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!m_closeAgreed) {
        // The answer may come now or later, and a window cannot close from within its close event.
        const auto agree = [this] {
            m_closeAgreed = true;
            QMetaObject::invokeMethod(this, &QWidget::close, Qt::QueuedConnection);
        };
        m_transfer->confirmClose([this, agree] { m_server->confirmStop(agree); });
    }
    event->setAccepted(m_closeAgreed);
    if (m_closeAgreed) {
        saveSetting("window/geometry", saveGeometry());
        m_transfer->saveLayout();
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedPath(*event).isEmpty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    const QString path = droppedPath(*event);
    event->setDropAction(Qt::CopyAction); // a move would let the file manager delete it
    event->accept();
    if (namedLikeCapture(path) || path.endsWith(".lab.json", Qt::CaseInsensitive)) {
        open(path);
    } else if (m_stack->currentWidget() == m_lab) {
        m_lab->openSetup(path);
    } else if (m_stack->currentWidget() == m_server) {
        m_server->offerFolder(path);
    } else {
        showPage(m_transfer);
        m_transfer->offerFile(path);
    }
}

} // namespace bitmend
