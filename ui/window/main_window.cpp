#include "ui/window/main_window.h"

#include "ui/common/actions.h"
#include "ui/common/settings.h"
#include "ui/compare/compare_page.h"
#include "ui/file_tools/file_tools.h"
#include "ui/grid/word_browser.h"
#include "ui/lab/lab_page.h"
#include "ui/server/server_page.h"
#include "ui/transfer/transfer_page.h"
#include "ui/transfer/transfer_view.h"
#include "ui/window/recent_files.h"

#include <QCloseEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QRegularExpression>
#include <QScreen>
#include <QStackedWidget>
#include <QTabBar>

// The pages and what passes between them. The menus are in main_window_menus.cpp.
namespace bitmend {
namespace {

constexpr QSize roomForFrame(16, 48);

bool namedLikeCapture(const QString& path) {
    return path.contains(QRegularExpression(R"(\.(pcapng|pcap\d*|cap|ntar)(\.gz)?$)",
                                            QRegularExpression::CaseInsensitiveOption));
}

QString droppedPath(const QDropEvent& event) {
    const QList<QUrl> urls = event.mimeData()->urls();
    return urls.size() == 1 ? urls.first().toLocalFile() : QString();
}

} // namespace

MainWindow::MainWindow()
    : m_appearance(this), m_tabs(new QTabBar), m_stack(new QStackedWidget), m_transfer(new TransferPage),
      m_lab(new LabPage), m_server(new ServerPage), m_recent(new RecentFiles(this)),
      m_open(newAction(this, tr("&Open…"), QKeySequence::Open)),
      m_quit(newAction(this, tr("&Quit"), Qt::CTRL | Qt::Key_Q)),
      m_fullScreen(newAction(this, tr("F&ull screen"), Qt::Key_F11)),
      m_fileMenu(menuBar()->addMenu(tr("&File"))), m_pageMenu(menuBar()->addMenu(QString())),
      m_viewMenu(menuBar()->addMenu(tr("&View"))) {
    setWindowIcon(QIcon(":/icon.png"));
    setAcceptDrops(true);
    setCentralWidget(m_stack);
    m_tabs->setObjectName("pages");
    m_tabs->setAccessibleName(tr("Pages"));
    m_tabs->setUsesScrollButtons(false);
    addPages();
    buildMenus();
    if (!restoreGeometry(savedSetting("window/geometry").toByteArray())) {
        resize(firstSize.boundedTo(screen()->availableSize() - roomForFrame));
    }
}

void MainWindow::addPages() {
    addPage({tr("Transfer"), m_transfer, m_transfer->fileActions(), tr("&Transfer"),
             m_transfer->transferActions(), m_transfer->view()->panelActions()});
    connect(m_transfer, &TransferPage::opened, m_recent, &RecentFiles::add);
    connect(m_transfer, &TransferPage::openFailed, this, &MainWindow::openFailed);
    connect(m_transfer, &TransferPage::subjectChanged, this,
            [this](QString subject) { setWindowTitle(subject.replace("[*]", "[*][*]")); });

    addLabPages();

    addPage({tr("Server"), m_server, {}, tr("&Server"), m_server->serverActions()});
    connect(m_server, &ServerPage::sessionChosen, this, [this](const auto& log, const auto& file) {
        showPage(m_transfer);
        m_transfer->showSession(log, file);
    });
}

void MainWindow::addLabPages() {
    addPage({tr("Lab"), m_lab, m_lab->fileActions(), tr("&Edit"), m_lab->editActions()});
    connect(m_lab, &LabPage::opened, m_recent, &RecentFiles::add);
    connect(m_lab, &LabPage::openFailed, this, &MainWindow::openFailed);
    const auto openInLab = [this](const std::string& codeName, const Bits& received) {
        m_lab->openWord(codeName, received);
        showPage(m_lab);
        raise(); // above a tool's window, where the desktop allows it
        activateWindow();
    };
    connect(m_transfer->view()->words(), &WordBrowser::wordChosen, this,
            [this, openInLab](const Bits& received) {
                openInLab(m_transfer->view()->log()->status().codec().code().name(), received);
            });
    auto* tools = new FileTools(this);
    m_toolActions = tools->actions();
    connect(tools, &FileTools::wordChosen, this, openInLab);

    addPage({tr("Compare"), new ComparePage});
}

void MainWindow::addPage(const Page& page) {
    m_pages.push_back(page);
    m_stack->addWidget(page.widget);
    m_tabs->addTab(page.name);
    QAction* action = newAction(this, page.name, QKeySequence(QString("Ctrl+%1").arg(m_pages.size())));
    connect(action, &QAction::triggered, this, [this, widget = page.widget] { showPage(widget); });
    m_pageActions << action;
}

void MainWindow::open(const QString& path) {
    if (path.endsWith(".json", Qt::CaseInsensitive)) {
        showPage(m_lab);
        m_lab->openSetup(path);
    } else {
        showPage(m_transfer);
        m_transfer->open(path);
    }
}

bool MainWindow::showPage(const QString& name) {
    const auto page = std::find_if(m_pages.begin(), m_pages.end(), [&](const Page& known) {
        return known.name.compare(name, Qt::CaseInsensitive) == 0;
    });
    if (page != m_pages.end()) {
        showPage(page->widget);
    }
    return page != m_pages.end();
}

void MainWindow::showPage(QWidget* page) {
    m_tabs->setCurrentIndex(m_stack->indexOf(page));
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
