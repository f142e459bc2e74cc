#include "ui/grid/word_browser.h"

#include "core/system/qt_bytes.h"
#include "ui/common/actions.h"
#include "ui/grid/check_matrix.h"
#include "ui/grid/explanation_panel.h"
#include "ui/grid/word_grid.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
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
      m_gridCard(new Card), m_tools(new QHBoxLayout), m_filter(new QComboBox),
      m_count(plainLabel({}, LabelStyle::Muted)) {
    m_filter->setObjectName("wordFilter");
    m_filter->setAccessibleName(tr("Words to show"));
    m_filter->setSizeAdjustPolicy(QComboBox::AdjustToContents);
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
    m_count->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_count->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    m_tools->addWidget(m_count, 1);
    m_gridCard->body()->addLayout(m_tools);
    m_gridCard->body()->addWidget(m_grid, 1);

    addWidget(m_gridCard);
    addWidget(m_explanation);
    setSizes({1480, 820}); // as proportions
    setCollapsible(0, false);

    const auto spotlight = [this](const Spotlight& pointed) {
        m_grid->setSpotlight(pointed);
        m_explanation->matrix()->setSpotlight(pointed);
    };
    connect(m_grid, &WordGrid::pointed, this, spotlight);
    connect(m_explanation->matrix(), &CheckMatrix::pointed, this, spotlight);
    const auto choose = [this] {
        if (const auto& selected = m_pager.page().selected) {
            emit wordChosen(selected->word.received);
        }
    };
    connect(m_grid, &WordGrid::activated, this, choose);
    connect(m_explanation, &ExplanationPanel::openInLabRequested, this, choose);
    connect(&m_pager, &WordPager::selectionChanged, this,
            [this] { m_explanation->setWord(m_pager.page().selected); });
    connect(&m_pager, &WordPager::pageChanged, this, &WordBrowser::showCount);
    connect(&m_pager, &WordPager::filterChanged, this, &WordBrowser::showFilter);
    connect(&m_pager, &WordPager::noFurtherError, this, [this] { showRemark(tr("No further error")); });
    connect(&m_pager, &WordPager::failed, this, &WordBrowser::failed);
    showCount();
}

void WordBrowser::addTool(QWidget* tool) {
    m_tools->insertWidget(m_tools->count() - 1, tool);
}

void WordBrowser::addBelowGrid(QWidget* widget) {
    m_gridCard->body()->addWidget(widget);
}

void WordBrowser::showRemark(const QString& remark) {
    m_count->setText(remark);
}

void WordBrowser::addErrorButton(WordPager::Direction direction, const QString& name, const QString& label,
                                 const QKeySequence& key) {
    QAction* action = newAction(this, name, key);
    action->setIconText(label);
    connect(action, &QAction::triggered, this, [this, direction] { m_pager.seekError(direction); });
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
    m_count->setText(total == 0 ? QString() : qtText(counted(total, "word")));
    for (QAction* action : std::as_const(m_errorActions)) {
        action->setEnabled(total > 0);
    }
}

} // namespace bitmend
