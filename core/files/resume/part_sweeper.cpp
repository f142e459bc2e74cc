#include "core/files/resume/part_sweeper.h"

#include "core/files/resume/kept_part.h"
#include "core/system/background.h"

#include <QDateTime>
#include <QDirIterator>

#include <algorithm>

namespace bitmend {

void sweepKeptParts(const QString& folder, const KeptPartLimits& limits, const std::atomic<bool>& stop) {
    const QString prefix = keptPartPrefix(Direction::Upload);
    QFileInfoList parts;
    for (QDirIterator files(folder, QDir::Files | QDir::Hidden | QDir::NoSymLinks,
                            QDirIterator::Subdirectories);
         !stop && files.hasNext();) {
        if (const QFileInfo file = files.nextFileInfo(); file.fileName().startsWith(prefix)) {
            parts << file;
        }
    }
    std::sort(parts.begin(), parts.end(),
              [](const QFileInfo& a, const QFileInfo& b) { return a.lastModified() > b.lastModified(); });

    const QDateTime oldest = QDateTime::currentDateTimeUtc().addSecs(-limits.maxAge.count());
    std::uint64_t bytesLeft = limits.maxBytes;
    std::size_t partsLeft = limits.maxParts;
    for (const QFileInfo& part : parts) {
        const std::uint64_t bytes =
            std::max<qint64>(0, part.size() - static_cast<qint64>(PartRecord::storedBytes));
        if (partsLeft > 0 && bytes <= bytesLeft && part.lastModified() >= oldest) {
            bytesLeft -= bytes;
            --partsLeft;
        } else {
            KeptPart::removeIfIdle(part.filePath());
        }
    }
}

PartSweeper::PartSweeper(QString folder, const KeptPartLimits& limits)
    : m_folder(std::move(folder)), m_limits(limits) {
    m_timer.callOnTimeout([this] { sweep(); });
    sweepSoon();
}

PartSweeper::~PartSweeper() {
    *m_stop = true;
}

void PartSweeper::sweepSoon() {
    m_timer.start(0);
}

void PartSweeper::sweep() {
    if (m_sweep.valid() && !isReady(m_sweep)) {
        m_timer.start(std::chrono::milliseconds(200));
        return;
    }
    m_sweep = inBackground(
        [folder = m_folder, limits = m_limits, stop = m_stop] { sweepKeptParts(folder, limits, *stop); });
    m_timer.start(std::chrono::hours(1));
}

} // namespace bitmend
