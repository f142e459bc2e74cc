#include "ui/file_tools/stream_dialog.h"

#include "core/codes/catalogue.h"
#include "core/system/file_access.h"
#include "core/system/qt_bytes.h"
#include "ui/common/code_picker.h"
#include "ui/common/controls.h"
#include "ui/common/file_dialogs.h"
#include "ui/common/flat_style.h"
#include "ui/common/form_rows.h"
#include "ui/common/job_progress.h"
#include "ui/common/page_layout.h"
#include "ui/common/theme.h"
#include "ui/common/typed_fields.h"

#include <QCheckBox>
#include <QFormLayout>
#include <QPushButton>

namespace bitmend {

StreamDialog::StreamDialog(const StreamToolKind& kind, const std::string& codeName, QWidget* parent)
    : QDialog(parent), m_suffix(kind.suffix), m_gridShowsInput(kind.gridShowsInput), m_code(new CodePicker),
      m_replace(new QCheckBox(tr("Re&place the output file if it exists"))), m_notice(new Banner),
      m_grid(
          actionButton(tr("Show in &grid"), this, [this] { emit gridRequested(m_ranCode, m_encodedPath); })) {
    setWindowTitle(kind.title);
    m_notice->setObjectName("toolReport");
    m_code->setCodeName(codeName);
    auto* column = new QVBoxLayout(this);
    auto* form = new QFormLayout;
    column->addLayout(form);
    form->addRow(tr("&Code"), m_code);
    m_input = addPathField(form, tr("Input"), [this] {
        askFileToOpen(this, windowTitle(), {}, [this](const QString& path) { m_input->setText(path); });
    });
    m_output = addPathField(form, tr("Output"), [this] {
        askFileToSave(this, windowTitle(), m_output->text(), [this](const QString& path) {
            m_output->setText(path);
            m_replace->setChecked(true); // the file dialog has asked
        });
    });
    form->addRow(QString(), m_replace);
    m_readTool = kind.addFields(*form);

    QPushButton* start = actionButton(kind.verb, this, [this] { run(); });
    makePrimary(start);
    auto* progress = new JobProgress(&m_job);
    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    buttons->addWidget(actionButton(tr("Close"), this, [this] { reject(); }));
    buttons->addWidget(start);
    m_notice->addWidget(m_grid);
    column->addStretch();
    column->addWidget(progress);
    column->addWidget(m_notice);
    column->addLayout(buttons);
    start->setDefault(true);
    m_notice->hide();
    m_input->setFocus();
    resizeInLines(this, {46, sizeHint().height() / lineHeight(this) + 4}); // with room for the report

    connect(m_input, &QLineEdit::textChanged, this, &StreamDialog::suggestOutput);
    // Leave to replace one file is not leave to replace the next.
    connect(m_output, &QLineEdit::textChanged, this, [this] { m_replace->setChecked(false); });
    connect(&m_job, &BackgroundJob::busyChanged, start, &QWidget::setDisabled);
    connect(&m_job, &BackgroundJob::failed, m_notice, &Banner::showFailure);
    connect(progress, &JobProgress::cancelled, this,
            [this] { m_notice->showMessage(Banner::Tone::Neutral, tr("Cancelled")); });
}

void StreamDialog::reject() {
    m_job.cancel();
    QDialog::reject();
}

void StreamDialog::suggestOutput() {
    if (m_output->text() == m_suggested) {
        const QString input = typedFilePath(m_input->text());
        m_suggested = input.isEmpty() ? input : input + m_suffix;
        m_output->setText(m_suggested);
    }
}

StreamPaths StreamDialog::chosenPaths() const {
    return {pathField(m_input, "choose a file"), pathField(m_output, "choose a file"),
            m_replace->isChecked() ? Overwrite::Allow : Overwrite::Refuse};
}

void StreamDialog::run() {
    m_grid->hide();
    try {
        const CodePtr code = makeCode(m_code->codeName());
        const StreamPaths paths = chosenPaths();
        m_job.start(
            [paths, tool = m_readTool(code)](Progress& progress) {
                refusePipeOrDevice(paths.input);
                refusePipeOrDevice(paths.output);
                ToolReport report;
                streamFiles(
                    paths, [&](std::uint64_t done, std::uint64_t total) { progress.report(done, total); },
                    [&](const ByteStream& stream) { report = tool(stream); });
                return report;
            },
            [this, code, paths](const ToolReport& report) {
                m_notice->showMessage(report.tone, qtText(report.text));
                m_grid->show();
                m_ranCode = code->name();
                m_encodedPath = m_gridShowsInput ? paths.input : paths.output;
                emit codeUsed(m_ranCode);
            });
        m_notice->hide();
    } catch (const Error& failure) {
        m_notice->showFailure(failure.what());
    }
}

} // namespace bitmend
