#include "ui/file_tools/stream_dialog.h"

#include "core/codes/catalogue.h"
#include "core/system/file_access.h"
#include "core/system/qt_bytes.h"
#include "ui/common/code_picker.h"
#include "ui/common/controls.h"
#include "ui/common/file_dialogs.h"
#include "ui/common/flat_style.h"
#include "ui/common/job_progress.h"
#include "ui/common/theme.h"
#include "ui/common/typed_fields.h"

#include <QCheckBox>
#include <QDir>
#include <QFormLayout>
#include <QPushButton>
#include <QUrl>

namespace bitmend {
namespace {

/// As typed, or as pasted from a shell or a file manager.
QString typedFilePath(QString path) {
    if (path.size() > 1 && path.front() == path.back() && QStringView(u"'\"").contains(path.front())) {
        path = path.mid(1).chopped(1);
    }
    if (path.startsWith("file://")) {
        return QUrl(path).toLocalFile();
    }
    return path.startsWith("~/") ? QDir::homePath() + path.mid(1) : path;
}

} // namespace

StreamDialog::StreamDialog(const StreamToolKind& kind, const std::string& codeName, QWidget* parent)
    : QDialog(parent), m_suffix(kind.suffix), m_gridShowsInput(kind.gridShowsInput), m_code(new CodePicker),
      m_input(textField(tr("Input"))), m_output(textField(tr("Output"))),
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
    form->addRow(tr("Input"), pathRow(m_input, [this] {
                     askFileToOpen(this, windowTitle(), {},
                                   [this](const QString& path) { m_input->setText(path); });
                 }));
    form->addRow(tr("Output"), pathRow(m_output, [this] {
                     askFileToSave(this, windowTitle(), m_output->text(), [this](const QString& path) {
                         m_output->setText(path);
                         m_replace->setChecked(true); // the file dialog has asked
                     });
                 }));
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
    resize(lineHeight(this) * 46, sizeHint().height() + lineHeight(this) * 5);

    connect(m_input, &QLineEdit::textChanged, this, &StreamDialog::suggestOutput);
    // Leave to replace one file is not leave to replace the next.
    connect(m_output, &QLineEdit::textChanged, this, [this] { m_replace->setChecked(false); });
    connect(&m_job, &BackgroundJob::busyChanged, start, &QWidget::setDisabled);
    connect(&m_job, &BackgroundJob::failed, this, &StreamDialog::showFailure);
    connect(progress, &JobProgress::cancelled, this,
            [this] { m_notice->showMessage(Banner::Tone::Neutral, tr("Cancelled")); });
}

void StreamDialog::reject() {
    m_job.cancel();
    QDialog::reject();
}

QLayout* StreamDialog::pathRow(QLineEdit* field, const std::function<void()>& browse) {
    QPushButton* button = actionButton(tr("Choose…"), this, browse);
    button->setAccessibleName(tr("Choose the %1 file").arg(field->accessibleName().toLower()));
    auto* row = new QHBoxLayout;
    row->addWidget(field, 1);
    row->addWidget(button);
    return row;
}

void StreamDialog::suggestOutput() {
    if (m_output->text() == m_suggested) {
        const QString input = typedFilePath(m_input->text().trimmed());
        m_suggested = input.isEmpty() ? input : input + m_suffix;
        m_output->setText(m_suggested);
    }
}

StreamPaths StreamDialog::chosenPaths() const {
    const auto required = [](const QString& text) {
        const QString path = typedFilePath(text);
        return path.isEmpty() ? throw Error("choose a file") : path;
    };
    return {readField(m_input, required), readField(m_output, required),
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
        showFailure(failure.what());
    }
}

void StreamDialog::showFailure(const QString& message) {
    m_notice->showMessage(Banner::Tone::Failure, message);
}

} // namespace bitmend
