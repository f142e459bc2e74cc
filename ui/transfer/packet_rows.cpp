#include "ui/transfer/packet_rows.h"

#include "core/system/qt_bytes.h"
#include "ui/common/theme.h"

#include <QCoreApplication>
#include <QPainter>

namespace bitmend {
namespace {

QString rowText(const char* text) {
    return QCoreApplication::translate("PacketView", text);
}

QColor inkOf(const PacketRecord& record) {
    switch (record.kind) {
    case RecordKind::Nack:
    case RecordKind::Error:
    case RecordKind::Malformed:
        return colors().uncorrectable;
    case RecordKind::Timeout:
        return colors().unusual;
    case RecordKind::Ack:
        return colors().clean;
    case RecordKind::Stray:
        return colors().muted;
    default:
        return colors().text;
    }
}

QString nameOf(const PacketRow& row) {
    const PacketRecord& record = row.record;
    QString name =
        record.kind == RecordKind::Data ? row.text.section(':', 0, 0) : row.text; // marks stand for the rest
    if (record.truncated) {
        return name + rowText(" (cut)");
    }
    return record.repeated ? name + "′" : name;
}

/// What a DATA packet held and what became of it. Empty for any other record.
QString detailOf(const PacketRow& row) {
    const PacketRecord& record = row.record;
    if (record.kind != RecordKind::Data) {
        return {};
    }
    std::string detail = record.coded ? counted(record.words(), "word") : counted(record.dataBytes, "byte");
    if (record.corrected + record.uncorrectable > 0) {
        detail += ": " + grouped(record.corrected) + " corrected, " + grouped(record.uncorrectable) +
                  " uncorrectable";
    }
    const QString remark = row.text.section(':', 1);
    return qtText(detail) + (remark.isEmpty() ? remark : ';' + remark);
}

/// Writes the counts of damaged words at the right of `box`, and returns what is left of it.
QRect paintDamage(QPainter& painter, QRect box, const PacketRecord& record) {
    const auto write = [&](const QString& text, const QColor& ink) {
        painter.setPen(ink);
        painter.drawText(box, Qt::AlignRight | Qt::AlignVCenter, text);
        box.setRight(box.right() - painter.fontMetrics().horizontalAdvance(' ' + text));
    };
    if (record.corrected > 0) {
        write(verdictMark(Verdict::Corrected) + QString::number(record.corrected), colors().corrected);
    }
    if (record.uncorrectable > 0) {
        write(verdictMark(Verdict::Uncorrectable) + QString::number(record.uncorrectable),
              record.copiesCombined > 0 ? colors().muted : colors().uncorrectable);
    }
    if (record.checkFailed) {
        write(caughtMark, colors().unusual);
    }
    if (record.copiesCombined > 0) {
        write(rescuedMark, colors().accent);
    }
    return box;
}

void writeElided(QPainter& painter, const QRect& box, const QString& text, const QColor& ink) {
    painter.setPen(ink);
    painter.drawText(box, Qt::AlignVCenter,
                     painter.fontMetrics().elidedText(text, Qt::ElideRight, box.width()));
}

/// From the client's line to the server's.
QRect ladderSpan(const QPainter& painter, const QRect& box) {
    return box.adjusted(painter.fontMetrics().horizontalAdvance("000 ms") + 7, 0, -8, 0);
}

void paintArrow(QPainter& painter, const QRect& span, const PacketRecord& record) {
    const double direction = record.fromServer ? -1 : 1;
    const double head = span.height() / 7.0;
    const QPointF from(record.fromServer ? span.right() : span.left() + 1, span.bottom() - head * 2);
    const QPointF to(record.fromServer ? span.left() + 1 : span.right(), span.bottom() - head / 2);
    const QColor ink =
        record.uncorrectable > 0 && record.copiesCombined == 0 ? colors().uncorrectable : inkOf(record);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(
        QPen(ink, 1, record.repeated || record.kind == RecordKind::Stray ? Qt::DashLine : Qt::SolidLine));
    painter.drawLine(from, to);
    painter.setPen(Qt::NoPen);
    painter.setBrush(ink);
    painter.drawPolygon(QPolygonF(
        {to, to + QPointF(-direction * head * 2, -head), to + QPointF(-direction * head * 2, head * 0.8)}));
    painter.restore();
}

} // namespace

PacketRow packetRowOf(const TransferLog& log, std::uint64_t record) {
    const PacketRecord found = log.record(record);
    return {found, qtText(log.description(record)), inSeconds(found.time - log.record(0).time)};
}

void paintListRow(QPainter& painter, const QRect& box, const PacketRow& row) {
    constexpr int linesForFigures = 22;
    constexpr int linesForDetail = 38;
    const int unit = painter.fontMetrics().height();
    const bool timeout = row.record.kind == RecordKind::Timeout;
    QRect rest = box.adjusted(4, 0, -4, 0);
    const auto writeFigure = [&](const QString& text, const char* widest) {
        const int width = painter.fontMetrics().horizontalAdvance(widest);
        painter.setPen(colors().muted);
        painter.drawText(QRect(rest.topLeft(), QSize(width, rest.height())),
                         Qt::AlignRight | Qt::AlignVCenter, text);
        rest.setLeft(rest.left() + width + unit * 2 / 3);
    };
    if (box.width() >= unit * linesForFigures) {
        writeFigure(QString("%1 s").arg(row.seconds, 0, 'f', row.seconds < 100 ? 4 : 1), "00.0000 s");
        writeFigure(timeout ? QString() : QString("%1 B").arg(row.record.size), "00000 B");
    }
    const QString arrow = row.record.fromServer ? "←" : "→";
    writeElided(painter, rest, timeout ? "◷" : arrow, colors().muted);
    rest = paintDamage(painter, rest.adjusted(unit * 5 / 4, 0, 0, 0), row.record);
    writeElided(painter, rest, nameOf(row), inkOf(row.record));
    if (box.width() >= unit * linesForDetail) {
        const int nameWidth = std::max(unit * 7, painter.fontMetrics().horizontalAdvance(nameOf(row)) + unit);
        writeElided(painter, rest.adjusted(nameWidth, 0, 0, 0), detailOf(row), colors().muted);
    }
}

void paintLadderRow(QPainter& painter, const QRect& box, const PacketRow& row) {
    painter.save();
    painter.setFont(scaledFont(painter.font(), 0.85));
    const QRect span = ladderSpan(painter, box);
    painter.fillRect(span.left(), box.top(), 1, box.height(), colors().muted);
    painter.fillRect(span.right(), box.top(), 1, box.height(), colors().muted);
    painter.setPen(colors().muted);
    painter.drawText(QRect(box.left(), box.top(), span.left() - box.left() - 4, box.height()),
                     Qt::AlignRight | Qt::AlignVCenter,
                     row.seconds < 59 ? qtText(timeSpan(row.seconds))
                                      : QString("%1 s").arg(qRound(row.seconds)));
    if (row.record.kind == RecordKind::Timeout) {
        painter.fillRect(row.record.fromServer ? span.right() - 2 : span.left() - 2, box.top() + 2, 5,
                         box.height() - 4, colors().unusual);
        writeElided(painter, span.adjusted(8, 0, -8, 0), "◷ " + row.text, colors().unusual);
    } else {
        paintArrow(painter, span, row.record);
        const QRect label(span.left() + 8, box.top(), span.width() - 16, painter.fontMetrics().height() + 2);
        writeElided(painter, paintDamage(painter, label, row.record), nameOf(row), inkOf(row.record));
    }
    painter.restore();
}

void paintLadderHeading(QPainter& painter, const QRect& box) {
    painter.save();
    painter.setFont(scaledFont(painter.font(), 0.85));
    const QRect span = ladderSpan(painter, box);
    painter.setPen(colors().muted);
    painter.drawText(span.adjusted(-8, 0, 8, 0), Qt::AlignVCenter | Qt::AlignLeft, rowText("client"));
    painter.drawText(span.adjusted(-8, 0, 8, 0), Qt::AlignVCenter | Qt::AlignRight, rowText("server"));
    painter.restore();
}

QString describeRow(const PacketRow& row) {
    const PacketRecord& record = row.record;
    QString text =
        row.text + (record.repeated ? rowText(" (sent again)") : QString()) +
        rowText(record.kind == RecordKind::Timeout ? "\nat the %1, after %2 s" : "\nfrom the %1, after %2 s")
            .arg(qtText(sideName(record.from())), QString::number(row.seconds, 'f', 6));
    return record.kind == RecordKind::Data ? text + '\n' + detailOf(row) : text;
}

QString narrateRow(const PacketRow& row) {
    const PacketRecord& record = row.record;
    const QString side = qtText(sideName(record.from()));
    if (record.kind == RecordKind::Timeout) {
        return rowText("the %1 waits in vain for an answer").arg(side);
    }
    if (record.kind == RecordKind::Data) {
        return rowText(record.repeated ? "the %1 sends %2 again, with %3" : "the %1 sends %2, with %3")
            .arg(side, row.text.section(':', 0, 0), detailOf(row));
    }
    if (record.kind == RecordKind::Nack) {
        return rowText(record.inStream ? "the %1 sends %2, so that those are sent again"
                                       : "the %1 sends %2, to ask for that block again")
            .arg(side, row.text);
    }
    return record.kind == RecordKind::Stray ? row.text : rowText("the %1 sends %2").arg(side, row.text);
}

} // namespace bitmend
