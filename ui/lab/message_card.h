#pragma once

#include "ui/common/card.h"
#include "ui/lab/lab_model.h"

class QAction;
class QComboBox;
class QHBoxLayout;
class QLineEdit;
class QPushButton;

namespace bitmend {

class Banner;
class CodePicker;
class Remark;

/// The code and the message, with how they were understood or what is wrong with them, and Undo.
class MessageCard : public Card {
    Q_OBJECT

public:
    explicit MessageCard(LabModel& model, QWidget* parent = nullptr);

    /// At the right of the message.
    void addTool(QWidget* tool);
    void focusMessage();
    QList<QAction*> historyActions() const { return {m_undo, m_redo}; }

private:
    void changeCode(bool newKind);
    void acceptOffer();
    void changeForm(MessageForm form);
    void followModel();
    void followHistory();

    LabModel& m_model;
    QHBoxLayout* m_tools;
    CodePicker* m_code;
    Remark* m_description;
    QComboBox* m_form;
    QLineEdit* m_message;
    Remark* m_reading;
    Banner* m_problem;
    Banner* m_suggestion;
    QPushButton* m_accept;
    QAction* m_undo;
    QAction* m_redo;
};

} // namespace bitmend
