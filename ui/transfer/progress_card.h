#pragma once

#include "core/log/report/progress_text.h"
#include "ui/common/card.h"

class QLabel;
class QProgressBar;
class QSlider;

namespace bitmend {

class Remark;

/// How far a transfer is: a progress bar while it runs, and a scrubber to replay it once it has ended.
class ProgressCard : public Card {
    Q_OBJECT

public:
    explicit ProgressCard(QWidget* parent = nullptr);

    /// Only the bar, without the texts.
    void setSlim(bool slim);
    /// A transfer that did not complete is shown in the colour of a failure, or in grey if nothing went
    /// wrong.
    void setEnding(Outcome::Kind ending);
    void showLive(const QString& heading, const ProgressReading& progress);
    void showEnded(const QString& heading, const ProgressReading& progress, std::uint64_t shownRecords,
                   std::uint64_t allRecords);
    QSize minimumSizeHint() const override;

signals:
    void scrubbed(std::uint64_t shownRecords);

private:
    void showTexts(const QString& heading, const ProgressReading& progress);

    Outcome::Kind m_ending = Outcome::Kind::Complete;
    Remark* m_heading;
    QLabel* m_percent;
    Remark* m_detail;
    QProgressBar* m_bar;
    QSlider* m_scrubber;
};

} // namespace bitmend
