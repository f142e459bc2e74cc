#include "ui/grid/explanation_panel.h"

#include "core/system/qt_bytes.h"
#include "ui/common/controls.h"
#include "ui/common/labels.h"
#include "ui/common/theme.h"
#include "ui/grid/word_checks.h"

#include <QBoxLayout>
#include <QPushButton>

namespace bitmend {

ExplanationPanel::ExplanationPanel(QWidget* parent)
    : Card(parent), m_title(new Remark(LabelStyle::Heading)),
      m_hint(plainLabel(tr("Select a word to see each parity check worked on it."), LabelStyle::Muted)),
      m_openInLab(actionButton(tr("Open in Lab"), this, [this] { emit openInLabRequested(); })),
      m_checks(new WordChecks) {
    m_hint->setWordWrap(true);
    m_hint->setAlignment(Qt::AlignCenter);
    auto* heading = new QHBoxLayout;
    heading->addWidget(m_title, 1);
    heading->addWidget(m_openInLab);
    body()->addLayout(heading);
    body()->addWidget(m_checks, 1);
    body()->addWidget(m_hint, 1);
    setWord(std::nullopt);
}

void ExplanationPanel::setWord(const std::optional<WordRow>& row) {
    m_title->setRemark(row ? qtText(row->title) : tr("Explanation"));
    m_hint->setVisible(!row);
    m_checks->setVisible(row.has_value());
    m_openInLab->setEnabled(row.has_value());
    if (row) {
        m_checks->setWord(*row);
    }
}

QSize ExplanationPanel::minimumSizeHint() const {
    return {lineHeight(this) * 23, lineHeight(this) * 6};
}

} // namespace bitmend
