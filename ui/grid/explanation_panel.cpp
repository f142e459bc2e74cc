#include "ui/grid/explanation_panel.h"

#include "core/system/qt_bytes.h"
#include "ui/common/banner.h"
#include "ui/common/theme.h"
#include "ui/grid/check_matrix.h"

#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

namespace bitmend {

ExplanationPanel::ExplanationPanel(QWidget* parent)
    : Card(parent), m_title(plainLabel({}, LabelStyle::Heading)),
      m_hint(plainLabel(tr("Select a word to see each parity check worked on it."), LabelStyle::Muted)),
      m_openInLab(new QPushButton(tr("Open in Lab"))), m_scroller(new QScrollArea), m_matrix(new CheckMatrix),
      m_summary(new Banner) {
    m_title->setObjectName("wordTitle");
    m_title->setMinimumWidth(1);
    m_summary->setObjectName("wordSummary");
    m_summary->setAccessibleName(tr("Verdict"));
    m_hint->setWordWrap(true);
    m_hint->setAlignment(Qt::AlignCenter);
    m_openInLab->setObjectName("openInLab");
    connect(m_openInLab, &QPushButton::clicked, this, &ExplanationPanel::openInLabRequested);

    m_scroller->setWidget(m_matrix);
    m_scroller->setWidgetResizable(true);
    m_scroller->setFrameShape(QFrame::NoFrame);
    m_scroller->setFocusPolicy(Qt::NoFocus);
    m_scroller->setBackgroundRole(QPalette::Base);

    auto* heading = new QHBoxLayout;
    heading->addWidget(m_title, 1);
    heading->addWidget(m_openInLab);
    body()->addLayout(heading);
    body()->addWidget(m_scroller, 100);
    body()->addWidget(m_summary);
    body()->addWidget(m_hint, 100);
    body()->addStretch(1);
    setWord(std::nullopt);
}

void ExplanationPanel::setWord(const std::optional<WordRow>& row) {
    m_title->setText(row ? qtText(row->title) : tr("Explanation"));
    m_hint->setVisible(!row);
    m_scroller->setVisible(row.has_value());
    m_summary->setVisible(row.has_value());
    m_openInLab->setEnabled(row.has_value());
    if (row) {
        constexpr std::array toneOfVerdict{Banner::Tone::Success, Banner::Tone::Warning,
                                           Banner::Tone::Failure};
        m_matrix->setWord(row->word);
        m_scroller->setMaximumHeight(m_matrix->roomyHeight());
        m_summary->showMessage(row->hindsight == Hindsight::Fooled
                                   ? Banner::Tone::Unusual
                                   : toneOfVerdict[static_cast<std::size_t>(row->word.verdict)],
                               qtText(row->word.summary));
    }
}

void ExplanationPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        m_scroller->setMaximumHeight(m_matrix->roomyHeight());
    }
    Card::changeEvent(event);
}

QSize ExplanationPanel::minimumSizeHint() const {
    return {lineHeight(this) * 23, lineHeight(this) * 6};
}

} // namespace bitmend
