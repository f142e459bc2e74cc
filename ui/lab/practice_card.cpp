#include "ui/lab/practice_card.h"

#include "core/base/error.h"
#include "core/codes/repairs.h"
#include "core/system/qt_bytes.h"
#include "ui/common/banner.h"
#include "ui/common/controls.h"
#include "ui/common/flat_style.h"
#include "ui/common/labels.h"
#include "ui/common/wrapping_row.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace bitmend {

PracticeCard::PracticeCard(LabModel& model, QWidget* parent)
    : Card(parent), m_model(model), m_replyLabel(plainLabel({}, LabelStyle::Muted)),
      m_reply(textField(tr("Your answer"))), m_bitLabel(plainLabel(tr("&Bit to flip"), LabelStyle::Muted)),
      m_bit(textField(tr("Your bit"), {}, 8)),
      m_check(actionButton(tr("Chec&k"), this, [this] { mark(m_reply->text()); })),
      m_accept(actionButton(tr("Accept"), this, [this] { mark("accept"); })),
      m_reject(actionButton(tr("Reject"), this, [this] { mark("reject"); })),
      m_show(actionButton(tr("Show &answer"), this, [this] { giveUp(); })),
      m_next(actionButton(tr("New &question"), this, [this] { askAnother(); })),
      m_score(plainLabel({}, LabelStyle::Muted)), m_prompt(plainLabel()), m_comment(new Banner) {
    m_prompt->setObjectName("question");
    m_prompt->setWordWrap(true);
    m_bitLabel->setBuddy(m_bit);
    m_comment->setObjectName("marking");
    m_score->setObjectName("score");
    m_replyLabel->setBuddy(m_reply);
    m_bit->setPlaceholderText(tr("or none"));
    makePrimary(m_check);
    QHBoxLayout* row = controlRow();
    row->addWidget(m_replyLabel);
    row->addWidget(m_reply, 100);
    for (QWidget* part : std::initializer_list<QWidget*>{m_bitLabel, m_bit, m_check, m_accept, m_reject}) {
        row->addWidget(part);
    }
    row->addStretch(1);
    QHBoxLayout* moves = controlRow();
    moves->addWidget(m_score);
    moves->addWidget(m_show);
    moves->addWidget(m_next);
    body()->addWidget(m_prompt);
    body()->addWidget(sideBySide(row, moves));
    body()->addWidget(m_comment);

    connect(m_reply, &QLineEdit::returnPressed, m_check, &QPushButton::click);
    connect(m_bit, &QLineEdit::returnPressed, m_check, &QPushButton::click);
    connect(&model, &LabModel::changed, this, &PracticeCard::followModel);
    followModel();
}

void PracticeCard::setPractising(bool practising) {
    const Experiment& experiment = m_model.experiment();
    const bool hasQuestion = !experiment.words.empty() &&
                             (!experiment.sentKnown || !experiment.words[m_model.setup().word].flips.empty());
    m_model.setRevealed(false);
    if (practising && !hasQuestion) {
        askAnother();
        return;
    }
    m_model.change(tr("practice"), [practising](LabSetup& setup) {
        setup.practice = practising;
        setup.task = Task::Decode;
        if (practising || !setup.questions.empty()) {
            setup.dropLesson(); // a lesson's note is the answer
        }
    });
    if (practising) {
        setFocus();
    }
}

void PracticeCard::answerWithBit(std::size_t bit) {
    m_model.selectWord(m_model.experiment().wordOfBit(bit));
    const WordJourney& word = m_model.experiment().words[m_model.setup().word];
    m_bit->setText(qtText(symbolLabel(word.received, (bit - word.firstBit) / word.received.symbolBits)));
}

Exercise PracticeCard::exercise() const {
    return {m_model.experiment(), m_model.setup().word, m_model.setup().task};
}

void PracticeCard::followModel() {
    const Experiment& experiment = m_model.experiment();
    const LabSetup& setup = m_model.setup();
    const bool asking = m_model.concealed() && !experiment.words.empty();
    setVisible(setup.practice);
    for (QWidget* part :
         std::initializer_list<QWidget*>{m_reply, m_bit, m_check, m_accept, m_reject, m_show}) {
        part->setEnabled(asking);
    }
    m_next->setText(setup.question + 1 < setup.questions.size() ? tr("Next &question") : tr("New &question"));
    if (!asking) {
        m_question = {};
        m_comment->hide();
        return;
    }
    const std::tuple question(experiment.code->name(), setup.task,
                              experiment.words[setup.word].received.received);
    if (std::exchange(m_question, question) != question) {
        ask();
    }
}

void PracticeCard::ask() {
    const Exercise asked = exercise();
    const QString name = qtText(asked.replyName());
    const bool judges = m_model.setup().task == Task::Judge;
    m_scored = false;
    m_reply->clear();
    m_bit->clear();
    m_comment->hide();
    m_prompt->setText(qtText(asked.prompt()));
    m_replyLabel->setText('&' + name[0].toUpper() + name.mid(1));
    m_reply->setHidden(judges);
    m_check->setHidden(judges);
    m_accept->setVisible(judges);
    m_reject->setVisible(judges);
    m_bitLabel->setVisible(asked.asksForBit());
    m_bit->setVisible(asked.asksForBit());
    setFocusProxy(judges ? static_cast<QWidget*>(m_accept) : m_reply);
}

void PracticeCard::mark(const QString& reply) {
    try {
        const Exercise::Mark marked = exercise().mark(reply.toStdString(), m_bit->text().toStdString());
        score(marked.right);
        if (marked.right) {
            m_next->setFocus();
            m_model.setRevealed(true);
        }
        m_comment->showMessage(marked.right ? Banner::Tone::Success : Banner::Tone::Failure,
                               qtText(marked.comment));
    } catch (const Error& missing) {
        m_comment->showMessage(Banner::Tone::Warning, missing.what());
    }
}

void PracticeCard::giveUp() {
    score(false);
    m_next->setFocus();
    m_model.setRevealed(true);
}

void PracticeCard::askAnother() {
    m_model.setRevealed(false);
    m_model.change(tr("new question"), [](LabSetup& setup) { setup = withNewQuestion(setup); });
    setFocus();
}

void PracticeCard::score(bool right) {
    if (!std::exchange(m_scored, true)) {
        m_right += right ? 1 : 0;
        m_score->setText(tr("%1 of %2 right first time").arg(m_right).arg(++m_asked));
    }
}

} // namespace bitmend
