#pragma once

#include "ui/common/card.h"
#include "ui/lab/lab_model.h"

class QComboBox;
class QLabel;

namespace bitmend {

class StepCaption;
class StepPlayer;
class WorksheetView;

/// The arithmetic on the selected word, at the sender or the receiver: whole at first, or step by step.
class WorkingCard : public Card {
    Q_OBJECT

public:
    explicit WorkingCard(LabModel& model, QWidget* parent = nullptr);

    WorksheetView* view() const { return m_view; }

signals:
    /// The user wants the whole page for this card, or no longer does.
    void enlarged(bool enlarged);
    void stepped();

private:
    void followModel();
    void showSentence();

    LabModel& m_model;
    QLabel* m_title;
    QComboBox* m_side;
    StepPlayer* m_player;
    WorksheetView* m_view;
    StepCaption* m_sentence;
};

} // namespace bitmend
