#include "ui/charts/tally_tiles.h"

#include "core/system/qt_bytes.h"
#include "ui/common/card.h"
#include "ui/common/flat_style.h"
#include "ui/common/theme.h"

#include <QPainter>

#include <numeric>

namespace bitmend {

TallyTiles::TallyTiles(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("Tally"));
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Minimum);
    setTally({});
}

void TallyTiles::setTally(const Tally& tally) {
    m_tally = tally;
    QStringList spoken;
    for (const Tile& tile : tiles()) {
        spoken << tile.name.mid(2) + ' ' + QString::number(tile.count);
    }
    setAccessibleDescription(spoken.join(", "));
    update();
}

QSize TallyTiles::minimumSizeHint() const {
    return {lineHeight(this) * 28, lineHeight(this) * 7 / 2};
}

QSize TallyTiles::sizeHint() const {
    return {lineHeight(this) * 40, minimumSizeHint().height()};
}

std::vector<TallyTiles::Tile> TallyTiles::tiles() const {
    std::vector<Tile> all{
        {tr("✓ ACK"), m_tally.acks, colors().clean},
        {tr("↺ NACK"), m_tally.nacks, colors().uncorrectable},
        {tr("◆ Corrected"), m_tally.words.corrected, colors().corrected},
        {tr("✕ Uncorrectable"), m_tally.words.uncorrectable, colors().uncorrectable},
        {tr("◷ Time-outs"), m_tally.timeouts, colors().unusual},
    };
    if (m_tally.caught + m_tally.rescued > 0) {
        all.push_back({QString(caughtMark) + tr(" Caught"), m_tally.caught, colors().unusual});
        all.push_back({QString(rescuedMark) + tr(" Rescued"), m_tally.rescued, colors().accent});
    }
    return all;
}

void TallyTiles::paintEvent(QPaintEvent* /*event*/) {
    const auto all = tiles();
    const int unit = lineHeight(this);
    const auto share = [&](const Tile& tile) {
        return std::max(fontMetrics().horizontalAdvance(tile.name), unit * 9 / 2) + unit;
    };
    const int allShares = std::transform_reduce(all.begin(), all.end(), 0, std::plus(), share);
    QPainter painter(this);
    const auto write = [&](const QRect& box, Qt::AlignmentFlag side, const QString& text, double scale,
                           QFont::Weight weight) {
        const int needed = QFontMetrics(scaledFont(font(), scale, weight)).horizontalAdvance(text);
        painter.setFont(scaledFont(font(), scale * std::min(1.0, 0.96 * box.width() / needed), weight));
        painter.drawText(box, Qt::AlignLeft | side, text);
    };
    const auto edge = [&](int shares) { return (width() + pageSpacing) * shares / allShares; };
    int shares = 0;
    for (const Tile& tile : all) {
        const QRect box(edge(shares), 0, edge(shares + share(tile)) - edge(shares) - pageSpacing, height());
        shares += share(tile);
        drawRoundedBox(painter, box, colors().surface, colors().border, 6);
        const QRect inside = box.adjusted(unit / 2, unit / 3, -unit / 3, -unit / 5);
        painter.setPen(colors().muted);
        write(inside, Qt::AlignTop, tile.name, 0.92, QFont::Normal);
        painter.setPen(tile.count > 0 ? tile.ink : colors().muted);
        write(inside, Qt::AlignBottom, qtText(grouped(tile.count)), 1.85, QFont::Bold);
    }
}

} // namespace bitmend
