#include "ui/lab/lab_figure.h"

#include "core/base/error.h"
#include "core/system/qt_bytes.h"
#include "ui/common/theme.h"
#include "ui/lab/stage_painter.h"

#include <QPainter>

namespace bitmend {
namespace {

Figure stagesFigure(const LabScene& scene, int width) {
    const QFont font = figureFont();
    const StagePainter stages(scene, font, width);
    const QRectF word = stages.wordBox(scene.setup.word);
    return {{stages.namesWidth() + word.width() + 1, stages.size().height()},
            [scene, font, width, word](QPainter& painter) {
                const StagePainter drawn(scene, font, width);
                drawn.paintNames(painter);
                painter.translate(drawn.namesWidth() - word.left(), 0);
                drawn.paintWords(painter, word.left() + 1, word.right(), std::nullopt);
            }};
}

} // namespace

Figure worksheetFigure(Worksheet sheet, const WorksheetMoment& moment, double width) {
    WorksheetLayout layout(sheet, figureFont());
    layout.flow(width);
    return {layout.size(), [sheet = std::move(sheet), layout, moment](QPainter& painter) {
                paintWorksheet(painter, sheet, layout, moment, {{}, layout.size()});
            }};
}

Figure labFigure(const LabScene& scene) {
    constexpr int width = 1000;
    constexpr double minTextWidth = 560;
    if (scene.experiment.words.empty()) {
        throw Error("there is no message to draw");
    }
    const Worksheet sheet = scene.worksheet();
    const Figure drawing = stacked(
        {stagesFigure(scene, width), worksheetFigure(sheet,
                                                     {scene.step.value_or(sheet.steps.size() - 1),
                                                      scene.concealed() ? Flips() : scene.setup.flips},
                                                     width)});
    const double textWidth = std::clamp<double>(drawing.size.width(), minTextWidth, width);
    const std::string caption = scene.concealed()
                                    ? Exercise(scene.experiment, scene.setup.word, scene.setup.task).prompt()
                                    : scene.caption(sheet);
    std::vector<Figure> parts{drawing, textFigure(qtText(caption), textWidth)};
    if (!scene.setup.title.empty()) {
        parts.insert(parts.begin(), textFigure(qtText(printable(scene.setup.title)), textWidth,
                                               scaledFont(figureFont(), 1.25, QFont::Bold)));
    }
    return stacked(std::move(parts));
}

} // namespace bitmend
