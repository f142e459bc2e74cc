#pragma once

#include "ui/common/card.h"
#include "ui/lab/lab_model.h"

class QLabel;
class QLineEdit;
class QPushButton;

namespace bitmend {

class Banner;

/// Asks for the selected word's syndrome and repaired bit, marks the reply and keeps the score.
/// It shows itself while practice is on.
class PracticeCard : public Card {
    Q_OBJECT

public:
    explicit PracticeCard(LabModel& model, QWidget* parent = nullptr);

    /// Makes a question of the word on show if that is damaged, and otherwise sets a new one.
    void setPractising(bool practising);
    /// Gives a bit, counted as in Flips, as the second part of the reply.
    void answerWithBit(std::size_t bit);

private:
    void followModel();
    void mark();
    void giveUp();
    void askAnother();
    void score(bool right);

    LabModel& m_model;
    QLabel* m_syndromeLabel;
    QLineEdit* m_syndrome;
    QLineEdit* m_bit;
    QPushButton* m_check;
    QPushButton* m_show;
    QPushButton* m_next;
    QLabel* m_score;
    Banner* m_comment;
    std::pair<std::string, Bits> m_question; ///< the code and the received word
    bool m_scored = false;
    int m_asked = 0;
    int m_right = 0;
};

} // namespace bitmend
