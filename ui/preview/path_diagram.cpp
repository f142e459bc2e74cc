#include "ui/preview/path_diagram.h"

#include "core/system/qt_bytes.h"
#include "ui/common/painting.h"
#include "ui/common/theme.h"
#include "ui/preview/byte_lines.h"

#include <QPainter>

namespace bitmend {
namespace {

enum PathStage { WireStage, WordStage, BitsStage, FileStage, StageCount };

} // namespace

/// Lays boxes and remarks from left to right along the diagram's four lines.
class PathDiagram::Canvas {
public:
    explicit Canvas(QWidget* widget)
        : m_painter(widget), m_font(widget->font()), m_unit(lineHeight(widget)), m_width(widget->width()),
          m_step(std::min(m_unit * 2.0, (widget->height() - m_unit * 2.0) / static_cast<int>(StageCount))) {
        m_painter.setFont(scaledFont(m_font, 1, QFont::Bold));
        m_painter.setPen(colors().text);
        m_painter.drawText(QRectF(8, 2, m_width, m_unit * 1.75), Qt::AlignVCenter,
                           tr("From the wire to the file"));
        m_x.fill(8);
    }

    void noteBesideTitle(const QString& text) {
        m_painter.setFont(scaledFont(m_font, 0.92));
        m_painter.setPen(colors().muted);
        m_painter.drawText(QRectF(0, 2, m_width - 8, m_unit * 1.75), Qt::AlignVCenter | Qt::AlignRight, text);
    }

    void beginStage(PathStage stage, const QString& name) {
        remark(stage, name, colors().muted);
        m_x[stage] = 8 + m_unit * 5.5;
    }

    void box(PathStage stage, const QString& text, const QColor& fill, qsizetype leastLetters = 0) {
        m_painter.setFont(monoFont(m_font));
        const double letter = QFontMetricsF(m_painter.font()).horizontalAdvance('0');
        const double room = m_width - m_x[stage] - 6; // the words of some codes are wider
        if (room < 2 * letter) {
            return;
        }
        const QRectF place(
            m_x[stage], top(stage) + 2,
            std::min(room, letter * static_cast<double>(std::max(text.size(), leastLetters) + 1)),
            m_step - 4);
        drawRoundedBox(m_painter, place, fill, colors().border);
        m_painter.setPen(colors().text);
        m_painter.drawText(place, Qt::AlignCenter,
                           m_painter.fontMetrics().elidedText(text, Qt::ElideRight, static_cast<int>(room)));
        m_x[stage] = place.right() + 4;
    }

    void remark(PathStage stage, const QString& text, const QColor& ink) {
        m_painter.setFont(scaledFont(m_font, 0.92));
        m_painter.setPen(ink);
        const QRectF place(m_x[stage], top(stage), m_width - m_x[stage] - 6, m_step);
        m_painter.drawText(
            place, Qt::AlignVCenter,
            m_painter.fontMetrics().elidedText(text, Qt::ElideRight, static_cast<int>(place.width())));
        m_x[stage] += m_painter.fontMetrics().horizontalAdvance(text) + 4;
    }

private:
    double top(PathStage stage) const { return m_unit * 1.75 + m_step * static_cast<int>(stage); }

    QPainter m_painter;
    QFont m_font;
    double m_unit;
    double m_width;
    double m_step;
    std::array<double, StageCount> m_x{};
};

PathDiagram::PathDiagram(QWidget* parent) : Card(parent) {
    setAccessibleName(tr("From the wire to the file"));
    delete layout(); // it is all painted, and a layout would overrule the size hints
}

void PathDiagram::setPath(std::optional<WordPath> path, Hindsight hindsight) {
    m_hindsight = hindsight;
    m_path = std::move(path);
    setAccessibleDescription(m_path ? tr("Wire bytes %1 are the word %2, from byte %3 of the file")
                                          .arg(qtText(toHex(m_path->wire, " ")), qtText(m_path->received))
                                          .arg(m_path->shares.front().offset)
                                    : QString());
    update();
}

QSize PathDiagram::minimumSizeHint() const {
    return {lineHeight(this) * 30, lineHeight(this) * 8};
}

void PathDiagram::paintEvent(QPaintEvent* event) {
    Card::paintEvent(event);
    Canvas canvas(this);
    canvas.beginStage(WireStage, tr("Wire bytes"));
    canvas.beginStage(WordStage, tr("↳ word"));
    canvas.beginStage(BitsStage, m_path ? tr("↳ %1 bits").arg(m_path->data.size()) : tr("↳ data bits"));
    canvas.beginStage(FileStage, tr("↳ file bytes"));
    if (m_path) {
        paintWire(canvas);
        paintWord(canvas);
        paintShares(canvas);
    } else {
        canvas.remark(WireStage, tr("Select a word to follow it into the file."), colors().muted);
    }
}

void PathDiagram::paintWire(Canvas& canvas) const {
    for (std::size_t byte = 0; byte < m_path->wire.size(); ++byte) {
        const bool repairedHere = std::ranges::binary_search(m_path->repairedBytes, byte);
        canvas.box(WireStage, qtText(toHex(std::span(m_path->wire).subspan(byte, 1))),
                   repairedHere ? colors().correctedTint : colors().window);
    }
    if (const std::vector<std::size_t>& bits = m_path->wireBits; !bits.empty()) {
        const auto [first, last] = std::minmax_element(bits.begin(), bits.end());
        canvas.remark(WireStage, tr(" gathered from bits %1 to %2").arg(*first).arg(*last), colors().muted);
    } else if (m_path->order == BitOrder::LowFirst) {
        canvas.remark(WireStage, tr(" least significant first"), colors().muted);
    }
}

void PathDiagram::paintWord(Canvas& canvas) const {
    const Verdict verdict = m_path->verdict;
    if (m_hindsight != Hindsight::None) {
        const bool fooled = m_hindsight == Hindsight::Fooled;
        canvas.box(WordStage, qtText(m_path->received), fooled ? colors().unusualTint : colors().accentTint);
        canvas.remark(WordStage,
                      fooled ? tr(" %1 fooled the decoder").arg(caughtMark)
                             : tr(" %1 rescued").arg(rescuedMark),
                      fooled ? colors().unusual : colors().accent);
        return;
    }
    canvas.box(WordStage, qtText(m_path->received),
               verdict == Verdict::Clean ? colors().window : verdictTint(verdict));
    canvas.remark(WordStage,
                  ' ' + verdictMark(verdict) + ' ' +
                      (verdict == Verdict::Corrected ? tr("corrected to ") : qtText(verdictName(verdict))),
                  verdictColor(verdict));
    if (verdict == Verdict::Corrected) {
        canvas.box(WordStage, qtText(m_path->repaired), colors().cleanTint);
    }
}

void PathDiagram::paintShares(Canvas& canvas) const {
    constexpr qsizetype lettersOfByte = 4;
    auto bit = m_path->data.begin();
    for (const WordPath::Share& share : m_path->shares) {
        QString bits;
        for (std::size_t count = 0; count < share.bits; ++count) {
            bits += *bit++ != 0 ? '1' : '0';
        }
        const bool inFile = share.role == WordPath::Role::File;
        const QColor fill = m_path->kept && inFile ? colors().accentTint : colors().window;
        const QString filler =
            QStringList{{}, tr("pad"), tr("CRC"), tr("head")}.at(static_cast<int>(share.role));
        const qsizetype letters = std::max(bits.size(), lettersOfByte);
        canvas.box(BitsStage, bits, fill, letters);
        canvas.box(FileStage,
                   inFile ? qtText(toHex({&share.value, 1})) + ' ' + asciiOrDot(share.value) : filler, fill,
                   letters);
    }
    canvas.remark(BitsStage,
                  m_path->order == BitOrder::LowFirst ? tr(" low bit first") : tr(" high bit first"),
                  colors().muted);
    if (m_path->copiesCombined > 0) {
        canvas.remark(FileStage, tr(" 1 of %1 combined").arg(m_path->copiesCombined), colors().muted);
    } else if (!m_path->kept) {
        canvas.remark(FileStage, tr(" not kept"), colors().uncorrectable);
    } else if (const auto [first, end] = m_path->fileBytes(); first < end) {
        canvas.noteBesideTitle(tr("from byte %1").arg(qtText(grouped(first))));
    }
}

} // namespace bitmend
