#pragma once

#include "core/codes/explanation.h"
#include "ui/common/background_job.h"

#include <QDialog>

class QLineEdit;
class QPlainTextEdit;

namespace bitmend {

class Banner;
class CodePicker;

/// The report of the explain command, as text to copy, kept up to date while a word is typed.
class ExplainDialog : public QDialog {
    Q_OBJECT

public:
    ExplainDialog(const std::string& codeName, QWidget* parent);

signals:
    /// The user wants the words, given end to end, in the Lab.
    void wordChosen(const std::string& codeName, const bitmend::Bits& received);

private:
    void explain();

    BackgroundJob m_job;
    CodePicker* m_code;
    QLineEdit* m_word;
    Banner* m_problem;
    QPlainTextEdit* m_report;
    QPushButton* m_openInLab;
    Bits m_received;
};

} // namespace bitmend
