#include "ui/lab/practice_card.h"

#include "core/base/error.h"
#include "core/lab/practice.h"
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
    : Card(parent), m_model(model), m_syndromeLabel(plainLabel({}, LabelStyle::Muted)),
      m_syndrome(textField(tr("Your syndrome"), {}, 14)), m_bit(textField(tr("Your bit"), {}, 10)),
      m_check(actionButton(tr("Chec&k"), this, [this] { mark(); })),
      m_show(actionButton(tr("Show &answer"), this, [this] { giveUp(); })),
      m_next(actionButton(tr("New &question"), this, [this] { askAnother(); })),
      m_score(plainLabel({}, LabelStyle::Muted)), m_comment(new Banner) {
    m_comment->setObjectName("marking");
    m_score->setObjectName("score");
    m_syndromeLabel->setBuddy(m_syndrome);
    m_bit->setPlaceholderText(tr("or none"));
    makePrimary(m_check);
    QHBoxLayout* row = controlRow();
    row->addWidget(m_syndromeLabel);
    row->addWidget(m_syndrome);
    addLabelled(row, tr("&Bit to flip"), m_bit);
    row->addWidget(m_check);
    row->addStretch();
    QHBoxLayout* moves = controlRow();
    moves->addWidget(m_score);
    moves->addWidget(m_show);
    moves->addWidget(m_next);
    body()->addWidget(m_comment);
    body()->addWidget(sideBySide(row, moves));

    connect(m_syndrome, &QLineEdit::returnPressed, m_check, &QPushButton::click);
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
        if (practising) {
            setup.dropLesson(); // its note is the answer
        }
    });
    if (practising) {
        m_syndrome->setFocus();
    }
}

void PracticeCard::answerWithBit(std::size_t bit) {
    m_model.selectWord(m_model.experiment().wordOfBit(bit));
    const WordJourney& word = m_model.experiment().words[m_model.setup().word];
    m_bit->setText(qtText(word.received.places[bit - word.firstBit].label));
}

void PracticeCard::followModel() {
    const Experiment& experiment = m_model.experiment();
    const bool asking = m_model.concealed() && !experiment.words.empty();
    setVisible(m_model.setup().practice);
    for (QWidget* part : std::initializer_list<QWidget*>{m_syndrome, m_bit, m_check, m_show}) {
        part->setEnabled(asking);
    }
    if (!asking) {
        m_question = {};
        m_comment->hide();
        return;
    }
    const std::size_t word = m_model.setup().word;
    const std::pair question(experiment.code->name(), experiment.words[word].received.received);
    if (std::exchange(m_question, question) != question) {
        const CodeTerms terms = experiment.code->terms();
        const QString term = qtText(terms.syndrome);
        m_scored = false;
        m_syndrome->clear();
        m_bit->clear();
        m_syndromeLabel->setText('&' + term[0].toUpper() + term.mid(1));
        m_comment->showMessage(
            Banner::Tone::Neutral,
            tr("%1 as received: what is its %2 (%3), and which bit does the decoder flip?")
                .arg(qtText(experiment.wordTitle(word)), term, qtText(terms.syndromeForm)));
    }
}

void PracticeCard::mark() {
    const Experiment& experiment = m_model.experiment();
    try {
        const Marking marking = markReply(*experiment.code, experiment.words[m_model.setup().word].received,
                                          m_syndrome->text().toStdString(), m_bit->text().toStdString());
        score(marking.right());
        if (marking.right()) {
            m_next->setFocus();
            m_model.setRevealed(true);
        }
        m_comment->showMessage(marking.right() ? Banner::Tone::Success : Banner::Tone::Failure,
                               qtText(marking.comment));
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
    m_syndrome->setFocus();
}

void PracticeCard::score(bool right) {
    if (!std::exchange(m_scored, true)) {
        m_right += right ? 1 : 0;
        m_score->setText(tr("%1 of %2 right first time").arg(m_right).arg(++m_asked));
    }
}

} // namespace bitmend
