#include "ui/grid/grid_painter.h"

#include "core/codes/repairs.h"
#include "core/codes/symbols.h"
#include "core/system/qt_bytes.h"
#include "ui/common/painting.h"
#include "ui/common/theme.h"

#include <QCoreApplication>
#include <QPainter>

namespace bitmend {
namespace {

QString gridText(const char* text) {
    return QCoreApplication::translate("WordGrid", text);
}

/// What became of a word counts for more than what its decoder said.
QColor inkOfRow(const WordRow& row) {
    if (row.hindsight == Hindsight::None) {
        return verdictColor(row.word.verdict);
    }
    return row.hindsight == Hindsight::Fooled ? colors().unusual : colors().accent;
}

QColor tintOfRow(const WordRow& row) {
    if (row.hindsight == Hindsight::None) {
        return verdictTint(row.word.verdict);
    }
    return row.hindsight == Hindsight::Fooled ? colors().unusualTint : colors().accentTint;
}

bool isLost(const WordRow& row) {
    return row.word.verdict == Verdict::Uncorrectable && row.hindsight != Hindsight::Rescued;
}

} // namespace

GridPainter::GridPainter(QPainter& painter, const QFont& font, const GridGeometry& geometry)
    : m_painter(painter), m_at(geometry), m_text(font), m_mono(monoFont(font)),
      m_digits{QStaticText("0"), QStaticText("1")} {
    for (QStaticText& digit : m_digits) {
        digit.prepare(painter.transform(), m_mono);
    }
}

void GridPainter::paintColumns(const WordExplanation& sample, const Spotlight& spotlight, int bottom) {
    m_painter.fillRect(m_at.left, m_at.headerHeight - 1, m_at.right - m_at.left, 1, colors().border);
    if (m_at.symbols) {
        paintSymbolHeader();
        return;
    }
    const int half = m_at.headerHeight / 2;
    const double longest =
        sample.places.empty() ? 1 : std::max(2.0, static_cast<double>(sample.places.front().label.size()));
    const double shrink = std::min(0.85, (m_at.cell - m_at.letter * 0.4) / (longest * m_at.letter));
    const bool crowded = m_at.compact || shrink < 0.62; // then only the checks are numbered, and legibly
    for (std::size_t column = 0; column < sample.places.size(); ++column) {
        const BitPlace& place = sample.places[column];
        const bool isData = place.role == BitRole::Data;
        const int x = m_at.columnLeft(column);
        m_painter.fillRect(x, 0, m_at.cell, bottom, roleTint(place.role));
        if (spotlight.lightsBit(sample, column)) {
            m_painter.fillRect(x, 0, m_at.cell, m_at.headerHeight, colors().highlight);
        }
        m_painter.setPen(isData ? colors().muted : colors().text);
        if (!crowded || !isData || spotlight.bit == column) {
            m_painter.setFont(
                scaledFont(m_mono, crowded ? 0.8 : shrink, isData ? QFont::Normal : QFont::Bold));
            m_painter.drawText(QRect(x, 1, m_at.cell, half), Qt::AlignCenter | Qt::TextDontClip,
                               qtText(place.label));
        }
        m_painter.setFont(scaledFont(m_mono, 0.85, isData ? QFont::Normal : QFont::Bold));
        m_painter.drawText(QRect(x, half - 1, m_at.cell, half), Qt::AlignCenter, isData ? "d" : "P");
    }
    m_painter.setPen(colors().muted);
    m_painter.setFont(scaledFont(m_text, 0.85));
    const auto caption = [&](int from, int to, int top, Qt::Alignment alignment, const char* text) {
        m_painter.drawText(QRect(from, top, to - from, half), static_cast<int>(alignment | Qt::AlignVCenter),
                           gridText(text));
    };
    caption(m_at.left, m_at.bitsLeft - m_at.letter, 1, Qt::AlignRight, "position");
    caption(m_at.left, m_at.bitsLeft - m_at.letter, half - 1, Qt::AlignRight, "word");
    caption(m_at.columnLeft(m_at.columns), m_at.syndromeRight, half - 1, Qt::AlignRight, "syn");
    caption(m_at.syndromeRight + m_at.letter * 3 / 2, m_at.right, half - 1, Qt::AlignLeft, "verdict");
}

void GridPainter::paintSymbolHeader() {
    m_painter.setPen(colors().muted);
    m_painter.setFont(scaledFont(m_text, 0.75));
    for (std::size_t column = 0; column < m_at.columns; ++column) {
        m_painter.drawText(QRect(m_at.columnLeft(column), 0, m_at.cell, m_at.headerHeight), Qt::AlignCenter,
                           QString::number(column));
    }
    m_painter.setFont(scaledFont(m_text, 0.85));
    const QRect header(QPoint(m_at.left, 0), QPoint(m_at.right, m_at.headerHeight));
    m_painter.drawText(header.adjusted(0, 0, m_at.bitsLeft - m_at.letter - m_at.right, 0),
                       Qt::AlignRight | Qt::AlignVCenter, gridText("word"));
    m_painter.drawText(header.adjusted(m_at.syndromeRight + m_at.letter * 3 / 2 - m_at.left, 0, 0, 0),
                       Qt::AlignVCenter, gridText("verdict"));
}

void GridPainter::paintRow(const WordRow& row, std::size_t line, const Spotlight& spotlight) {
    const int top = m_at.rowTop(line);
    const Verdict verdict = row.word.verdict;
    const QRect whole(m_at.left, top, m_at.right - m_at.left, m_at.rowHeight);
    if (row.hindsight != Hindsight::None || verdict != Verdict::Clean) {
        m_painter.fillRect(whole, tintOfRow(row));
        m_painter.fillRect(m_at.left, top, 3, m_at.rowHeight, inkOfRow(row));
    }
    if ((row.startsGroup || m_at.symbols) && line > 0) {
        m_painter.fillRect(whole.left(), top, whole.width(), 1,
                           row.startsGroup ? colors().muted : colors().border);
    }
    m_painter.setFont(m_mono);
    m_painter.setPen(verdict == Verdict::Clean ? colors().muted : colors().text);
    const int textTop = m_at.symbols ? m_at.symbolCell(top, 0).top() : top;
    m_painter.drawText(QRect(m_at.left, textTop, m_at.bitsLeft - m_at.left - m_at.letter, m_at.lineHeight),
                       Qt::AlignRight | Qt::AlignVCenter, qtText(row.label));
    if (m_at.symbols) {
        paintSymbols(row, top, spotlight);
    } else {
        m_painter.drawText(QRect(m_at.bitsLeft, top, m_at.syndromeRight - m_at.bitsLeft, m_at.rowHeight),
                           Qt::AlignRight | Qt::AlignVCenter, qtText(row.word.syndrome));
        paintBits(row, top, spotlight);
    }
    paintVerdict(row, textTop);
}

void GridPainter::paintSymbols(const WordRow& row, int top, const Spotlight& spotlight) {
    const WordExplanation& word = row.word;
    const std::size_t cellBits = cellBitsOf(word);
    const std::size_t cells = (word.received.size() + cellBits - 1) / cellBits;
    std::vector<bool> repaired(cells);
    for (const std::size_t bit : word.repairs()) {
        repaired[bit / cellBits] = true;
    }
    m_painter.setFont(scaledFont(m_text, 0.75));
    m_painter.setPen(colors().muted);
    for (std::size_t first = m_at.columns; first < cells; first += m_at.columns) {
        const QRect cell = m_at.symbolCell(top, first);
        m_painter.drawText(QRect(m_at.left, cell.top(), cell.left() - m_at.left - m_at.letter, cell.height()),
                           Qt::AlignRight | Qt::AlignVCenter, QString("%1+").arg(first));
    }
    m_painter.setFont(scaledFont(m_mono, 0.88));
    const QColor ink = isLost(row) ? colors().uncorrectable : colors().text;
    for (std::size_t index = 0; index < cells; ++index) {
        const QRect cell = m_at.symbolCell(top, index);
        const std::size_t first = index * cellBits;
        const ByteView bits =
            ByteView(word.received).subspan(first, std::min(cellBits, word.received.size() - first));
        const bool lit = spotlight.bit && *spotlight.bit / cellBits == index;
        if (repaired[index]) {
            drawRoundedBox(m_painter, cell, colors().corrected, Qt::transparent, 3);
        } else if (lit || word.places[first].role != BitRole::Data) {
            m_painter.fillRect(cell, lit ? colors().highlight : roleTint(word.places[first].role));
        }
        const auto value = static_cast<std::uint8_t>(
            numberOfBits(bits, word.lowBitFirst ? BitOrder::LowFirst : BitOrder::HighFirst));
        m_painter.setPen(repaired[index] ? colors().surface : ink);
        m_painter.drawText(cell, Qt::AlignCenter, qtText(symbolText(value, cellBits)));
    }
}

void GridPainter::paintBits(const WordRow& row, int top, const Spotlight& spotlight) {
    const WordExplanation& word = row.word;
    const QSizeF digit = m_digits[0].size();
    const QPointF inset(std::round((m_at.cell - digit.width()) / 2),
                        std::round((m_at.rowHeight - digit.height()) / 2));
    const bool lost = isLost(row);
    const std::array<QColor, 2> inks{lost ? colors().uncorrectable : colors().muted,
                                     lost ? colors().uncorrectable : colors().text};
    for (std::size_t column = 0; column < word.received.size(); ++column) {
        const QRect cell(m_at.columnLeft(column), top, m_at.cell, m_at.rowHeight);
        const std::uint8_t bit = word.received[column];
        QColor ink = inks[bit];
        if (spotlight.lightsBit(word, column)) {
            m_painter.fillRect(cell, colors().highlight);
            ink = colors().text;
        }
        if (word.isRepaired(column)) {
            drawRoundedBox(m_painter, cell.adjusted(0, 1, 0, -1), colors().corrected);
            ink = colors().surface;
        }
        m_painter.setPen(ink);
        m_painter.drawStaticText(cell.topLeft() + inset, m_digits[bit]);
    }
}

void GridPainter::paintVerdict(const WordRow& row, int top) {
    const WordExplanation& word = row.word;
    QString text = verdictMark(word.verdict) + ' ';
    if (row.hindsight == Hindsight::Fooled) {
        text = caughtMark + gridText(" fooled");
    } else if (row.hindsight == Hindsight::Rescued) {
        text = rescuedMark + (m_at.compact ? QString() : gridText(" rescued"));
    } else if (word.repairs().size() > (m_at.symbols ? 0 : 1)) {
        text += gridText("%1 fixed").arg(repairedSymbols(word).size());
    } else if (!word.repairs().empty()) {
        const int was = word.received[word.repairs().front()];
        text += m_at.compact ? QString()
                             : gridText("bit %1: ").arg(qtText(word.places[word.repairs().front()].label));
        text += QString("%1→%2").arg(was).arg(1 - was);
    } else if (word.verdict != Verdict::Clean) {
        text += m_at.compact || m_at.symbols ? gridText("no fix") : qtText(verdictName(word.verdict));
    }
    m_painter.setFont(
        scaledFont(m_text, 0.92, word.verdict == Verdict::Corrected ? QFont::Bold : QFont::Normal));
    m_painter.setPen(inkOfRow(row));
    const int x = m_at.syndromeRight + m_at.letter * 3 / 2;
    m_painter.drawText(QRect(x, top, m_at.right - x, m_at.lineHeight), Qt::AlignVCenter, text);
}

void GridPainter::paintGap(std::size_t line) {
    m_painter.setPen(QPen(colors().muted, 2, Qt::DashLine));
    m_painter.drawLine(m_at.left, m_at.rowTop(line) + 1, m_at.right, m_at.rowTop(line) + 1);
}

void GridPainter::paintSelection(std::size_t line, bool focused) {
    const QRectF row(m_at.left, m_at.rowTop(line), m_at.right - m_at.left, m_at.rowHeight);
    drawRoundedBox(m_painter, row, Qt::transparent, colors().accent, 3);
    if (focused) {
        drawRoundedBox(m_painter, row.adjusted(1, 1, -1, -1), Qt::transparent, colors().accent, 2);
    }
}

} // namespace bitmend
