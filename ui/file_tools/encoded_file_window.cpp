#include "ui/file_tools/encoded_file_window.h"

#include "core/codes/catalogue.h"
#include "core/files/tools/encoded_file.h"
#include "core/system/qt_bytes.h"
#include "ui/common/banner.h"
#include "ui/common/code_picker.h"
#include "ui/common/controls.h"
#include "ui/common/job_progress.h"
#include "ui/common/page_layout.h"
#include "ui/grid/word_browser.h"

#include <QBoxLayout>
#include <QFileInfo>
#include <QPushButton>

namespace bitmend {

EncodedFileWindow::EncodedFileWindow(const std::string& codeName, QString path, QWidget* parent)
    : QDialog(parent, Qt::Window), m_path(std::move(path)), m_code(new CodePicker), m_summary(new Banner),
      m_browser(new WordBrowser) {
    setWindowTitle(qtText(printable(QFileInfo(m_path).fileName().toStdString())));
    m_code->setCodeName(codeName);
    m_summary->setObjectName("fileSummary");
    auto* progress = new JobProgress(&m_job);
    auto* header = new QHBoxLayout;
    addLabelled(header, tr("&Code"), m_code);
    header->addWidget(m_summary, 1);
    header->addWidget(progress);
    QVBoxLayout* column = pageColumn(this);
    column->addLayout(header);
    column->addWidget(m_browser, 1);
    for (QPushButton* button : findChildren<QPushButton*>()) {
        button->setAutoDefault(false); // Enter belongs to the grid
    }
    resizeInLines(this, {84, 42});

    connect(m_code, &CodePicker::edited, this, &EncodedFileWindow::read);
    connect(m_browser, &WordBrowser::wordChosen, this, &EncodedFileWindow::wordChosen);
    connect(m_browser, &WordBrowser::failed, m_summary, &Banner::showFailure);
    connect(&m_job, &BackgroundJob::failed, m_summary, &Banner::showFailure);
    connect(progress, &JobProgress::cancelled, this, &QDialog::reject);
    read();
}

void EncodedFileWindow::read() {
    m_browser->setSource(nullptr);
    m_summary->showMessage(Banner::Tone::Neutral, tr("Checking every word…"));
    m_job.start(
        [name = m_code->codeName(), path = m_path](Progress& progress) {
            return std::make_shared<const EncodedFile>(makeCode(name), path, progress);
        },
        [this](const std::shared_ptr<const EncodedFile>& file) {
            const VerdictCounts& counts = file->counts();
            const Banner::Tone mended = counts.corrected > 0 ? Banner::Tone::Warning : Banner::Tone::Success;
            const bool mostlyBad = counts.clean < counts.total() / 4;
            m_summary->showMessage(counts.uncorrectable > 0 ? Banner::Tone::Failure : mended,
                                   qtText(file->summary()) +
                                       (mostlyBad ? tr(". Is this the file's code?") : ""));
            m_browser->setSource(file);
        });
}

} // namespace bitmend
