#pragma once

#include "core/codes/word_outcome.h"

#include <QLabel>

namespace bitmend {

/// The sentence under the working. It is larger than other text, and its height never changes, so that the
/// working stays still from step to step.
class StepCaption : public QLabel {
public:
    StepCaption();

    /// With an outcome, the sentence is the verdict on a word, and has that outcome's colour and mark.
    void setCaption(const QString& sentence, std::optional<WordOutcome> outcome);
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::optional<WordOutcome> m_outcome;
};

} // namespace bitmend
