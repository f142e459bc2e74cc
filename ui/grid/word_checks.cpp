#include "ui/grid/word_checks.h"

#include "core/system/qt_bytes.h"
#include "ui/common/banner.h"
#include "ui/common/page_layout.h"
#include "ui/grid/check_matrix.h"
#include "ui/grid/finding_list.h"

#include <QBoxLayout>
#include <QEvent>
#include <QScrollArea>

namespace bitmend {
namespace {

Banner::Tone toneOfRow(const WordRow& row) {
    constexpr std::array toneOfVerdict{Banner::Tone::Success, Banner::Tone::Warning, Banner::Tone::Failure};
    if (row.hindsight == Hindsight::None) {
        return toneOfVerdict[static_cast<std::size_t>(row.word.verdict)];
    }
    return row.hindsight == Hindsight::Fooled ? Banner::Tone::Unusual : Banner::Tone::Neutral;
}

} // namespace

WordChecks::WordChecks(QWidget* parent)
    : QWidget(parent), m_matrix(new CheckMatrix), m_scroller(scrollerFor(m_matrix)),
      m_findings(new FindingList), m_findingScroller(scrollerFor(m_findings)), m_summary(new Banner) {
    m_summary->setObjectName("wordSummary");
    m_summary->setAccessibleName(tr("Verdict"));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(m_scroller, 100);
    column->addWidget(m_findingScroller, 100);
    column->addWidget(m_summary);
    column->addStretch(1);
    m_findingScroller->hide();
    m_matrix->installEventFilter(this);
}

void WordChecks::setWord(const WordRow& row, const QString& lead) {
    m_hasFindings = !row.word.findings.empty();
    m_matrix->setWord(m_hasFindings ? WordExplanation() : row.word, row.hindsight == Hindsight::Fooled);
    m_findings->setFindings(row.word.findings);
    setFolded(m_folded);
    m_scroller->setMaximumHeight(m_matrix->roomyHeight());
    m_summary->showMessage(toneOfRow(row), lead + qtText(row.word.summary));
}

void WordChecks::setFolded(bool folded) {
    m_folded = folded;
    m_scroller->setHidden(folded || m_hasFindings);
    m_findingScroller->setHidden(folded || !m_hasFindings);
}

bool WordChecks::eventFilter(QObject* /*matrix*/, QEvent* event) {
    if (event->type() == QEvent::FontChange || event->type() == QEvent::Resize) {
        m_scroller->setMaximumHeight(m_matrix->roomyHeight());
    }
    return false;
}

} // namespace bitmend
