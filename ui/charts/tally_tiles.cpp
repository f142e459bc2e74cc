#include "ui/charts/tally_tiles.h"

#include "core/system/qt_bytes.h"
#include "ui/common/page_layout.h"
#include "ui/common/painting.h"
#include "ui/common/theme.h"

#include <QPainter>

#include <numeric>

namespace bitmend {

TallyTiles::TallyTiles(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("Tally"));
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Minimum);
    setTally({}, m_dialect);
}

void TallyTiles::setTally(const Tally& tally, Dialect dialect) {
    m_dialect = dialect;
    m_tally = tally;
    QStringList spoken;
    for (const Tile& tile : tiles()) {
        spoken << tile.name.mid(2) + ' ' + QString::number(tile.count);
    }
    setAccessibleDescription(spoken.join(", "));
    update();
}

void TallyTiles::setSlim(bool slim) {
    if (std::exchange(m_slim, slim) != slim) {
        updateGeometry();
        update();
    }
}

QSize TallyTiles::minimumSizeHint() const {
    return {lineHeight(this) * 28, lineHeight(this) * (m_slim ? 3 : 7) / 2};
}

QSize TallyTiles::sizeHint() const {
    return {lineHeight(this) * 40, minimumSizeHint().height()};
}

std::vector<TallyTiles::Tile> TallyTiles::tiles() const {
    if (m_dialect == Dialect::Plain) {
        return {{tr("▪ Blocks"), m_tally.blocks, colors().accent},
                {tr("✓ ACK"), m_tally.acks, colors().clean},
                {tr("↺ Resent"), m_tally.resends, colors().corrected},
                {tr("◷ Time-outs"), m_tally.timeouts, colors().unusual}};
    }
    std::vector<Tile> all{
        {tr("✓ ACK"), m_tally.acks, colors().clean},
        {tr("↺ NACK"), m_tally.nacks, colors().uncorrectable},
        {tr("◆ Corrected"), m_tally.words.corrected, colors().corrected},
        {tr("✕ Uncorrectable"), m_tally.words.uncorrectable, colors().uncorrectable},
        m_dialect == Dialect::Stream ? Tile{tr("↺ Resent"), m_tally.resends, colors().unusual}
                                     : Tile{tr("◷ Time-outs"), m_tally.timeouts, colors().unusual},
    };
    if (m_dialect == Dialect::Stream) {
        if (m_tally.ruined > 0) {
            all.push_back({tr("✕ Ruined"), m_tally.ruined, colors().uncorrectable});
        }
        return all;
    }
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
        const int name = fontMetrics().horizontalAdvance(tile.name);
        const auto digits = static_cast<int>(std::max<std::size_t>(grouped(tile.count).size(), 2));
        return (m_slim ? name + digits * unit * 2 / 3 : std::max(name, unit * 9 / 2)) + unit;
    };
    const int allShares = std::transform_reduce(all.begin(), all.end(), 0, std::plus(), share);
    QPainter painter(this);
    const auto edge = [&](int shares) { return (width() + pageSpacing) * shares / allShares; };
    int shares = 0;
    for (const Tile& tile : all) {
        const QRect box(edge(shares), 0, edge(shares + share(tile)) - edge(shares) - pageSpacing, height());
        shares += share(tile);
        paintTile(painter, box, tile);
    }
}

void TallyTiles::paintTile(QPainter& painter, const QRect& box, const Tile& tile) const {
    const int unit = lineHeight(this);
    const QRect inside = m_slim ? box.adjusted(unit / 3, 0, -unit / 3, 0)
                                : box.adjusted(unit / 2, unit / 3, -unit / 3, -unit / 5);
    const QString count = qtText(grouped(tile.count));
    const QFont nameFont = scaledFont(font(), 0.92);
    const QFont countFont = scaledFont(font(), m_slim ? 1.15 : 1.85, QFont::Bold);
    const int nameWidth = QFontMetrics(nameFont).horizontalAdvance(tile.name);
    const int countWidth = QFontMetrics(countFont).horizontalAdvance(count);
    const auto write = [&](const QString& text, const QFont& usual, int needed, Qt::Alignment place) {
        const int shared = m_slim ? nameWidth + unit / 4 + countWidth : needed;
        painter.setFont(scaledFont(usual, std::min(1.0, 0.96 * inside.width() / shared), usual.weight()));
        painter.drawText(inside, place.toInt(), text);
    };
    drawRoundedBox(painter, box, colors().surface, colors().border, 6);
    painter.setPen(colors().muted);
    write(tile.name, nameFont, nameWidth, m_slim ? Qt::AlignVCenter : Qt::AlignTop);
    painter.setPen(tile.count > 0 ? tile.ink : colors().muted);
    write(count, countFont, countWidth, m_slim ? Qt::AlignRight | Qt::AlignVCenter : Qt::AlignBottom);
}

} // namespace bitmend
