#include "ui/grid/check_matrix.h"

#include "core/codes/hamming/syndrome_text.h"
#include "core/system/qt_bytes.h"
#include "ui/common/painting.h"
#include "ui/common/stepping.h"
#include "ui/common/theme.h"

#include <QKeyEvent>
#include <QPainter>

namespace bitmend {
namespace {

// Lines, from the top: positions, the word as received, the checks, the word as repaired.
constexpr int receivedLine = 1;
constexpr int firstCheckLine = 2;

/// An overall parity is no part of the syndrome, so it is not named as the numbered checks are.
QString checkName(const WordExplanation& word, std::size_t check) {
    return check == hammingCheckCount(word) ? CheckMatrix::tr("all") : qtText(word.checks[check].name);
}

/// A numbered check that fails shows what it adds to the syndrome.
QString checkResult(const WordExplanation& word, std::size_t check) {
    const bool adds = word.checks[0].name == "P1" && check < hammingCheckCount(word);
    if (!word.checks[check].fails) {
        return CheckMatrix::tr("ok");
    }
    return adds ? QString("✕ +%1").arg(1U << check) : CheckMatrix::tr("✕ fails");
}

} // namespace

struct CheckMatrix::Metrics {
    QFont digits;
    QFont labels;
    int line = 0;
    int nameWidth = 0;
    int resultWidth = 0;
    double leastCell = 0;
    double cell = 0;
    double bitsRight = 0;

    QRectF cellAt(int row, std::size_t column) const {
        return {nameWidth + cell * static_cast<double>(column), 1.0 * row * line, cell, 1.0 * line};
    }
    QRectF nameAt(int row) const { return {2, 1.0 * row * line, 1.0 * nameWidth, 1.0 * line}; }
    QRectF resultAt(int row) const { return {bitsRight, 1.0 * row * line, resultWidth - 2.0, 1.0 * line}; }
};

CheckMatrix::CheckMatrix(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("Checks of the selected word"));
    setMouseTracking(true);
    setFocusPolicy(Qt::TabFocus);
}

void CheckMatrix::setWord(WordExplanation word, bool fooled) {
    m_fooled = fooled;
    const QSize before = minimumSizeHint();
    m_word = std::move(word);
    QStringList results;
    for (std::size_t check = 0; check < m_word.checks.size(); ++check) {
        results << checkName(m_word, check) + (m_word.checks[check].fails ? tr(" fails") : tr(" holds"));
    }
    setAccessibleDescription(results.join(", "));
    if (minimumSizeHint() != before) {
        updateGeometry();
    }
    update();
}

void CheckMatrix::setSpotlight(const Spotlight& spotlight) {
    m_spotlight = spotlight;
    update();
}

// A wide matrix draws its text larger, as far as its height allows.
CheckMatrix::Metrics CheckMatrix::metrics() const {
    const double lines = 1.0 * height() / lineCount() / lineHeight(this);
    return metricsAt(std::clamp(lines / 1.2, 1.0, scaleForWidth()));
}

double CheckMatrix::scaleForWidth() const {
    const double usualWidth =
        lineHeight(this) * std::max(22.0, 4 + 0.55 * static_cast<double>(m_word.received.size()));
    return std::clamp(width() / usualWidth, 1.0, 1.7);
}

CheckMatrix::Metrics CheckMatrix::metricsAt(double scale) const {
    Metrics at{
        .labels = scaledFont(font(), 0.85 * scale),
        .line = std::clamp(height() / lineCount(), lineHeight(this) * 9 / 10, roomyHeight() / lineCount())};
    const QFontMetrics labels(at.labels);
    at.nameWidth = labels.horizontalAdvance(tr("wrong "));
    for (std::size_t check = 0; check < m_word.checks.size(); ++check) {
        at.nameWidth = std::max(at.nameWidth, labels.horizontalAdvance(checkName(m_word, check) + "  "));
    }
    at.resultWidth = labels.horizontalAdvance(tr("  ✕ fails "));
    const double letter = QFontMetricsF(monoFont(font())).horizontalAdvance('0') * scale;
    const auto columns = static_cast<double>(std::max<std::size_t>(m_word.received.size(), 1));
    at.leastCell = letter * 0.9;
    at.cell = std::clamp((width() - at.nameWidth - at.resultWidth) / columns, at.leastCell, letter * 2.5);
    at.bitsRight = at.nameWidth + at.cell * columns;
    at.digits = scaledFont(monoFont(font()), scale * std::min(1.0, at.cell / letter * 0.92));
    return at;
}

QSize CheckMatrix::minimumSizeHint() const {
    const Metrics at = metricsAt(1);
    return {at.nameWidth + at.resultWidth + qCeil(at.leastCell * static_cast<double>(m_word.received.size())),
            lineHeight(this) * 9 / 10 * lineCount()};
}

int CheckMatrix::roomyHeight() const {
    return qRound(lineHeight(this) * 1.75 * scaleForWidth()) * lineCount();
}

int CheckMatrix::lineCount() const {
    return firstCheckLine + static_cast<int>(m_word.checks.size()) + 1;
}

void CheckMatrix::paintEvent(QPaintEvent* /*event*/) {
    const Metrics at = metrics();
    const int repairedLine = firstCheckLine + static_cast<int>(m_word.checks.size());
    QPainter painter(this);
    for (std::size_t column = 0; column < m_word.places.size(); ++column) {
        painter.fillRect(at.cellAt(receivedLine, column).united(at.cellAt(repairedLine - 1, column)),
                         roleTint(m_word.places[column].role));
    }
    paintPositions(painter, at);
    paintWord(painter, at, receivedLine, false);
    for (std::size_t check = 0; check < m_word.checks.size(); ++check) {
        paintCheck(painter, at, check);
    }
    painter.fillRect(QRectF(0, firstCheckLine * at.line, at.resultAt(0).right(), 1), colors().border);
    if (!m_word.repairs().empty()) {
        painter.fillRect(QRectF(0, repairedLine * at.line, at.resultAt(0).right(), 1), colors().border);
        paintWord(painter, at, repairedLine, true);
    }
    for (const std::size_t bit : m_word.repairs()) {
        const QRectF column = at.cellAt(receivedLine, bit).united(at.cellAt(repairedLine, bit));
        drawRoundedBox(painter, column.adjusted(-1, 0, 1, 0), Qt::transparent, colors().corrected, 3);
    }
}

void CheckMatrix::paintPositions(QPainter& painter, const Metrics& at) const {
    // There is room for only some: the one that matters most goes first, then any check's that still fits.
    painter.setFont(scaledFont(at.labels, 0.88));
    std::vector<QRectF> taken;
    const auto label = [&](std::size_t column, const QColor& ink) {
        const QString text = qtText(m_word.places[column].label);
        const QRectF cell = at.cellAt(0, column);
        const double reach = std::max(0.0, painter.fontMetrics().horizontalAdvance(text) - cell.width()) / 2;
        const QRectF box = cell.adjusted(-reach, 0, reach, 0);
        if (std::none_of(taken.begin(), taken.end(),
                         [&](const QRectF& other) { return other.adjusted(-1, 0, 1, 0).intersects(box); })) {
            taken.push_back(box);
            painter.setPen(ink);
            painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
        }
    };
    if (m_spotlight.bit && *m_spotlight.bit < m_word.places.size()) {
        label(*m_spotlight.bit, colors().accent);
    }
    for (const std::size_t bit : m_word.repairs()) {
        label(bit, colors().corrected);
    }
    for (std::size_t column = m_word.places.size(); column-- > 0;) {
        if (m_word.places[column].role != BitRole::Data) {
            label(column, colors().muted);
        }
    }
}

void CheckMatrix::paintWord(QPainter& painter, const Metrics& at, int line, bool repaired) const {
    painter.setFont(at.labels);
    painter.setPen(colors().muted);
    const QColor repairedInk = m_fooled ? colors().unusual : colors().clean;
    const QString repairedName = m_fooled ? tr("wrong") : tr("fixed");
    painter.drawText(at.nameAt(line), Qt::AlignVCenter, repaired ? repairedName : tr("word"));
    painter.setFont(at.digits);
    for (std::size_t column = 0; column < m_word.received.size(); ++column) {
        const QRectF cell = at.cellAt(line, column);
        const bool flipped = m_word.isRepaired(column);
        if (flipped) {
            drawRoundedBox(painter, cell.adjusted(-1, 0, 1, 0), repaired ? repairedInk : colors().corrected,
                           Qt::transparent, 3);
        } else if (m_spotlight.lightsBit(m_word, column)) {
            painter.fillRect(cell, colors().highlight);
        }
        painter.setPen(flipped ? colors().surface : colors().text);
        painter.drawText(cell, Qt::AlignCenter,
                         (m_word.received[column] != 0) != (flipped && repaired) ? "1" : "0");
    }
}

void CheckMatrix::paintCheck(QPainter& painter, const Metrics& at, std::size_t index) const {
    const Check& check = m_word.checks[index];
    const int line = firstCheckLine + static_cast<int>(index);
    const bool lit = m_spotlight.lightsCheck(m_word, index);
    if (lit) {
        drawRoundedBox(painter, at.nameAt(line).united(at.resultAt(line)).adjusted(-2, 1, 2, 0),
                       colors().highlight);
    }
    const QColor ink = check.fails ? colors().uncorrectable : colors().muted;
    painter.setFont(scaledFont(at.labels, 1, check.fails ? QFont::Bold : QFont::Normal));
    painter.setPen(lit ? colors().text : ink);
    painter.drawText(at.nameAt(line), Qt::AlignVCenter, checkName(m_word, index));
    painter.setFont(at.labels);
    painter.drawText(at.resultAt(line), Qt::AlignVCenter | Qt::AlignRight, checkResult(m_word, index));
    if (index == hammingCheckCount(m_word)) {
        painter.fillRect(QRectF(0, line * at.line, at.resultAt(0).right(), 1), colors().muted);
    }

    painter.setFont(at.digits);
    auto covered = check.covers.begin();
    for (std::size_t column = 0; column < m_word.received.size(); ++column) {
        const QRectF cell = at.cellAt(line, column);
        if (covered != check.covers.end() && *covered == column) {
            ++covered;
            painter.setPen(m_word.received[column] != 0 || lit ? colors().text : colors().muted);
            painter.drawText(cell, Qt::AlignCenter, m_word.received[column] != 0 ? "1" : "0");
        } else {
            painter.fillRect(QRectF(cell.center() - QPointF(1, 1), QSizeF(2, 2)), colors().border);
        }
    }
}

void CheckMatrix::mouseMoveEvent(QMouseEvent* event) {
    const Metrics at = metrics();
    const int check = event->pos().y() / at.line - firstCheckLine;
    const double x = event->position().x();
    if (check >= 0 && check < std::ssize(m_word.checks)) {
        emit pointed({.check = check});
    } else if (x >= at.nameWidth && x < at.bitsRight) {
        emit pointed({.bit = static_cast<std::size_t>((x - at.nameWidth) / at.cell)});
    } else {
        emit pointed({});
    }
}

void CheckMatrix::leaveEvent(QEvent* /*event*/) {
    emit pointed({});
}

void CheckMatrix::keyPressEvent(QKeyEvent* event) {
    const std::size_t checks = m_word.checks.size();
    if (const bool forward = event->key() == Qt::Key_Down;
        (forward || event->key() == Qt::Key_Up) && checks > 0) {
        emit pointed({.check = steppedRound(m_spotlight.check, forward, checks)});
    } else {
        QWidget::keyPressEvent(event);
    }
}

void CheckMatrix::focusOutEvent(QFocusEvent* /*event*/) {
    emit pointed({});
}

} // namespace bitmend
