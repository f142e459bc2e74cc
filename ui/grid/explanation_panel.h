#pragma once

#include "core/codes/word_source.h"
#include "ui/common/card.h"

class QLabel;
class QPushButton;

namespace bitmend {

class Remark;
class WordChecks;

/// The card beside the grid that explains the selected word.
class ExplanationPanel : public Card {
    Q_OBJECT

public:
    explicit ExplanationPanel(QWidget* parent = nullptr);

    void setWord(const std::optional<WordRow>& row);
    WordChecks* checks() const { return m_checks; }
    QSize minimumSizeHint() const override;

signals:
    void openInLabRequested();

private:
    Remark* m_title;
    QLabel* m_hint;
    QPushButton* m_openInLab;
    WordChecks* m_checks;
};

} // namespace bitmend
