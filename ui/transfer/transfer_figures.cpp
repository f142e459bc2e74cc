#include "ui/transfer/transfer_figures.h"

#include "core/codes/catalogue.h"
#include "core/system/qt_bytes.h"
#include "ui/common/theme.h"
#include "ui/grid/grid_painter.h"
#include "ui/lab/lab_figure.h"

#include <QPainter>

namespace bitmend {

Figure gridFigure(std::vector<WordRow> rows) {
    constexpr QSize room(1000, 2000);
    const QFont font = figureFont();
    WordExplanation sample = rows.front().word;
    int labelLetters = 0;
    int syndromeLetters = 2;
    for (const WordRow& row : rows) {
        sample = row.word.received.size() > sample.received.size() ? row.word : sample;
        labelLetters = std::max(labelLetters, static_cast<int>(qtText(row.label).size()));
        syndromeLetters = std::max(syndromeLetters, static_cast<int>(row.word.syndrome.size()));
    }
    const std::size_t symbols = symbolCellsFor(rows);
    const GridGeometry at =
        symbols > 0 ? GridGeometry::ofSymbols(font, room, symbols, labelLetters, 0)
                    : GridGeometry(font, room.width(), sample.places.size(), labelLetters, syndromeLetters);
    const QSizeF size(at.right, at.rowTop(rows.size()));
    return {size, [rows = std::move(rows), sample, at, font](QPainter& painter) {
                GridPainter grid(painter, font, at);
                grid.paintColumns(sample, {}, at.rowTop(rows.size()));
                for (std::size_t line = 0; line < rows.size(); ++line) {
                    grid.paintRow(rows[line], line, {});
                }
            }};
}

Figure explanationFigure(const WordRow& row) {
    constexpr double width = 1000;
    Worksheet sheet = makeCode(row.codeName)->worksheet(row.word.received, Viewpoint::Receiver);
    if (row.hindsight != Hindsight::None) { // the row's sentence knows better than the decoder's verdict
        for (Panel& panel : sheet.panels) {
            panel.footer = {};
        }
    }
    const std::size_t last = sheet.steps.size() - 1;
    const Figure working = worksheetFigure(std::move(sheet), {.step = last}, width);
    return stacked({textFigure(qtText(row.title), width, scaledFont(figureFont(), 1.15, QFont::Bold)),
                    working, textFigure(qtText(row.word.summary), width)});
}

Figure ladderFigure(std::vector<PacketRow> rows) {
    constexpr int width = 520;
    constexpr int rung = 34;
    const QSizeF size(width, rung * static_cast<double>(rows.size() + 1));
    return {size, [rows = std::move(rows), font = figureFont()](QPainter& painter) {
                painter.setFont(font);
                QRect box(0, 0, width, rung);
                paintLadderHeading(painter, box);
                for (const PacketRow& row : rows) {
                    box.translate(0, rung);
                    paintLadderRow(painter, box, row);
                }
            }};
}

} // namespace bitmend
