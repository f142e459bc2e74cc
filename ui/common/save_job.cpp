#include "ui/common/save_job.h"

#include "core/system/qt_bytes.h"
#include "ui/common/banner.h"
#include "ui/common/file_dialogs.h"
#include "ui/figures/figure_files.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>

namespace bitmend {

SaveJob::SaveJob(Banner* notice) : m_notice(notice) {
    connect(this, &BackgroundJob::failed, notice,
            [notice](const QString& cause) { notice->showAside(Banner::Tone::Failure, cause); });
}

void SaveJob::askAndWrite(const QString& title, const QString& suggestedName, const Writer& write,
                          const std::function<void()>& then) {
    askFileToSave(m_notice->parentWidget(), title, suggestedName, [this, write, then](const QString& path) {
        m_notice->showAside(Banner::Tone::Neutral, tr("Saving %1…").arg(qtText(quotedName(path))));
        startNext(
            [write, path](Progress& progress) {
                write(path, progress);
                return path;
            },
            [this, then](const QString& saved) {
                m_notice->showAside(Banner::Tone::Success, tr("Saved %1").arg(qtText(quotedName(saved))));
                if (then) {
                    then();
                }
            });
    });
}

void SaveJob::askAndWriteFigure(const QString& suggestedName, const Figure& figure, const Writer& check) {
    askAndWrite(tr("Save the figure as .svg, .pdf or .png"), suggestedName,
                [figure, check](const QString& path, Progress& progress) {
                    if (check) {
                        check(path, progress);
                    }
                    saveFigure(figure, path);
                });
}

void SaveJob::copyFigure(const Figure& figure) {
    startNext([figure](Progress&) { return std::pair(figureImage(figure), figureSvg(figure)); },
              [this](const std::pair<QImage, QByteArray>& drawn) {
                  auto* forms = new QMimeData;
                  forms->setImageData(drawn.first);
                  forms->setData("image/svg+xml", drawn.second);
                  QGuiApplication::clipboard()->setMimeData(forms);
                  m_notice->showAside(Banner::Tone::Success, tr("The figure is on the clipboard"));
              });
}

} // namespace bitmend
