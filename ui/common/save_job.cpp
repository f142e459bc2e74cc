#include "ui/common/save_job.h"

#include "core/system/qt_bytes.h"
#include "ui/common/banner.h"
#include "ui/common/file_dialogs.h"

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

} // namespace bitmend
