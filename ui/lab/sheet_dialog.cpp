#include "ui/lab/sheet_dialog.h"

#include "core/base/error.h"
#include "core/codes/typed_text.h"
#include "core/lab/setups/lab_setup_file.h"
#include "ui/common/banner.h"
#include "ui/common/code_picker.h"
#include "ui/common/controls.h"
#include "ui/common/labels.h"
#include "ui/lab/question_pages.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>

namespace bitmend {

SheetDialog::SheetDialog(QWidget* parent)
    : QDialog(parent), m_title(textField(tr("Sheet title"), tr("Exercises"))), m_code(new CodePicker),
      m_count(textField(tr("Number of questions"), "10", 5)), m_seed(textField(tr("Sheet seed"), "1", 10)),
      m_notice(new Banner), m_saving(m_notice) {
    setWindowTitle(tr("Question sheet"));
    m_notice->setObjectName("sheetNotice");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    const auto addSave = [&](const QString& text, const QString& name, const Writer& write) {
        buttons->addButton(actionButton(text, this, [this, name, write] { save(name, write); }),
                           QDialogButtonBox::ActionRole);
    };
    addSave(tr("Save &questions…"), "questions.pdf", [](const LabSetup& sheet, const QString& path) {
        saveQuestionPages(sheet, SheetPart::Questions, path);
    });
    addSave(tr("Save &key…"), "key.pdf", [](const LabSetup& sheet, const QString& path) {
        saveQuestionPages(sheet, SheetPart::Key, path);
    });
    addSave(tr("Save set-&up…"), "questions.lab.json", writeLabSetup);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* form = new QFormLayout(this);
    form->addRow(tr("&Title"), m_title);
    form->addRow(tr("C&ode"), m_code);
    form->addRow(tr("&Number"), m_count);
    form->addRow(tr("&Seed"), m_seed);
    QLabel* help =
        plainLabel(tr("The same code, number and seed always give the same questions. The questions and "
                      "the key are PDFs. Students open the set-up in the Lab, which marks their answers."),
                   LabelStyle::Muted);
    help->setWordWrap(true);
    form->addRow(help);
    form->addRow(m_notice);
    form->addRow(buttons);
}

void SheetDialog::openWithCode(const std::string& codeName) {
    m_code->setCodeName(codeName);
    m_notice->hide();
    open();
}

LabSetup SheetDialog::sheet() const {
    constexpr qsizetype maxTitleCharacters = 200;
    if (m_title->text().size() > maxTitleCharacters) {
        throw Error("a title has at most " + std::to_string(maxTitleCharacters) + " characters");
    }
    return questionSheet(
        m_title->text().trimmed().toStdString(), m_code->codeName(),
        typedCount(m_count->text().toStdString(), "the number of questions", maxSheetQuestions),
        typedNumber(m_seed->text().toStdString(), "the seed", 0, 4'000'000'000));
}

void SheetDialog::save(const QString& suggestedName, const Writer& write) {
    try {
        m_saving.askAndWrite(tr("Save the sheet"), suggestedName,
                             [made = sheet(), write](const QString& path, Progress&) { write(made, path); });
    } catch (const Error& failure) {
        m_notice->showFailure(failure.what());
    }
}

} // namespace bitmend
