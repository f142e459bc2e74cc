#pragma once

#include "ui/common/card.h"
#include "ui/lab/lab_model.h"

class QLabel;
class QLineEdit;
class QPushButton;

namespace bitmend {

class Banner;

/// Asks a question on the selected word, marks the reply and keeps the score.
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
    Exercise exercise() const;
    void followModel();
    void ask();
    void mark(const QString& reply);
    void giveUp();
    void askAnother();
    void score(bool right);

    LabModel& m_model;
    QLabel* m_replyLabel;
    QLineEdit* m_reply;
    QLabel* m_bitLabel;
    QLineEdit* m_bit;
    QPushButton* m_check;
    QPushButton* m_accept;
    QPushButton* m_reject;
    QPushButton* m_show;
    QPushButton* m_next;
    QLabel* m_score;
    QLabel* m_prompt;
    Banner* m_comment;
    std::tuple<std::string, Task, Bits> m_question; ///< the code, the task and the received word
    bool m_scored = false;
    int m_asked = 0;
    int m_right = 0;
};

} // namespace bitmend
