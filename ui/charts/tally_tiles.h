#pragma once

#include "core/engine/transfer_kind.h"
#include "core/log/index/packet_record.h"

#include <QWidget>

namespace bitmend {

/// The counts of a transfer, large enough for the back row. Those of the block check appear once it has
/// acted.
class TallyTiles : public QWidget {
    Q_OBJECT

public:
    explicit TallyTiles(QWidget* parent = nullptr);

    /// The dialect decides which counts mean anything.
    void setTally(const Tally& tally, Dialect dialect);
    /// Each count beside its name, on one line.
    void setSlim(bool slim);
    const Tally& tally() const { return m_tally; }
    QSize minimumSizeHint() const override;
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    struct Tile {
        QString name;
        std::uint64_t count;
        QColor ink;
    };

    std::vector<Tile> tiles() const;
    void paintTile(QPainter& painter, const QRect& box, const Tile& tile) const;

    Tally m_tally;
    Dialect m_dialect = Dialect::Classic;
    bool m_slim = false;
};

} // namespace bitmend
