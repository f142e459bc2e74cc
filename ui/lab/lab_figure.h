#pragma once

#include "ui/figures/figure.h"
#include "ui/lab/lab_scene.h"
#include "ui/lab/worksheet_painter.h"

namespace bitmend {

/// A working, with its panels set in lines of `width`.
Figure worksheetFigure(Worksheet sheet, const WorksheetMoment& moment, double width);

/// The selected word's stages, its working and the sentence under that. It withholds what the scene does.
/// Throws Error if the scene has no word.
Figure labFigure(const LabScene& scene);

} // namespace bitmend
