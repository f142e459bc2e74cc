#include "ui/preview/byte_pane.h"

#include "core/log/queries/file_recovery.h"
#include "ui/common/painting.h"
#include "ui/common/stepping.h"
#include "ui/common/theme.h"

#include <QKeyEvent>
#include <QPainter>

#include <bit>

namespace bitmend {
namespace {

constexpr std::uint64_t bytesPerScrollRow = 16;
constexpr int offsetLetters = 10;

} // namespace

struct BytePane::Metrics {
    double letter = 0;
    double left = 0; ///< of the first cell
    double cell = 0;
    std::size_t columns = 0;
    std::size_t rows = 0;
    int line = 0;
};

BytePane::BytePane(Selection& selection) : m_selection(selection) {
    setAccessibleName(tr("The file so far"));
    connect(&selection, &Selection::followingChanged, this, &BytePane::load);
    connect(&selection, &Selection::bytesChanged, this, &BytePane::revealSelected);
    connect(&m_job, &BackgroundJob::failed, this, [this](const QString& message) {
        m_failure = message;
        m_loaded = {};
        viewport()->update();
    });
}

void BytePane::setExtent(const FileExtent& extent) {
    if (extent.sameBytesAs(m_extent)) {
        return;
    }
    if (extent.log != m_extent.log) {
        m_job.cancel();
        m_loaded = {};
        m_failure.clear();
        m_wantedOffset = 0;
    }
    m_extent = extent;
    load();
}

void BytePane::setLook(ByteLines::Look look) {
    if (std::exchange(m_look, look) != look) {
        m_job.cancel();
        m_loaded = {};
        m_wantedOffset = m_selection.bytes().end > 0 ? m_selection.bytes().first : m_wantedOffset;
        load();
    }
}

void BytePane::revealSelected() {
    const ByteRange bytes = m_selection.bytes();
    const auto lines = visibleLines();
    if (!m_selection.following() && bytes.end > 0 &&
        (lines.empty() || bytes.first < lines.front().front().offset ||
         bytes.first > lines.back().back().offset)) {
        const Metrics at = metrics();
        moveTo(bytes.first -
               std::min<std::uint64_t>(bytes.first,
                                       at.rows > 2 && m_look == ByteLines::Look::Hex ? at.columns : 0));
    }
    viewport()->update();
}

QString BytePane::visibleText() const {
    QString text;
    for (const ByteLines::Line& line : visibleLines()) {
        for (const ByteLines::Cell& cell : line) {
            text += cell.text;
        }
        text += '\n';
    }
    return text;
}

QSize BytePane::minimumSizeHint() const {
    return {lineHeight(this) * 14, lineHeight(this) * 2};
}

void BytePane::scrollToRow(std::uint64_t row) {
    m_selection.stopFollowing();
    moveTo(row * bytesPerScrollRow);
}

void BytePane::scrollByRows(std::int64_t rows) {
    const auto lines = visibleLines();
    m_selection.stopFollowing();
    if (std::abs(rows) > std::ssize(m_loaded.lines)) {
        moveTo(rows > 0 ? m_extent.bytes : 0);
    } else if (!lines.empty()) {
        const auto top = static_cast<std::uint64_t>(lines.data() - m_loaded.lines.data());
        m_shownOffset = m_loaded.lines[steppedWithin(top, rows, m_loaded.lines.size() - 1)].front().offset;
        moveTo(m_shownOffset);
    }
}

BytePane::Metrics BytePane::metrics() const {
    Metrics at{.letter = QFontMetricsF(monoFont(font())).horizontalAdvance('0'),
               .line = lineHeight(this) + 1};
    const bool hex = m_look == ByteLines::Look::Hex;
    const double letters = viewport()->width() / at.letter;
    at.left = hex ? offsetLetters * at.letter : 2;
    at.cell = hex ? 3 * at.letter : at.letter;
    at.columns =
        hex ? std::bit_floor(static_cast<std::size_t>(std::max(4.0, (letters - offsetLetters - 1) / 4)))
            : static_cast<std::size_t>(std::max(8.0, letters - 1));
    at.rows = static_cast<std::size_t>(std::max(1, viewport()->height() / at.line));
    return at;
}

std::span<const ByteLines::Line> BytePane::visibleLines() const {
    const std::size_t rows = std::min(metrics().rows, m_loaded.lines.size());
    return std::span(m_loaded.lines)
        .subspan(std::min(m_loaded.lineOf(m_shownOffset), m_loaded.lines.size() - rows), rows);
}

void BytePane::moveTo(std::uint64_t offset) {
    m_wantedOffset = offset;
    load();
}

void BytePane::load() {
    viewport()->update();
    if (!m_extent.log || !isVisible()) {
        return;
    }
    m_wantedOffset = m_selection.following() ? m_extent.bytes : std::min(m_wantedOffset, m_extent.bytes);
    // At least a screenful on either side, starting on a line's edge so that long lines break alike each
    // time.
    const Metrics at = metrics();
    const std::uint64_t screenful = at.columns * (at.rows + 2);
    const std::uint64_t first = (std::max<std::uint64_t>(m_wantedOffset / screenful, 1) - 1) * screenful;
    m_job.startNext(
        [extent = m_extent, first, length = 4 * screenful, look = m_look, columns = at.columns](Progress&) {
            return ByteLines::layOut(previewBytes(*extent.log, first, length, extent.records), first, look,
                                     columns);
        },
        [this, offset = m_wantedOffset](ByteLines lines) {
            m_loaded = std::move(lines);
            m_shownOffset = offset;
            const auto shown = visibleLines();
            const std::uint64_t top = shown.empty() ? offset : shown.front().front().offset;
            const std::uint64_t span = shown.empty() ? 0 : shown.back().back().offset - top;
            showPosition(top / bytesPerScrollRow,
                         (m_extent.bytes - std::min(m_extent.bytes, span + 1)) / bytesPerScrollRow,
                         metrics().rows);
            viewport()->update();
            if (m_loaded.binary) {
                emit foundBinary();
            }
        });
}

void BytePane::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    if (m_loaded.lines.empty() && !m_job.busy()) {
        const QString hint = m_extent.bytes == 0 ? tr("The file appears here as its blocks are accepted.")
                                                 : tr("This part of the file is missing.");
        paintHint(painter, viewport()->rect(), m_failure.isEmpty() ? hint : m_failure);
    }
    const Metrics at = metrics();
    painter.setFont(monoFont(font()));
    int top = 0;
    for (const ByteLines::Line& line : visibleLines()) {
        paintLine(painter, at, line, top);
        top += at.line;
    }
}

void BytePane::paintLine(QPainter& painter, const Metrics& at, const ByteLines::Line& line, int top) const {
    const double baseline = top + painter.fontMetrics().ascent();
    const bool hex = m_look == ByteLines::Look::Hex;
    const double lettersLeft = at.left + at.cell * static_cast<double>(at.columns) + at.letter;
    QString run;
    QString letters;
    for (std::size_t column = 0; column < line.size(); ++column) {
        const ByteLines::Cell& cell = line[column];
        const auto place = static_cast<double>(column);
        if (m_selection.bytes().contains(cell.offset)) {
            painter.fillRect(
                QRectF(at.left + at.cell * place - (hex ? at.letter / 2 : 0), top, at.cell, at.line),
                colors().highlight);
            if (hex) {
                painter.fillRect(QRectF(lettersLeft + at.letter * place, top, at.letter, at.line),
                                 colors().highlight);
            }
        }
        run += hex ? cell.text + ' ' : cell.text;
        letters += asciiOrDot(cell.firstByte);
    }
    painter.setPen(colors().text);
    painter.drawText(QPointF(at.left, baseline), run);
    if (hex) {
        painter.setPen(colors().muted);
        painter.drawText(QPointF(2, baseline), QString("%1").arg(line.front().offset, 8, 16, QChar('0')));
        painter.drawText(QPointF(lettersLeft, baseline), letters);
    }
}

void BytePane::resizeEvent(QResizeEvent* /*event*/) {
    load();
}

void BytePane::showEvent(QShowEvent* /*event*/) {
    load();
}

void BytePane::keyPressEvent(QKeyEvent* event) {
    if (const std::int64_t rows = rowsForKey(event->key()); rows != 0) {
        scrollByRows(rows);
    } else {
        event->ignore();
    }
}

void BytePane::mousePressEvent(QMouseEvent* event) {
    const Metrics at = metrics();
    const auto lines = visibleLines();
    const auto row = static_cast<std::size_t>(event->pos().y() / at.line);
    if (row >= lines.size()) {
        return;
    }
    double column = std::max(0.0, (event->position().x() - at.left) / at.cell);
    if (const double past = column - static_cast<double>(at.columns);
        past >= 0 && m_look == ByteLines::Look::Hex) {
        column = std::max(0.0, past * at.cell / at.letter - 1); // among the letters at the right
    }
    emit byteChosen(lines[row][std::min(static_cast<std::size_t>(column), lines[row].size() - 1)].offset);
}

} // namespace bitmend
