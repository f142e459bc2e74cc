#include "ui/grid/word_browser.h"

#include "core/system/qt_bytes.h"
#include "ui/common/actions.h"
#include "ui/common/banner.h"
#include "ui/common/card.h"
#include "ui/common/controls.h"
#include "ui/common/labels.h"
#include "ui/common/theme.h"
#include "ui/grid/check_matrix.h"
#include "ui/grid/explanation_panel.h"
#include "ui/grid/word_checks.h"
#include "ui/grid/word_grid.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QEvent>
#include <QPushButton>

namespace bitmend {
namespace {

struct FilterChoice {
    const char* name;
    WordFilter filter;
};

const std::array<FilterChoice, 5> filterChoices{{
    {QT_TRANSLATE_NOOP("bitmend::WordBrowser", "All words"), {}},
    {QT_TRANSLATE_NOOP("bitmend::WordBrowser", "All errors"), WordFilter::damaged()},
    {QT_TRANSLATE_NOOP("bitmend::WordBrowser", "◆ Corrected"), {.clean = false, .uncorrectable = false}},
    {QT_TRANSLATE_NOOP("bitmend::WordBrowser", "✕ Uncorrectable"), {.clean = false, .corrected = false}},
    {QT_TRANSLATE_NOOP("bitmend::WordBrowser", "✓ Clean"), {.corrected = false, .uncorrectable = false}},
}};

} // namespace

WordBrowser::WordBrowser(QWidget* parent)
    : QSplitter(parent), m_grid(new WordGrid(m_pager)), m_explanation(new ExplanationPanel),
      m_checksBelow(new WordChecks),
      m_unfold(actionButton(tr("Checks"), this, [this] { placeExplanation(); })), m_gridCard(new Card),
      m_gridArea(new QWidget), m_tools(new QHBoxLayout), m_filter(choiceField(tr("Words to show"), {})),
      m_count(new Remark) {
    m_filter->setObjectName("wordFilter");
    for (const FilterChoice& choice : filterChoices) {
        m_filter->addItem(tr(choice.name));
    }
    connect(m_filter, &QComboBox::activated, this, [this](int index) {
        if (index < std::ssize(filterChoices)) {
            m_pager.setFilter(filterChoices[index].filter);
        }
    });
    m_tools->addWidget(m_filter);
    addErrorButton(WordPager::Direction::Previous, tr("&Previous error"), tr("‹ Error"),
                   Qt::SHIFT | Qt::Key_F8);
    addErrorButton(WordPager::Direction::Next, tr("&Next error"), tr("Error ›"), Qt::Key_F8);
    m_count->setObjectName("wordCount");
    m_count->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    m_tools->addWidget(m_count, 1);
    auto* gridColumn = new QVBoxLayout(m_gridArea);
    gridColumn->setContentsMargins({});
    gridColumn->setSpacing(4);
    gridColumn->addWidget(m_grid, 1);
    m_gridCard->body()->addLayout(m_tools);
    m_gridCard->body()->addWidget(m_gridArea, 1);
    m_gridCard->body()->addWidget(m_checksBelow);
    addWidget(m_gridCard);
    addWidget(m_explanation);
    setSizes({1480, 820}); // as proportions
    setChildrenCollapsible(false);

    linkExplanation();
    connect(&m_pager, &WordPager::pageChanged, this, &WordBrowser::showCount);
    connect(&m_pager, &WordPager::filterChanged, this, &WordBrowser::showFilter);
    connect(&m_pager, &WordPager::noFurtherError, this, [this] { showRemark(tr("No further error")); });
    connect(&m_pager, &WordPager::failed, this, &WordBrowser::failed);
    showCount();
}

void WordBrowser::linkExplanation() {
    const std::array matrices{m_explanation->checks()->matrix(), m_checksBelow->matrix()};
    for (CheckMatrix* matrix : matrices) {
        connect(m_grid, &WordGrid::pointed, matrix, &CheckMatrix::setSpotlight);
        connect(matrix, &CheckMatrix::pointed, matrix, &CheckMatrix::setSpotlight);
        connect(matrix, &CheckMatrix::pointed, m_grid, &WordGrid::setSpotlight);
    }
    connect(m_grid, &WordGrid::pointed, m_grid, &WordGrid::setSpotlight);
    const auto choose = [this] {
        if (const auto& selected = m_pager.page().selected) {
            emit wordChosen(selected->codeName, selected->word.received);
        }
    };
    connect(m_grid, &WordGrid::activated, this, choose);
    connect(m_explanation, &ExplanationPanel::openInLabRequested, this, choose);
    connect(&m_pager, &WordPager::selectionChanged, this, &WordBrowser::showSelectedWord);

    m_unfold->setCheckable(true);
    m_unfold->setToolTip(tr("Show each check of this word in the grid's place"));
    m_unfold->hide();
    m_tools->addWidget(m_unfold);
    m_checksBelow->summary()->addWidget(actionButton(tr("Open in Lab"), this, choose));
    m_checksBelow->hide();
}

void WordBrowser::showSelectedWord() {
    const std::optional<WordRow>& selected = m_pager.page().selected;
    m_explanation->setWord(selected);
    if (selected) {
        m_checksBelow->setWord(*selected, tr("Word %1. ").arg(qtText(selected->label)));
    }
    placeExplanation();
}

void WordBrowser::setExplained(bool explained) {
    m_explained = explained;
    placeExplanation();
}

void WordBrowser::placeExplanation() {
    const bool roomBeside = width() >= minimumSizeHint().width() + explanationLines * lineHeight(this);
    const bool below = m_explained && !roomBeside && m_pager.page().selected;
    const bool unfolded = below && m_unfold->isChecked();
    m_explanation->setVisible(m_explained && roomBeside);
    m_checksBelow->setFolded(!unfolded);
    m_checksBelow->setVisible(below);
    m_unfold->setVisible(below);
    m_gridArea->setHidden(unfolded);
    m_gridCard->body()->setStretchFactor(m_checksBelow, unfolded ? 1 : 0);
}

QSize WordBrowser::minimumSizeHint() const {
    const QMargins margins = m_gridCard->body()->contentsMargins();
    return QSize(m_grid->minimumSizeHint().width(), lineHeight(this) * 8).grownBy(margins);
}

void WordBrowser::resizeEvent(QResizeEvent* event) {
    placeExplanation();
    QSplitter::resizeEvent(event);
}

void WordBrowser::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        // Later, once the grid has the new font too.
        QMetaObject::invokeMethod(this, &WordBrowser::placeExplanation, Qt::QueuedConnection);
    }
    QSplitter::changeEvent(event);
}

void WordBrowser::addTool(QWidget* tool) {
    m_tools->insertWidget(m_tools->indexOf(m_count), tool);
}

void WordBrowser::addBelowGrid(QWidget* widget) {
    m_gridArea->layout()->addWidget(widget);
}

void WordBrowser::showRemark(const QString& remark) {
    m_count->setRemark(remark);
}

void WordBrowser::addErrorButton(WordPager::Direction direction, const QString& name, const QString& label,
                                 const QKeySequence& key) {
    QAction* action = newAction(this, name, key, [this, direction] { m_pager.seekError(direction); });
    action->setIconText(label);
    addAction(action);
    m_errorActions << action;
    m_tools->addWidget(buttonFor(action));
}

void WordBrowser::showFilter() {
    const WordFilter& filter = m_pager.filter();
    const auto custom = static_cast<int>(filterChoices.size());
    m_filter->removeItem(custom);
    const auto* choice = std::find_if(filterChoices.begin(), filterChoices.end(),
                                      [&](const FilterChoice& known) { return known.filter == filter; });
    if (filter.repairedBit) {
        m_filter->addItem(
            tr("◆ At bit %1").arg(qtText(m_grid->sample().places.at(*filter.repairedBit).label)));
    }
    m_filter->setCurrentIndex(static_cast<int>(choice - filterChoices.begin()));
}

void WordBrowser::showCount() {
    const std::uint64_t total = m_pager.page().total;
    m_count->setRemark(total == 0 ? QString() : qtText(counted(total, "word")));
    for (QAction* action : std::as_const(m_errorActions)) {
        action->setEnabled(total > 0);
    }
}

} // namespace bitmend
