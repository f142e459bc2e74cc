#pragma once

#include "core/log/index/packet_record.h"

#include <QRect>
#include <QString>

class QPainter;

// The two ways to paint one record of a transfer, in the painter's font.
namespace bitmend {

struct PacketRow {
    PacketRecord record;
    QString text;
    double seconds = 0; ///< since the transfer's first packet
};

/// A line of a list: direction, name, and counts of damaged words.
void paintListRow(QPainter& painter, const QRect& box, const PacketRow& row);

/// A rung of a ladder diagram: an arrow between the client's line and the server's.
void paintLadderRow(QPainter& painter, const QRect& box, const PacketRow& row);
void paintLadderHeading(QPainter& painter, const QRect& box);

/// All that is known of the record, for a tooltip or a screen reader.
QString describeRow(const PacketRow& row);

} // namespace bitmend
