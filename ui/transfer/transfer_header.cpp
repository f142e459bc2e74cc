#include "ui/transfer/transfer_header.h"

#include "core/system/qt_bytes.h"
#include "ui/charts/tally_tiles.h"
#include "ui/charts/timeline_chart.h"
#include "ui/common/page_layout.h"
#include "ui/transfer/progress_card.h"

#include <QBoxLayout>

namespace bitmend {
namespace {

constexpr qint64 rateWindowMilliseconds = 5000;

} // namespace

TransferHeader::TransferHeader(const Selection& selection)
    : m_tiles(new TallyTiles), m_progress(new ProgressCard), m_timeline(new TimelineChart(selection)) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(pageSpacing);
    row->addWidget(m_tiles, 13);
    row->addWidget(m_progress, 7);
    row->addWidget(m_timeline, 7);
    m_clock.start();
    clear();
}

void TransferHeader::fitTo(QSize pageLines) {
    constexpr int timelineNeedsWidth = 70;
    constexpr int fullSizeNeedsHeight = 20;
    const bool slim = pageLines.height() < fullSizeNeedsHeight;
    m_tiles->setSlim(slim);
    m_progress->setSlim(slim);
    m_timeline->setVisible(!slim && pageLines.width() >= timelineNeedsWidth);
    static_cast<QBoxLayout*>(layout())->setStretchFactor(m_progress, slim ? 3 : 7);
}

void TransferHeader::clear() {
    m_recentBytes.clear();
    m_tiles->setTally({}, Dialect::Classic);
    m_progress->setEnding(Outcome::Kind::Complete);
    m_progress->showLive(tr("No transfer yet"), {});
    m_timeline->setSlices({}, 0, 0);
}

void TransferHeader::showMoment(const TransferLog& log, const TransferStatus& status, std::uint64_t records,
                                const Tally& tally) {
    m_tiles->setTally(tally, status.info.kind.dialect);
    m_timeline->setSlices(sliceByTime(log), status.seconds(),
                          status.ended ? records : std::numeric_limits<std::uint64_t>::max());

    const QString name = qtText(printable(status.info.name));
    const double seconds =
        records == 0 ? 0 : inSeconds(log.record(records - 1).time - status.state.firstTime);
    if (!status.ended) {
        m_progress->showLive(name,
                             progressOf(status, tally, seconds, recentRate(status.deliveredBytes(tally))));
        return;
    }
    const std::uint64_t all = status.state.records;
    const QString heading =
        records < all ? tr("Packet %1 of %2").arg(qtText(grouped(records)), qtText(grouped(all))) : name;
    m_progress->showEnded(heading, progressOf(status, tally, seconds), records, all);
}

std::optional<double> TransferHeader::recentRate(std::uint64_t bytes) {
    const qint64 now = m_clock.elapsed();
    while (!m_recentBytes.empty() && now - m_recentBytes.front().first > rateWindowMilliseconds) {
        m_recentBytes.pop_front();
    }
    m_recentBytes.emplace_back(now, bytes);
    const auto& [then, bytesThen] = m_recentBytes.front();
    if (bytes == bytesThen || now == then) {
        return std::nullopt;
    }
    return 1000.0 * static_cast<double>(bytes - bytesThen) / static_cast<double>(now - then);
}

} // namespace bitmend
