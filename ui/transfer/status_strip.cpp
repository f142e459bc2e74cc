#include "ui/transfer/status_strip.h"

#include "core/system/qt_bytes.h"
#include "ui/common/actions.h"
#include "ui/common/background_job.h"
#include "ui/common/job_progress.h"
#include "ui/common/remedies.h"

#include <QComboBox>
#include <QPushButton>

namespace bitmend {
namespace {

constexpr std::size_t shownHashDigits = 12;

} // namespace

StatusStrip::StatusStrip(QWidget* parent)
    : Banner(parent), m_transfers(new QComboBox), m_coding(new QComboBox) {
    setObjectName("transferStatus");
    m_transfers->setObjectName("transferChoice");
    m_transfers->setAccessibleName(tr("Transfer to show"));
    m_transfers->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_transfers->setMinimumContentsLength(24);
    m_coding->setObjectName("codingChoice");
    m_coding->setAccessibleName(tr("Read the payloads as"));
    m_coding->setToolTip(tr("Told from the packets. Choose the other if you know better."));
    m_coding->addItems({tr("Read as coded"), tr("Read as plain")});
    addWidget(m_transfers);
    addWidget(m_coding);
    showChoices({});
    connect(m_transfers, &QComboBox::activated, this,
            [this](int index) { emit transferChosen(static_cast<std::size_t>(index)); });
    connect(m_coding, &QComboBox::activated, this,
            [this](int index) { emit codingChosen(index == 0 ? Coding::Hamming32 : Coding::Plain); });
}

void StatusStrip::offer(QAction* action) {
    QPushButton* button = buttonFor(action);
    addWidget(button);
    button->setVisible(action->isEnabled());
    connect(action, &QAction::enabledChanged, button, &QWidget::setVisible);
}

void StatusStrip::watch(BackgroundJob& job) {
    auto* progress = new JobProgress(&job);
    progress->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Preferred);
    addWidget(progress);
    connect(progress, &JobProgress::cancelled, this, [this] { showAside(Tone::Neutral, tr("Cancelled")); });
}

void StatusStrip::showChoices(const ShownTransfers& shown) {
    const auto& transfers = shown.capture.transfers;
    QStringList entries;
    for (const auto& log : transfers) {
        const TransferInfo info = log->status().info;
        entries << qtText(std::to_string(entries.size() + 1) + " of " + std::to_string(transfers.size()) +
                          ": " + shownName(info) + ", " + printable(info.client));
    }
    m_transfers->clear();
    m_transfers->addItems(entries);
    m_transfers->setCurrentIndex(static_cast<int>(shown.current));
    m_transfers->setVisible(transfers.size() > 1);

    const TransferInfo info = shown.log() ? shown.log()->status().info : TransferInfo{};
    m_coding->setCurrentIndex(!info.kind.isCoded() ? 1 : 0);
    m_coding->setVisible(shown.log() && !info.recordedBy);
}

void StatusStrip::showOutcome(const QString& lead, const TransferInfo& info, const Outcome& outcome,
                              const std::vector<std::string>& moreWarnings) {
    std::string text = outcome.error.worded(windowRemedy);
    Tone tone = outcome.kind == Outcome::Kind::Failed ? Tone::Failure : Tone::Neutral;
    if (outcome.ok()) {
        text = lead.toStdString() + ' ' + shownName(info) + ": " + counted(outcome.bytes, "byte");
        text += outcome.nulsDropped > 0
                    ? ", after dropping " + counted(outcome.nulsDropped, "NUL") + " at the end"
                    : "";
        text += outcome.sha256.empty()
                    ? ""
                    : ", SHA-256 " + printable(outcome.sha256.substr(0, shownHashDigits)) + "…";
        text += info.expectedSha256.empty() ? "" : " as expected";
        tone = outcome.warnings.empty() && moreWarnings.empty() ? Tone::Success : Tone::Warning;
    }
    for (const Notice& warning : outcome.warnings) {
        text += "; " + warning.worded(windowRemedy);
    }
    for (const std::string& warning : moreWarnings) {
        text += "; " + warning;
    }
    showMessage(tone, qtText(text));
    m_outcome = this->text();
    m_outcomeTone = tone;
}

void StatusStrip::showOutcomeAgain() {
    if (!m_outcome.isEmpty()) {
        showMessage(m_outcomeTone, m_outcome);
    }
}

void StatusStrip::showAside(Tone tone, const QString& text) {
    if (m_outcome.isEmpty()) {
        showMessage(tone, text);
    } else {
        showMessage(tone == Tone::Failure ? tone : m_outcomeTone, text + "  ·  " + m_outcome);
    }
}

} // namespace bitmend
