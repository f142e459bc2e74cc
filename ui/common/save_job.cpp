#include "ui/common/save_job.h"

#include "core/system/qt_bytes.h"
#include "ui/common/banner.h"

namespace bitmend {

SaveJob::SaveJob(Banner* notice) : m_notice(notice) {
    QObject::connect(&m_job, &BackgroundJob::failed, notice, [notice](const QString& message) {
        notice->showMessage(Banner::Tone::Failure, message);
    });
}

void SaveJob::save(const QString& path, std::function<void()> write) {
    m_job.startNext(
        [path, write = std::move(write)](Progress& /*progress*/) {
            write();
            return path;
        },
        [notice = m_notice](const QString& saved) {
            notice->showMessage(Banner::Tone::Success, Banner::tr("Saved %1").arg(qtText(quotedName(saved))));
        });
}

} // namespace bitmend
