#include "ui/charts/repair_chart.h"
#include "ui/charts/timeline_chart.h"
#include "ui/common/actions.h"
#include "ui/common/controls.h"
#include "ui/common/settings.h"
#include "ui/common/theme.h"
#include "ui/grid/explanation_panel.h"
#include "ui/grid/word_browser.h"
#include "ui/grid/word_grid.h"
#include "ui/preview/file_preview.h"
#include "ui/preview/path_diagram.h"
#include "ui/transfer/packet_view.h"
#include "ui/transfer/transfer_header.h"
#include "ui/transfer/transfer_view.h"

#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTabBar>

// How the view is laid out. What it shows is in transfer_view.cpp.
namespace bitmend {
namespace {

constexpr int timelineNeedsLines = 70;
constexpr QSize gridAloneLines(34, 14);

/// As proportions.
QList<int> halvesFor(Coding coding) {
    return coding == Coding::Plain ? QList{1500, 3000} : QList{4500, 1400};
}

QSplitter* splitterOf(Qt::Orientation orientation, QWidget* first, int firstStretch, QWidget* second,
                      int secondStretch) {
    auto* splitter = new QSplitter(orientation);
    splitter->addWidget(first);
    splitter->addWidget(second);
    splitter->setStretchFactor(0, firstStretch);
    splitter->setStretchFactor(1, secondStretch);
    splitter->setChildrenCollapsible(false);
    return splitter;
}

} // namespace

TransferView::TransferView(QWidget* parent)
    : QWidget(parent), m_header(new TransferHeader), m_packets(new PacketView), m_words(new WordBrowser),
      m_repairs(new RepairChart(*m_words->grid())), m_preview(new FilePreview), m_path(new PathDiagram),
      m_blockField(new QLineEdit), m_goToBlock(newAction(this, tr("&Go to block"), Qt::CTRL | Qt::Key_G)),
      m_follow(newAction(this, tr("&Follow the newest word"), Qt::Key_F9)) {
    buildTools();
    m_words->addBelowGrid(m_repairs);
    m_words->setChildrenCollapsible(false);
    buildPacketCard();
    QSplitter* upper = splitterOf(Qt::Horizontal, m_packetCard, 0, m_words, 1);
    QSplitter* lower = splitterOf(Qt::Horizontal, m_preview, 1, m_path, 0);
    m_halves = splitterOf(Qt::Vertical, upper, 1, lower, 1);
    m_halves->setSizes(halvesFor(m_arrangedFor));
    rememberSplitter(upper, "upper");
    rememberSplitter(m_words, "words");
    rememberSplitter(lower, "lower");
    rememberSplitter(m_halves, "rows");

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(pageSpacing);
    column->addWidget(m_header);
    column->addWidget(m_halves, 1);

    // In the order in which they get room.
    addPanel(m_words->explanation(), tr("&Explanation"), "explanation", {24, 0});
    addPanel(m_packetCard, tr("&Packets"), "packets", {16, 0});
    addPanel(lower, tr("The &file so far"), "file", {0, 17});
    addPanel(m_repairs, tr("&Corrections by position"), "corrections", {0, 3});

    linkSelection();

    connect(&m_ticker, &QTimer::timeout, this, &TransferView::refresh);
    setLog(nullptr);
}

void TransferView::buildPacketCard() {
    auto* looks = new QTabBar;
    looks->setObjectName("packetLooks");
    looks->setAccessibleName(tr("Show packets as"));
    looks->addTab(tr("Packets"));
    looks->addTab(tr("Ladder"));
    looks->setExpanding(false);
    connect(looks, &QTabBar::currentChanged, this, [this](int tab) {
        m_packets->setLook(tab == 0 ? PacketView::Look::List : PacketView::Look::Ladder);
    });

    m_packetCard = new Card;
    m_packetCard->body()->setContentsMargins(6, 6, 2, 6);
    m_packetCard->body()->addWidget(looks);
    m_packetCard->body()->addWidget(m_packets, 1);
}

void TransferView::buildTools() {
    m_blockField->setObjectName("blockField");
    m_blockField->setAccessibleName(tr("Go to block"));
    m_blockField->setPlaceholderText(tr("Go to block"));
    m_blockField->setToolTip(tr("Type a block's number and press Enter (Ctrl+G)"));
    connect(m_goToBlock, &QAction::triggered, this, [this] {
        m_blockField->setFocus();
        m_blockField->selectAll();
    });
    m_follow->setCheckable(true);
    m_follow->setIconText(tr("Follow"));
    QHBoxLayout* tools = controlRow();
    tools->addWidget(m_blockField);
    tools->addWidget(buttonFor(m_follow));
    m_tools = tools->parentWidget();
    m_words->addTool(m_tools);
    setFocusProxy(m_words->grid());
}

void TransferView::arrangeFor(Coding coding) {
    if (std::exchange(m_arrangedFor, coding) == coding) {
        return;
    }
    const bool plain = coding == Coding::Plain;
    if (plain) {
        m_codedHalves = m_halves->sizes();
        m_packetCard->body()->addWidget(m_tools, 0, Qt::AlignLeft);
    } else {
        m_words->addTool(m_tools);
    }
    m_words->setVisible(!plain);
    m_path->setVisible(!plain);
    m_halves->setOrientation(plain ? Qt::Horizontal : Qt::Vertical);
    fitPanels();
    m_halves->setSizes(plain || m_codedHalves.contains(0) ? halvesFor(coding) : m_codedHalves);
    setFocusProxy(plain ? static_cast<QWidget*>(m_packets) : m_words->grid());
}

void TransferView::addPanel(QWidget* widget, const QString& name, const QString& key, QSize neededLines) {
    auto* action = new QAction(name, this);
    action->setObjectName("panels/" + key);
    action->setCheckable(true);
    action->setChecked(savedSetting(action->objectName(), true).toBool());
    connect(action, &QAction::toggled, this, &TransferView::fitPanels);
    m_panels.push_back({widget, action, neededLines});
}

void TransferView::rememberSplitter(QSplitter* splitter, const QString& key) {
    splitter->setObjectName("splitters/" + key);
    splitter->restoreState(savedSetting(splitter->objectName()).toByteArray());
    m_splitters << splitter;
}

QList<QAction*> TransferView::panelActions() const {
    QList<QAction*> actions;
    for (const Panel& panel : m_panels) {
        actions << panel.action;
    }
    return actions;
}

void TransferView::saveLayout() const {
    for (const Panel& panel : m_panels) {
        saveSetting(panel.action->objectName(), panel.action->isChecked());
    }
    if (m_arrangedFor == Coding::Plain) {
        return;
    }
    for (const QSplitter* splitter : m_splitters) {
        saveSetting(splitter->objectName(), splitter->saveState());
    }
}

void TransferView::fitPanels() {
    const int unit = lineHeight(this);
    m_header->timeline()->setVisible(width() >= timelineNeedsLines * unit);
    m_blockField->setFixedWidth(unit * 6 + 4);
    QSize spareLines = size() / unit - gridAloneLines;
    for (const Panel& panel : m_panels) {
        const bool fits = panel.neededLines.width() <= std::max(spareLines.width(), 0) &&
                          panel.neededLines.height() <= std::max(spareLines.height(), 0);
        const bool shown = fits && panel.action->isChecked();
        spareLines -= shown ? panel.neededLines : QSize(0, 0);
        panel.widget->setVisible(shown || m_arrangedFor == Coding::Plain);
        panel.action->setEnabled(fits && m_arrangedFor != Coding::Plain);
    }
}

QSize TransferView::minimumSizeHint() const {
    return gridAloneLines * lineHeight(this);
}

void TransferView::resizeEvent(QResizeEvent* /*event*/) {
    fitPanels();
    refresh();
}

void TransferView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        fitPanels();
    }
    QWidget::changeEvent(event);
}

} // namespace bitmend
