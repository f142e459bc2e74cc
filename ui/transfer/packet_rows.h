#pragma once

#include "core/log/index/transfer_log.h"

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

PacketRow packetRowOf(const TransferLog& log, std::uint64_t record);

/// A line of a list: direction, name, and counts of damaged words. A wide one has the time and the length
/// too, and a wider one the details.
void paintListRow(QPainter& painter, const QRect& box, const PacketRow& row);

/// A rung of a ladder diagram: an arrow between the client's line and the server's.
void paintLadderRow(QPainter& painter, const QRect& box, const PacketRow& row);
void paintLadderHeading(QPainter& painter, const QRect& box);

/// All that is known of the record, for a tooltip or a screen reader.
QString describeRow(const PacketRow& row);

/// The record as a sentence for an audience: "the server sends DATA 4, with 128 words: 2 corrected".
QString narrateRow(const PacketRow& row);

} // namespace bitmend
