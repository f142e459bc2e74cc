#include "ui/file_tools/explain_dialog.h"

#include "core/codes/catalogue.h"
#include "core/codes/typed_text.h"
#include "core/codes/word_report.h"
#include "core/system/qt_bytes.h"
#include "ui/common/banner.h"
#include "ui/common/code_picker.h"
#include "ui/common/controls.h"
#include "ui/common/flat_style.h"
#include "ui/common/page_layout.h"
#include "ui/common/theme.h"

#include <QFormLayout>
#include <QPlainTextEdit>
#include <QPushButton>

namespace bitmend {

ExplainDialog::ExplainDialog(const std::string& codeName, QWidget* parent)
    : QDialog(parent), m_code(new CodePicker), m_word(textField(tr("Received word"))), m_problem(new Banner),
      m_report(new QPlainTextEdit), m_openInLab(actionButton(tr("Open in &Lab"), this, [this] {
          emit wordChosen(m_code->codeName(), m_received);
          accept();
      })) {
    setWindowTitle(tr("Explain a word"));
    m_code->setCodeName(codeName);
    m_word->setPlaceholderText(tr("Bits, a number such as 0x894b0188, or wire bytes such as 88 01 4b 89"));
    m_problem->setObjectName("wordProblem");
    m_report->setObjectName("wordReport");
    m_report->setAccessibleName(tr("Explanation"));
    m_report->setPlaceholderText(tr("Type or paste a word above."));
    m_report->setReadOnly(true);
    m_report->setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    m_report->setLineWrapMode(QPlainTextEdit::NoWrap);
    m_report->setFont(monoFont(font()));
    makePrimary(m_openInLab);

    auto* column = new QVBoxLayout(this);
    auto* form = new QFormLayout;
    column->addLayout(form);
    form->addRow(tr("&Code"), m_code);
    form->addRow(tr("&Word"), m_word);
    column->addWidget(m_problem);
    column->addWidget(m_report, 1);
    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    buttons->addWidget(actionButton(tr("Close"), this, [this] { reject(); }));
    buttons->addWidget(m_openInLab);
    column->addLayout(buttons);
    resizeInLines(this, {72, 40});
    m_word->setFocus();

    connect(m_code, &CodePicker::edited, this, &ExplainDialog::explain);
    connect(m_word, &QLineEdit::textChanged, this, &ExplainDialog::explain);
    connect(&m_job, &BackgroundJob::failed, this, [this](const QString& message) {
        m_report->clear();
        m_problem->showFailure(message);
    });
    m_problem->hide();
    m_openInLab->setEnabled(false);
}

void ExplainDialog::explain() {
    struct Explained {
        Bits received;
        std::string report;
    };
    m_openInLab->setEnabled(false);
    m_job.start(
        [name = m_code->codeName(), text = m_word->text().toStdString()](Progress& /*progress*/) {
            const CodePtr code = makeCode(name);
            Explained explained;
            if (!trimmedText(text).empty()) {
                const TypedWords typed = typedWords(*code, text);
                explained.report = wordReport(*code, typed);
                for (const Bits& word : typed.words) {
                    append(explained.received, word);
                }
            }
            return explained;
        },
        [this](Explained explained) {
            m_received = std::move(explained.received);
            m_problem->hide();
            m_report->setPlainText(qtText(explained.report));
            m_openInLab->setEnabled(!m_received.empty());
        });
}

} // namespace bitmend
