#include "ui/lab/message_card.h"

#include "core/codes/conventions.h"
#include "core/system/qt_bytes.h"
#include "ui/common/actions.h"
#include "ui/common/banner.h"
#include "ui/common/code_picker.h"
#include "ui/common/controls.h"
#include "ui/common/labels.h"
#include "ui/common/page_layout.h"
#include "ui/common/wrapping_row.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QPushButton>

namespace bitmend {
MessageCard::MessageCard(LabModel& model, QWidget* parent)
    : Card(parent), m_model(model), m_tools(controlRow()), m_code(new CodePicker), m_description(new Remark),
      m_form(choiceField(tr("What is typed"), {tr("Text"), tr("Bits"), tr("Hex"), tr("Received word")})),
      m_message(textField(tr("Message"))), m_reading(new Remark), m_problem(new Banner),
      m_suggestion(new Banner), m_accept(actionButton({}, this, [this] { acceptOffer(); })),
      m_undo(newAction(this, {}, Qt::CTRL | Qt::Key_Z)), m_redo(newAction(this, {})) {
    m_problem->setObjectName("inputProblem");
    m_reading->setObjectName("reading");
    m_undo->setIconText(tr("Undo"));
    m_redo->setIconText(tr("Redo"));
    m_redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    QHBoxLayout* codeRow = controlRow();
    addLabelled(codeRow, tr("&Code"), m_code);
    codeRow->addSpacing(pageSpacing / 2);
    codeRow->addWidget(m_description, 1);
    QHBoxLayout* messageRow = controlRow();
    addLabelled(messageRow, tr("&Message"), m_message, 4);
    messageRow->addWidget(m_form);
    messageRow->addSpacing(pageSpacing / 2);
    messageRow->addWidget(m_reading, 4);
    m_tools->addWidget(buttonFor(m_undo));
    m_tools->addWidget(buttonFor(m_redo));
    body()->addWidget(codeRow->parentWidget());
    body()->addWidget(sideBySide(messageRow, m_tools));
    body()->addWidget(m_problem);
    body()->addWidget(m_suggestion);
    m_suggestion->setObjectName("offer");
    m_suggestion->addWidget(m_accept);

    connect(m_code, &CodePicker::edited, this, &MessageCard::changeCode);
    connect(m_message, &QLineEdit::textEdited, this, [this](const QString& text) {
        m_model.type(tr("typing"), [&](LabSetup& setup) { setup = withMessage(setup, text.toStdString()); });
    });
    connect(m_form, &QComboBox::activated, this,
            [this](int form) { changeForm(static_cast<MessageForm>(form)); });
    connect(m_undo, &QAction::triggered, &model.history(), &QUndoStack::undo);
    connect(m_redo, &QAction::triggered, &model.history(), &QUndoStack::redo);
    connect(&model.history(), &QUndoStack::indexChanged, this, &MessageCard::followHistory);
    connect(&model, &LabModel::changed, this, &MessageCard::followModel);
    followHistory();
    followModel();
}

void MessageCard::addTool(QWidget* tool) {
    m_tools->addWidget(tool);
}

void MessageCard::focusMessage() {
    m_message->setFocus();
}

void MessageCard::changeCode(bool newKind) {
    LabSetup fitted = m_model.setup();
    fitted.code = m_code->codeName();
    if (newKind) {
        fitted.code =
            hasConventions(fitted.code) ? inConventionOf(fitted.code, m_model.convention()) : fitted.code;
        fitted = withFittingCode(fitted);
    }
    m_model.type(tr("change of code"), [&](LabSetup& setup) { setup = withCode(setup, fitted.code); });
    m_model.setRevealed(false);
    m_model.rememberConvention();
}

void MessageCard::acceptOffer() {
    m_message->setFocus(); // the button is about to be hidden
    if (const std::optional<Offer> offer = offerFor(m_model.setup())) {
        m_model.change(tr("another reading"), [&](LabSetup& setup) { setup = offer->setup; });
        m_model.rememberConvention();
    }
}

void MessageCard::changeForm(MessageForm form) {
    m_model.change(tr("change of form"), [form](LabSetup& setup) { setup = withForm(setup, form); });
}

void MessageCard::followHistory() {
    const QUndoStack& history = m_model.history();
    m_undo->setEnabled(history.canUndo());
    m_undo->setText(tr("&Undo %1").arg(history.undoText()).trimmed());
    m_redo->setEnabled(history.canRedo());
    m_redo->setText(tr("&Redo %1").arg(history.redoText()).trimmed());
}

void MessageCard::followModel() {
    const LabSetup& setup = m_model.setup();
    const Experiment& experiment = m_model.experiment();
    m_code->setCodeName(setup.code);
    m_form->setCurrentIndex(static_cast<int>(setup.form));

    const bool secret =
        m_model.concealed() && setup.form != MessageForm::Received && setup.task != Task::Encode;
    if (const QString shown = secret ? QString() : qtText(setup.message); shown != m_message->text()) {
        m_message->setText(shown);
        if (!m_message->hasFocus()) {
            m_message->setCursorPosition(0); // a long word shows its beginning
        }
    }
    const QStringList examples{tr("Any text"), "1011 0001", "48 69",
                               tr("0x894b0188, or 88 01 4b 89, or bits")};
    m_message->setPlaceholderText(secret ? tr("Hidden until you have answered")
                                         : examples[m_form->currentIndex()]);
    m_message->setEnabled(!m_model.concealed() || setup.form == MessageForm::Received);
    m_form->setEnabled(m_message->isEnabled());

    m_description->setRemark(experiment.code ? qtText(experiment.code->description()) : QString());
    m_reading->setRemark(qtText(experiment.reading));
    if (const std::optional<Offer> offer = offerFor(setup); offer && !m_model.concealed()) {
        m_accept->setText(qtText(offer->action));
        m_suggestion->showMessage(Banner::Tone::Neutral, qtText(offer->reason));
    } else {
        m_suggestion->hide();
    }
    if (m_model.problem().isEmpty()) {
        m_problem->hide();
    } else {
        m_problem->showFailure(m_model.problem());
    }
}

} // namespace bitmend
