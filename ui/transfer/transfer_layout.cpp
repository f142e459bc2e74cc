#include "ui/transfer/transfer_layout.h"

#include "ui/charts/repair_chart.h"
#include "ui/common/actions.h"
#include "ui/common/card.h"
#include "ui/common/page_layout.h"
#include "ui/common/settings.h"
#include "ui/common/theme.h"
#include "ui/grid/word_browser.h"
#include "ui/grid/word_grid.h"
#include "ui/preview/file_preview.h"
#include "ui/preview/path_diagram.h"
#include "ui/transfer/link_card.h"
#include "ui/transfer/packet_view.h"
#include "ui/transfer/transfer_header.h"

#include <QBoxLayout>
#include <QEvent>
#include <QTabBar>

namespace bitmend {
namespace {

constexpr QSize gridAloneLines(34, 14);

QAction* panelAction(QObject* owner, const QString& name, const QString& key) {
    QAction* action = newAction(owner, name);
    action->setObjectName("panels/" + key);
    action->setCheckable(true);
    action->setChecked(savedSetting(action->objectName(), true).toBool());
    return action;
}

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

TransferLayout::TransferLayout(const TransferParts& parts)
    : m_parts(parts), m_packetCard(buildPacketCard()),
      m_explanation(panelAction(this, tr("&Explanation"), "explanation")),
      m_reset(newAction(this, tr("&Reset layout"), {}, [this] { reset(); })) {
    parts.words->addTool(parts.tools);
    parts.words->addBelowGrid(parts.repairs);
    m_upper = splitterOf(Qt::Horizontal, m_packetCard, 0, parts.words, 1);
    QSplitter* lower = splitterOf(Qt::Horizontal, parts.preview, 1, parts.path, 0);
    m_halves = splitterOf(Qt::Vertical, m_upper, 1, lower, 1);
    m_halves->setSizes(halvesFor(m_arrangedFor));
    rememberSplitter(m_upper, "upper");
    rememberSplitter(parts.words, "words");
    rememberSplitter(lower, "lower");
    rememberSplitter(m_halves, "rows");

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(pageSpacing);
    column->addWidget(parts.header);
    column->addWidget(parts.link);
    column->addWidget(m_halves, 1);

    connect(m_explanation, &QAction::triggered, this, &TransferLayout::fitPanels);
    // In the order in which they get room.
    addPanel(m_packetCard, tr("&Packets"), "packets", {.ample = {16, 0}, .least = {13, 0}});

    addPanel(lower, tr("The &file so far"), "file", {.ample = {0, 14}, .least = {0, 7}});
    addPanel(parts.repairs, tr("&Corrections by position"), "corrections",
             {.ample = {0, 5}, .least = {0, 1}});
    addPanel(parts.link, tr("The li&nk"), "link", {.ample = {0, 3}, .least = {0, 3}, .pageLines = 30});
}

Card* TransferLayout::buildPacketCard() {
    auto* looks = new QTabBar;
    looks->setObjectName("packetLooks");
    looks->setAccessibleName(tr("Show packets as"));
    looks->addTab(tr("Packets"));
    looks->addTab(tr("Ladder"));
    looks->setExpanding(false);
    connect(looks, &QTabBar::currentChanged, this, [this](int tab) {
        m_parts.packets->setLook(tab == 0 ? PacketView::Look::List : PacketView::Look::Ladder);
    });
    auto* card = new Card;
    card->body()->setContentsMargins(6, 6, 2, 6);
    card->body()->addWidget(looks);
    card->body()->addWidget(m_parts.packets, 1);
    return card;
}

void TransferLayout::arrangeFor(Coding coding) {
    if (std::exchange(m_arrangedFor, coding) == coding) {
        return;
    }
    const bool plain = coding == Coding::Plain;
    if (plain) {
        m_codedHalves = m_halves->sizes();
        m_packetCard->body()->addWidget(m_parts.tools, 0, Qt::AlignLeft);
    } else {
        m_parts.words->addTool(m_parts.tools);
    }
    m_parts.words->setVisible(!plain);
    m_parts.path->setVisible(!plain);
    m_halves->setOrientation(plain ? Qt::Horizontal : Qt::Vertical);
    fitPanels();
    m_halves->setSizes(plain || m_codedHalves.contains(0) ? halvesFor(coding) : m_codedHalves);
    orderTabsByLayout(this);
}

QWidget* TransferLayout::mainView() const {
    return m_arrangedFor == Coding::Plain ? static_cast<QWidget*>(m_parts.packets) : m_parts.words->grid();
}

void TransferLayout::addPanel(QWidget* widget, const QString& name, const QString& key, const Room& room) {
    QAction* action = panelAction(this, name, key);
    connect(action, &QAction::triggered, this, [this, index = m_panels.size()](bool checked) {
        m_panels[index].wanted = checked;
        m_panels[index].askedFor = checked;
        fitPanels();
    });
    m_panels.push_back({widget, action, room, action->isChecked()});
}

void TransferLayout::rememberSplitter(QSplitter* splitter, const QString& key) {
    splitter->setObjectName("splitters/" + key);
    m_splitters.emplace_back(splitter, splitter->saveState());
    splitter->restoreState(savedSetting(splitter->objectName()).toByteArray());
}

QList<QAction*> TransferLayout::panelActions() const {
    QList<QAction*> actions{m_explanation};
    for (const Panel& panel : m_panels) {
        actions << panel.action;
    }
    return actions << m_reset;
}

void TransferLayout::save() const {
    saveSetting(m_explanation->objectName(), m_explanation->isChecked());
    for (const Panel& panel : m_panels) {
        saveSetting(panel.action->objectName(), panel.wanted);
    }
    if (m_arrangedFor == Coding::Plain) {
        return;
    }
    for (const auto& [splitter, firstState] : m_splitters) {
        saveSetting(splitter->objectName(), splitter->saveState());
    }
}

void TransferLayout::reset() {
    const Coding shown = m_arrangedFor;
    arrangeFor(Coding::Hamming32);
    m_explanation->setChecked(true);
    for (Panel& panel : m_panels) {
        panel.wanted = true;
        panel.askedFor = false;
    }
    fitPanels();
    for (const auto& [splitter, firstState] : m_splitters) {
        splitter->restoreState(firstState);
    }
    m_upper->setSizes({m_packetCard->sizeHint().width(), 1}); // the grid stretches over the rest
    arrangeFor(shown);
}

void TransferLayout::fitPanels() {
    const bool plain = m_arrangedFor == Coding::Plain;
    const QSize lines = size() / lineHeight(this);
    QSize spare = (lines - gridAloneLines).expandedTo({0, 0});
    QSize forHeader = lines; // it makes way for a panel that is squeezed in
    // The explanation beside the grid comes before any panel that has not been asked for.
    const QSize reserved(m_explanation->isChecked() ? WordBrowser::explanationLines : 0, 0);
    for (const Panel& panel : m_panels) {
        const bool possible = fitsIn(panel.room.least, spare);
        const bool ample = lines.height() >= panel.room.pageLines &&
                           fitsIn(panel.room.ample, (spare - reserved).expandedTo({0, 0}));
        const bool shown = panel.wanted && (ample || (panel.askedFor && possible));
        if (shown) {
            spare = (spare - panel.room.ample).expandedTo({0, 0});
            forHeader -= ample ? QSize(0, 0) : panel.room.least;
        }
        const bool fixed = plain && panel.widget != m_parts.link;
        panel.widget->setVisible(shown || fixed);
        panel.action->setChecked(shown || fixed);
        panel.action->setEnabled(possible && !fixed);
    }
    m_explanation->setEnabled(!plain);
    m_parts.words->setExplained(m_explanation->isChecked());
    m_parts.header->fitTo(forHeader);
}

QSize TransferLayout::minimumSizeHint() const {
    return gridAloneLines * lineHeight(this);
}

void TransferLayout::resizeEvent(QResizeEvent* /*event*/) {
    fitPanels();
}

void TransferLayout::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        fitPanels();
    }
    QWidget::changeEvent(event);
}

} // namespace bitmend
