#pragma once

#include <QString>
#include <QTimer>

#include <atomic>
#include <chrono>
#include <cstdint>
#include <future>
#include <memory>

namespace bitmend {

/// How much a server keeps of pushes that have failed.
struct KeptPartLimits {
    std::uint64_t maxBytes = 0; ///< in all, with each part counted at the size of its whole file
    std::size_t maxParts = 1000;
    std::chrono::seconds maxAge = std::chrono::hours(7 * 24); ///< since the last write
};

/// Removes the parts of pushes in and under the folder that are past the limits, the oldest first. A part
/// that a transfer has is left alone. It gives up early once `stop` is set.
void sweepKeptParts(const QString& folder, const KeptPartLimits& limits, const std::atomic<bool>& stop);

/// Does that on another thread: at the start, every hour, and when asked to.
class PartSweeper {
public:
    PartSweeper(QString folder, const KeptPartLimits& limits);
    ~PartSweeper();
    Q_DISABLE_COPY_MOVE(PartSweeper)

    void sweepSoon();

private:
    void sweep();

    QString m_folder;
    KeptPartLimits m_limits;
    std::shared_ptr<std::atomic<bool>> m_stop = std::make_shared<std::atomic<bool>>(false);
    std::future<void> m_sweep;
    QTimer m_timer;
};

} // namespace bitmend
