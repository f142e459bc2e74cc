#include "ui/transfer/progress_card.h"

#include "core/system/qt_bytes.h"
#include "ui/common/labels.h"
#include "ui/common/theme.h"

#include <QBoxLayout>
#include <QProgressBar>
#include <QSlider>

namespace bitmend {
namespace {

constexpr int progressSteps = 1000;

} // namespace

ProgressCard::ProgressCard(QWidget* parent)
    : Card(parent), m_heading(new Remark(LabelStyle::Heading)),
      m_percent(plainLabel({}, LabelStyle::Heading)), m_detail(new Remark), m_bar(new QProgressBar),
      m_scrubber(new QSlider(Qt::Horizontal)) {
    m_percent->setObjectName("progressPercent");
    m_detail->setObjectName("progressDetail");
    m_bar->setAccessibleName(tr("Progress"));
    m_bar->setRange(0, progressSteps);
    m_bar->setTextVisible(false);
    m_bar->setFixedHeight(7);
    m_scrubber->setObjectName("scrubber");
    m_scrubber->setAccessibleName(tr("Replay position"));
    m_scrubber->setToolTip(tr("Drag to see the transfer as it stood at any packet"));
    connect(m_scrubber, &QSlider::valueChanged, this,
            [this](int records) { emit scrubbed(static_cast<std::uint64_t>(records)); });

    auto* top = new QHBoxLayout;
    top->addWidget(m_heading, 1);
    top->addWidget(m_percent);
    auto* middle = new QHBoxLayout;
    middle->addStrut(m_scrubber->sizeHint().height());
    middle->addWidget(m_bar);
    middle->addWidget(m_scrubber);
    body()->setContentsMargins(8, 4, 8, 4);
    body()->setSpacing(1);
    body()->addLayout(top);
    body()->addLayout(middle);
    body()->addWidget(m_detail);
}

void ProgressCard::setSlim(bool slim) {
    for (QWidget* text : std::initializer_list<QWidget*>{m_heading, m_percent, m_detail}) {
        text->setHidden(slim);
    }
}

void ProgressCard::setEnding(Outcome::Kind ending) {
    m_ending = ending;
    const QPalette::ColorRole ink = ending == Outcome::Kind::Failed ? failureRole : QPalette::PlaceholderText;
    for (QWidget* part : std::initializer_list<QWidget*>{m_percent, m_scrubber}) {
        part->setForegroundRole(ending == Outcome::Kind::Complete ? QPalette::WindowText : ink);
    }
    m_scrubber->update();
}

void ProgressCard::showLive(const QString& heading, const ProgressReading& progress) {
    showTexts(heading, progress);
    m_bar->setValue(qRound(progress.fraction.value_or(0) * progressSteps));
    m_scrubber->hide();
    m_bar->show();
}

void ProgressCard::showEnded(const QString& heading, const ProgressReading& progress,
                             std::uint64_t shownRecords, std::uint64_t allRecords) {
    showTexts(heading, progress);
    if (m_ending != Outcome::Kind::Complete && shownRecords == allRecords) {
        const QString ending = m_ending == Outcome::Kind::Failed ? tr("✕ failed") : tr("stopped");
        const bool partway = progress.fraction && *progress.fraction < 1;
        m_percent->setText(partway ? tr("%1 at %2").arg(ending, m_percent->text()) : ending);
    }
    const QSignalBlocker quiet(m_scrubber);
    m_scrubber->setRange(0, static_cast<int>(allRecords));
    m_scrubber->setPageStep(std::max(1, m_scrubber->maximum() / 20));
    m_scrubber->setValue(static_cast<int>(shownRecords));
    m_bar->hide();
    m_scrubber->show();
}

QSize ProgressCard::minimumSizeHint() const {
    return {lineHeight(this) * (m_detail->isHidden() ? 5 : 13), Card::minimumSizeHint().height()};
}

void ProgressCard::showTexts(const QString& heading, const ProgressReading& progress) {
    m_heading->setRemark(heading);
    m_percent->setText(progress.fraction ? QString("%1%").arg(static_cast<int>(*progress.fraction * 100))
                                         : QString());
    m_detail->setRemark(qtText(progress.text));
}

} // namespace bitmend
