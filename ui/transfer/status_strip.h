#pragma once

#include "ui/common/banner.h"
#include "ui/transfer/shown_transfers.h"

class QComboBox;

namespace bitmend {

class BackgroundJob;

/// The line under the controls: what is happening or how it came out, which of a capture's transfers is
/// shown and how it is read, and the progress of any work on the disk.
class StatusStrip : public Banner {
    Q_OBJECT

public:
    explicit StatusStrip(QWidget* parent = nullptr);

    /// A button that is there only while its action is enabled.
    void offer(QAction* action);
    /// Shows the job's progress, with a button to cancel it.
    void watch(BackgroundJob& job);

    /// Says this ahead of the outcome, if one has been shown, so that no news of a save can hide a failure.
    void showAside(Tone tone, const QString& text) override;
    /// Goes back to the outcome, if one has been shown.
    void showOutcomeAgain();
    void forgetOutcome() { m_outcome.clear(); }

    void showChoices(const ShownTransfers& shown);
    /// `lead` is what a whole file is announced with: "Received".
    void showOutcome(const QString& lead, const TransferInfo& info, const Outcome& outcome,
                     const std::vector<std::string>& moreWarnings = {});

signals:
    void transferChosen(std::size_t index);
    void codingChosen(bitmend::Coding coding);

private:
    QComboBox* m_transfers;
    QComboBox* m_coding;
    QString m_outcome;
    Tone m_outcomeTone = Tone::Neutral;
};

} // namespace bitmend
