#include "ui/lab/stage_painter.h"

#include "core/codes/symbols.h"
#include "core/system/qt_bytes.h"
#include "ui/common/painting.h"
#include "ui/common/theme.h"
#include "ui/lab/bit_painting.h"

#include <QObject>
#include <QPainter>

namespace bitmend {
namespace {

// In cells.
constexpr double stageWordPadding = 0.3;
constexpr double stageWordGap = 0.4;
constexpr double stageRowGap = 0.4;
// In lines of text.
constexpr double stageTitleHeight = 1.4;
constexpr double stageLabelHeight = 0.9;
constexpr double stageHeight = 1.6;

QStringList stageNames() {
    return {QObject::tr("Sent"), QObject::tr("Received"), QObject::tr("Repaired")};
}

} // namespace

StagePainter::StagePainter(const LabScene& scene, const QFont& font, int width)
    : m_scene(scene), m_experiment(scene.experiment), m_font(font), m_unit(QFontMetrics(font).height()),
      m_namesWidth(QFontMetrics(scaledFont(font, 1, QFont::Bold)).horizontalAdvance(stageNames()[Received]) +
                   m_unit * 0.7) {
    if (!m_experiment.words.empty()) {
        const auto cellsOf = [this](const WordJourney& word) {
            return offsetOf(word.sent.size() - 1) + 1 + stageWordPadding;
        };
        m_wordStride = cellsOf(m_experiment.words.front()) + stageWordGap;
        const double cells = m_wordStride * static_cast<double>(m_experiment.words.size() - 1) +
                             cellsOf(m_experiment.words.back());
        const bool grouped = groupBits() != 0; // then a cell has no label of its own to make room for
        m_cellWidth =
            std::clamp((width - m_namesWidth - 2) / cells, m_unit * (grouped ? 0.8 : 1.1), m_unit * 2.4);
    }
}

QSizeF StagePainter::size() const {
    return {m_experiment.words.empty() ? 0 : wordBox(m_experiment.words.size() - 1).right(),
            stageTop(lastStage() + 1) + m_unit * 0.25};
}

std::size_t StagePainter::groupBits() const {
    const CodeShape& shape = m_experiment.code->shape();
    return shape.symbolBits > 1 ? shape.symbolBits : shape.rowBits;
}

double StagePainter::offsetOf(std::size_t index) const {
    const std::size_t row = groupBits() == 0 ? 0 : index / groupBits();
    return stageWordPadding + static_cast<double>(index) + stageRowGap * static_cast<double>(row);
}

double StagePainter::stageTop(int stage) const {
    return m_unit * (stageTitleHeight + stageLabelHeight + stageHeight * stage);
}

QRectF StagePainter::wordBox(std::size_t word) const {
    const double cells = offsetOf(m_experiment.words[word].sent.size() - 1) + 1 + stageWordPadding;
    return {m_namesWidth + m_wordStride * m_cellWidth * static_cast<double>(word), 0, cells * m_cellWidth,
            stageTop(lastStage() + 1) + m_unit * 0.2};
}

QRectF StagePainter::cell(std::size_t bit, Stage stage) const {
    const std::size_t word = m_experiment.wordOfBit(bit);
    return {wordBox(word).left() + offsetOf(bit - m_experiment.words[word].firstBit) * m_cellWidth,
            stageTop(stage), m_cellWidth, m_unit * stageHeight};
}

std::optional<std::size_t> StagePainter::wordAt(double x) const {
    if (x < m_namesWidth || x >= size().width()) {
        return std::nullopt;
    }
    return static_cast<std::size_t>((x - m_namesWidth) / (m_wordStride * m_cellWidth));
}

std::optional<std::size_t> StagePainter::bitAt(const QPointF& point) const {
    const std::optional<std::size_t> word = wordAt(point.x());
    for (std::size_t i = 0; word && i < m_experiment.words[*word].sent.size(); ++i) {
        const std::size_t bit = m_experiment.words[*word].firstBit + i;
        if (cell(bit, Sent).united(cell(bit, lastStage())).contains(point)) {
            return bit;
        }
    }
    return std::nullopt;
}

void StagePainter::paintNames(QPainter& painter) const {
    painter.fillRect(QRectF(0, 0, m_namesWidth, size().height()), colors().surface);
    for (int stage = Sent; stage <= lastStage(); ++stage) {
        painter.setFont(scaledFont(m_font, 1, stage == Received ? QFont::Bold : QFont::Normal));
        painter.setPen(stage == Received ? colors().text : colors().muted);
        painter.drawText(QRectF(0, stageTop(stage), m_namesWidth, m_unit * stageHeight), Qt::AlignVCenter,
                         stageNames()[stage]);
    }
}

void StagePainter::paintWords(QPainter& painter, double left, double right,
                              std::optional<std::size_t> lit) const {
    const QFont digits = scaledFont(monoFont(m_font), std::clamp(m_cellWidth / m_unit * 0.9, 1.0, 1.35));
    const QFont labels = scaledFont(m_font, m_cellWidth > m_unit * 1.5 ? 0.85 : 0.72);
    for (std::size_t number = wordAt(left).value_or(0);
         number < m_experiment.words.size() && wordBox(number).left() < right; ++number) {
        const WordJourney& word = m_experiment.words[number];
        const bool selected = number == m_scene.setup.word && m_experiment.words.size() > 1;
        drawRoundedBox(painter, wordBox(number), Qt::transparent,
                       selected ? colors().accent : colors().border, 5);
        paintTitle(painter, number, left);
        for (std::size_t i = 0; i < word.sent.size(); ++i) {
            if (const QRectF box = cell(word.firstBit + i, Sent); box.right() > left && box.left() < right) {
                painter.setFont(labels);
                paintLabel(painter, word, i);
                painter.setFont(digits);
                paintColumn(painter, word, i, lit == word.firstBit + i);
            }
        }
    }
}

void StagePainter::paintTitle(QPainter& painter, std::size_t word, double left) const {
    QRectF box = wordBox(word).adjusted(m_unit * 0.4, 1, -2, 0);
    box.setHeight(m_unit * stageTitleHeight);
    box.setLeft(std::max(box.left(), left + 2)); // a long word's title stays in view
    const WordOutcome outcome = m_experiment.words[word].outcome;
    QString title =
        qtText(m_experiment.words.size() > 1 ? m_experiment.wordTitle(word) : m_experiment.code->title()) +
        "  ";
    QString result = outcomeMark(outcome) + ' ' + qtText(outcomeName(outcome));
    painter.setFont(scaledFont(m_font, 0.92, word == m_scene.setup.word ? QFont::Bold : QFont::Normal));
    if (m_experiment.words.size() == 1) {
        title = painter.fontMetrics().elidedText(title.trimmed(), Qt::ElideRight, qFloor(box.width()));
    } else if (painter.fontMetrics().horizontalAdvance(title + result) > box.width()) {
        title = QString::number(word + 1) + ' ';
        result = outcomeMark(outcome);
    }
    painter.setPen(colors().text);
    painter.drawText(box, Qt::AlignVCenter, title);
    // The sentence under the working gives the verdict on a single word.
    if (m_scene.withheld() == Withheld::Nothing && m_experiment.words.size() > 1) {
        painter.setPen(outcomeColor(outcome));
        painter.drawText(box.adjusted(painter.fontMetrics().horizontalAdvance(title), 0, 0, 0),
                         Qt::AlignVCenter, result);
    }
}

void StagePainter::paintLabel(QPainter& painter, const WordJourney& word, std::size_t index) const {
    QRectF box = cell(word.firstBit + index, Sent);
    box = {box.left(), box.top() - m_unit * stageLabelHeight, box.width(), m_unit * stageLabelHeight};
    painter.setPen(colors().muted);
    if (const std::size_t size = groupBits(); size != 0) {
        if (index % size == 0) {
            const bool symbols = word.received.symbolBits > 1;
            QString label = (symbols ? QString("#%1") : QObject::tr("row %1")).arg(index / size);
            if (symbols && m_scene.withheld() != Withheld::CheckBits) {
                label +=
                    " = " + qtText(writtenBits(ByteView(word.received.received).subspan(index, size), size));
            }
            painter.drawText(box.adjusted(2, 0, 0, 0), Qt::AlignVCenter | Qt::TextDontClip, label);
        }
        return;
    }
    const QString label = qtText(word.received.places[index].label);
    if (index % 2 == 0 || painter.fontMetrics().horizontalAdvance(label) < box.width()) {
        painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, label);
    }
}

void StagePainter::paintColumn(QPainter& painter, const WordJourney& word, std::size_t index,
                               bool lit) const {
    const std::size_t bit = word.firstBit + index;
    const QColor tint = roleTint(word.received.places[index].role);
    const bool open = m_scene.withheld() == Withheld::Nothing;
    const bool encoding = m_scene.withheld() == Withheld::CheckBits;
    const bool isData = word.received.places[index].role == BitRole::Data;
    const bool sentShown = (open || (encoding && isData)) && m_experiment.sentKnown;
    const auto paintStage = [&](Stage stage, bool shown, std::uint8_t value, const BitLook& look) {
        painter.setOpacity(shown ? 1 : 0.4);
        paintBit(painter, cell(bit, stage), shown ? QString::number(value) : "?", look);
        painter.setOpacity(1);
    };
    paintStage(Sent, sentShown, word.sent[index], {.tint = tint});
    // The received bits look like the buttons that they are.
    drawRoundedBox(painter, cell(bit, Received).adjusted(1, 1, -1, -1), colors().window, Qt::transparent, 3);
    paintStage(
        Received, !encoding, word.received.received[index],
        {.tint = tint, .wrong = open && word.received.received[index] != word.sent[index], .lit = lit});
    if (lastStage() == Received) {
        return;
    }
    paintStage(Repaired, open, word.repaired[index],
               {.tint = tint,
                .wrong = open && sentShown && word.repaired[index] != word.sent[index],
                .ringed = open && word.received.isRepaired(index)});
}

} // namespace bitmend
