#include "ui/lab/question_pages.h"

#include "core/codes/symbols.h"
#include "core/system/qt_bytes.h"
#include "ui/common/theme.h"
#include "ui/figures/figure_files.h"
#include "ui/lab/lab_figure.h"

#include <QObject>

namespace bitmend {
namespace {

/// The word as its code's users write it: as a grid, as symbols, or as bits under their positions.
Figure receivedWordFigure(const CodeShape& shape, const WordExplanation& word) {
    constexpr std::size_t maxColumns = 32;
    const bool grid = shape.rowBits != 0;
    const std::size_t columns = grid ? shape.rowBits : maxColumns;
    Panel panel{.title = "Received"};
    for (std::size_t i = 0; i < word.received.size() / shape.symbolBits; ++i) {
        const std::size_t line = i / columns;
        const std::size_t row = grid ? line + 1 : 2 * line + 1;
        const std::size_t column = i % columns + (grid ? 1 : 0);
        if (!grid || line == 0) {
            panel.cells.push_back({row - 1, column,
                                   grid || shape.symbolBits > 1 ? std::to_string(i) : word.places[i].label,
                                   CellStyle::Index});
        }
        if (grid && column == 1) {
            panel.cells.push_back({row, 0, std::to_string(line), CellStyle::Index});
        }
        panel.cells.push_back(
            {row, column,
             writtenBits(ByteView(word.received).subspan(i * shape.symbolBits, shape.symbolBits),
                         shape.symbolBits),
             shape.symbolBits > 1 ? CellStyle::Bit : styleOf(word.places[i * shape.symbolBits].role)});
    }
    return worksheetFigure({.panels = {panel}, .steps = {""}}, {}, pageRoom().width());
}

Figure questionBlock(const LabSetup& setup, SheetPart part) {
    constexpr double workingScale = 0.72;
    constexpr double roomToAnswer = 40;
    const double width = pageRoom().width();
    const QFont font = scaledFont(figureFont(), 0.95);
    const LabScene scene{.setup = setup, .experiment = setup.run(), .revealed = true};
    const Exercise exercise(scene.experiment, 0, setup.task);
    std::vector<Figure> parts{
        textFigure(QString("%1.  %2").arg(setup.question + 1).arg(qtText(exercise.prompt())), width, font)};
    if (part == SheetPart::Key) {
        Worksheet sheet =
            scene.experiment.code->worksheet(scene.experiment.words[0].received.received, setup.side);
        const std::size_t last = sheet.steps.size() - 1;
        const Figure working = worksheetFigure(std::move(sheet), {.step = last}, width / workingScale);
        parts.push_back(textFigure(qtText(exercise.answer()), width, scaledFont(font, 1, QFont::Bold)));
        parts.push_back(shrunkToFit(
            working, (working.size * workingScale).boundedTo({width, pageRoom().height() * 0.75})));
    } else {
        if (setup.task != Task::Encode) {
            parts.push_back(shrunkToFit(
                receivedWordFigure(scene.experiment.code->shape(), scene.experiment.words[0].received),
                pageRoom()));
        }
        parts.push_back({{width, roomToAnswer}, [](QPainter& /*painter*/) {}});
    }
    return stacked(std::move(parts), 6);
}

} // namespace

void saveQuestionPages(const LabSetup& sheet, SheetPart part, const QString& path) {
    const double width = pageRoom().width();
    const CodePtr code = sheet.run().code;
    QString title = sheet.title.empty() ? QObject::tr("Questions") : qtText(printable(sheet.title));
    title += part == SheetPart::Key ? QObject::tr(": the key") : QString();
    std::vector<Figure> blocks{
        stacked({textFigure(title, width, scaledFont(figureFont(), 1.5, QFont::Bold)),
                 textFigure(qtText("Code: " + code->title() + '\n' + code->description()), width,
                            scaledFont(figureFont(), 0.95))})};
    for (std::size_t question = 0; question < sheet.questions.size(); ++question) {
        blocks.push_back(questionBlock(atQuestion(sheet, question), part));
    }
    savePages(blocks, title, path);
}

} // namespace bitmend
