#pragma once

#include "core/codes/word_source.h"
#include "ui/common/card.h"

class QPushButton;
class QScrollArea;

namespace bitmend {

class Banner;
class CheckMatrix;

/// The selected word: its checks, and what they add up to.
class ExplanationPanel : public Card {
    Q_OBJECT

public:
    explicit ExplanationPanel(QWidget* parent = nullptr);

    void setWord(const std::optional<WordRow>& row);
    CheckMatrix* matrix() const { return m_matrix; }
    QSize minimumSizeHint() const override;

signals:
    void openInLabRequested();

protected:
    void changeEvent(QEvent* event) override;

private:
    QLabel* m_title;
    QLabel* m_hint;
    QPushButton* m_openInLab;
    QScrollArea* m_scroller;
    CheckMatrix* m_matrix;
    Banner* m_summary;
};

} // namespace bitmend
