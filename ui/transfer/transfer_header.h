#pragma once

#include "core/log/index/transfer_log.h"

#include <QElapsedTimer>
#include <QWidget>

#include <deque>

namespace bitmend {

class ProgressCard;
class Selection;
class TallyTiles;
class TimelineChart;

/// The row of figures above a transfer: the tally, the progress, and errors and goodput over time.
class TransferHeader : public QWidget {
    Q_OBJECT

public:
    explicit TransferHeader(const Selection& selection);

    /// Fits itself to a page of so many lines of text: a narrow one loses the timeline, and on a low one the
    /// rest takes a single line.
    void fitTo(QSize pageLines);
    void clear();
    /// As the transfer stood after `records` records, whose sums are `tally`.
    void showMoment(const TransferLog& log, const TransferStatus& status, std::uint64_t records,
                    const Tally& tally);

    ProgressCard* progress() const { return m_progress; }
    TimelineChart* timeline() const { return m_timeline; }

private:
    /// Bytes a second over the last few seconds, so that a pause or a change of speed soon stops counting.
    std::optional<double> recentRate(std::uint64_t bytes);

    TallyTiles* m_tiles;
    ProgressCard* m_progress;
    TimelineChart* m_timeline;
    QElapsedTimer m_clock;
    std::deque<std::pair<qint64, std::uint64_t>> m_recentBytes; ///< milliseconds, and the bytes then
};

} // namespace bitmend
